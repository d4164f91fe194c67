#include "base/checksum.h"

#include <string.h>

/* The polynomial of RFC 1952, section 8, with its lowest power in the highest bit. */
#define POLYNOMIAL 0xEDB88320U

/* The compiler makes the table, which is then constant: the remainder that each value of four bits leaves. */
#define DIVIDE_BIT(crc) (((crc) >> 1) ^ ((crc) % 2 ? POLYNOMIAL : 0))
#define REMAINDER(bits) DIVIDE_BIT(DIVIDE_BIT(DIVIDE_BIT(DIVIDE_BIT(bits##U))))

static const uint32_t remainders[16] = {
    REMAINDER(0),  REMAINDER(1),  REMAINDER(2),  REMAINDER(3),  REMAINDER(4),  REMAINDER(5),
    REMAINDER(6),  REMAINDER(7),  REMAINDER(8),  REMAINDER(9),  REMAINDER(10), REMAINDER(11),
    REMAINDER(12), REMAINDER(13), REMAINDER(14), REMAINDER(15),
};

static uint32_t divide_four_bits(uint32_t crc) { return (crc >> 4) ^ remainders[crc % 16]; }

uint32_t lpd_crc32(uint32_t crc, const void *bytes, size_t size) {
    const unsigned char *byte = bytes;
    crc = ~crc;
    for (size_t i = 0; i < size; i++) {
        crc ^= byte[i];
        crc = divide_four_bits(crc);
        crc = divide_four_bits(crc);
    }
    return ~crc;
}

uint32_t lpd_crc32_doubles(uint32_t crc, const double *x, int64_t count) {
    for (int64_t i = 0; i < count; i++) {
        uint64_t bits;
        memcpy(&bits, &x[i], sizeof bits);
        unsigned char bytes[sizeof bits];
        for (size_t j = 0; j < sizeof bytes; j++) bytes[j] = (unsigned char)(bits >> (8 * j));
        crc = lpd_crc32(crc, bytes, sizeof bytes);
    }
    return crc;
}
