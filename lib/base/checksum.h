/* CRC-32, with the polynomial and conventions of zlib and PNG. Start from 0, and pass the last value on to go on. */
#ifndef LPD_CHECKSUM_H
#define LPD_CHECKSUM_H

#include <stddef.h>
#include <stdint.h>

uint32_t lpd_crc32(uint32_t crc, const void *bytes, size_t size);
/* Of the numbers' little-endian bytes, whatever the machine's order. */
uint32_t lpd_crc32_doubles(uint32_t crc, const double *x, int64_t count);

#endif
