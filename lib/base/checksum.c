#include "base/checksum.h"

#include <string.h>

#define SHIFT(c) ((c) >> 1 ^ ((c)&1 ? 0xEDB88320U : 0))
#define NIBBLE(c) SHIFT(SHIFT(SHIFT(SHIFT(c##U))))

static const uint32_t nibble[16] = {NIBBLE(0),  NIBBLE(1),  NIBBLE(2),  NIBBLE(3), NIBBLE(4),  NIBBLE(5),
                                    NIBBLE(6),  NIBBLE(7),  NIBBLE(8),  NIBBLE(9), NIBBLE(10), NIBBLE(11),
                                    NIBBLE(12), NIBBLE(13), NIBBLE(14), NIBBLE(15)};

uint32_t lpd_crc32(uint32_t crc, const void *bytes, size_t size) {
    crc = ~crc;
    for (const unsigned char *byte = bytes; size--; byte++) {
        crc ^= *byte;
        crc = crc >> 4 ^ nibble[crc & 15];
        crc = crc >> 4 ^ nibble[crc & 15];
    }
    return ~crc;
}

uint32_t lpd_crc32_doubles(uint32_t crc, const double *x, int64_t count) {
    for (int64_t i = 0; i < count; i++) {
        uint64_t bits;
        unsigned char bytes[8];
        memcpy(&bits, &x[i], sizeof bits);
        for (int j = 0; j < 8; j++) bytes[j] = (unsigned char)(bits >> 8 * j);
        crc = lpd_crc32(crc, bytes, sizeof bytes);
    }
    return crc;
}
