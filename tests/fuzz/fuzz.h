/* What the libFuzzer harnesses share. */
#ifndef FUZZ_H
#define FUZZ_H

#include <stdint.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size);

#define require(condition) ((condition) ? (void)0 : broken(#condition, __FILE__, __LINE__))

_Noreturn static inline void broken(const char *condition, const char *file, int line) {
    fprintf(stderr, "%s:%d: %s does not hold\n", file, line, condition);
    abort();
}

/* A copy of exactly that size and `extra` zeros, so that a read past it is caught. */
static inline void *copy_of(const uint8_t *data, size_t size, size_t extra) {
    void *copy = calloc(size + extra + (size + extra == 0), 1);
    require(copy);
    return memcpy(copy, data, size);
}

/* Makes the last four bytes the CRC-32 of the rest, so that mutations get past the checksum. */
static inline void mend_checksum(uint8_t *data, size_t size) {
    if (size < 4) return;
    uint32_t crc = UINT32_MAX;
    for (size_t i = 0; i < size - 4; i++) {
        crc ^= data[i];
        for (int bit = 0; bit < 8; bit++) crc = crc >> 1 ^ (0xEDB88320 & -(crc & 1));
    }
    for (size_t i = 0; i < 4; i++) data[size - 4 + i] = ~crc >> 8 * i & 0xFF;
}

#endif
