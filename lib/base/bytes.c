#include "base/bytes.h"

#include "base/checksum.h"

#include <string.h>

#define SEAL_SIZE 4

_Static_assert(sizeof(double) == sizeof(uint64_t), "files hold IEEE 754 doubles");

void lpd_write_uint(struct lpd_writer *writer, uint64_t value, int width) {
    for (int i = 0; writer->out && i < width; i++) writer->out[writer->size + i] = (unsigned char)(value >> 8 * i);
    writer->size += width;
}

void lpd_write_double(struct lpd_writer *writer, double x) {
    uint64_t bits;
    memcpy(&bits, &x, sizeof bits);
    lpd_write_uint(writer, bits, sizeof bits);
}

void lpd_write_bytes(struct lpd_writer *writer, const void *bytes, size_t size) {
    if (writer->out && size) memcpy(writer->out + writer->size, bytes, size);
    writer->size += size;
}

size_t lpd_write_seal(struct lpd_writer *writer) {
    lpd_write_uint(writer, writer->out ? lpd_crc32(0, writer->out, writer->size) : 0, SEAL_SIZE);
    return writer->size;
}

bool lpd_unseal(struct lpd_reader *reader, const void *bytes, size_t size) {
    if (size < SEAL_SIZE) return false;
    *reader = (struct lpd_reader){bytes, size - SEAL_SIZE};
    struct lpd_reader seal = {reader->at + reader->left, SEAL_SIZE};
    return lpd_read_uint(&seal, SEAL_SIZE) == lpd_crc32(0, bytes, reader->left);
}

const unsigned char *lpd_read_bytes(struct lpd_reader *reader, uint64_t size) {
    reader->overrun |= size > reader->left;
    if (reader->overrun) return NULL;
    reader->at += size;
    reader->left -= size;
    return reader->at - size;
}

uint64_t lpd_read_uint(struct lpd_reader *reader, int width) {
    const unsigned char *at = lpd_read_bytes(reader, width);
    uint64_t value = 0;
    for (int i = 0; at && i < width; i++) value |= (uint64_t)at[i] << 8 * i;
    return value;
}

double lpd_read_double(struct lpd_reader *reader) {
    uint64_t bits = lpd_read_uint(reader, sizeof bits);
    double x;
    memcpy(&x, &bits, sizeof x);
    return x;
}
