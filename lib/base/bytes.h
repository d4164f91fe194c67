/* Binary files that are the same on every machine: little-endian integers and IEEE 754 doubles, sealed by a CRC-32. */
#ifndef LPD_BYTES_H
#define LPD_BYTES_H

#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>

/* With a NULL `out` it only measures, so one function can first give the size and then fill a buffer. */
struct lpd_writer {
    unsigned char *out;
    size_t size;
};

/* The lowest `width` bytes of the value. */
void lpd_write_uint(struct lpd_writer *writer, uint64_t value, int width);
void lpd_write_double(struct lpd_writer *writer, double x);
void lpd_write_bytes(struct lpd_writer *writer, const void *bytes, size_t size);
/* Ends the file with the checksum of all that was written, and returns its size. */
size_t lpd_write_seal(struct lpd_writer *writer);

/* Past the end it reads zeros and notes the overrun, so a caller may check once, after several reads. */
struct lpd_reader {
    const unsigned char *at;
    size_t left;
    bool overrun;
};

/* Starts to read a sealed file, short of its checksum. False if that is missing or wrong. */
bool lpd_unseal(struct lpd_reader *reader, const void *bytes, size_t size);
uint64_t lpd_read_uint(struct lpd_reader *reader, int width);
double lpd_read_double(struct lpd_reader *reader);
/* Where they lie in the file; NULL after an overrun. */
const unsigned char *lpd_read_bytes(struct lpd_reader *reader, uint64_t size);

#endif
