#include "checkpoint.h"

#include <stdint.h>
#include <string.h>

#define MAGIC "LPDISTCF"
enum { VERSION_OF_SEARCHES = 1, VERSION_OF_A_CHOICE = 2 };
enum { MAGIC_SIZE = 8, WORD = 4, HEAD = MAGIC_SIZE + 2 * WORD };

/* The CRC-32 of zlib and PNG, continued from `crc`. */
static uint32_t crc32(uint32_t crc, const unsigned char *data, size_t size) {
    static uint32_t table[256];
    for (uint32_t byte = table[1] ? 256 : 0; byte < 256; byte++) {
        table[byte] = byte;
        for (int bit = 0; bit < 8; bit++) table[byte] = table[byte] >> 1 ^ (table[byte] & 1 ? 0xEDB88320 : 0);
    }
    crc = ~crc;
    for (size_t i = 0; i < size; i++) crc = crc >> 8 ^ table[(crc ^ data[i]) & 0xFF];
    return ~crc;
}

static uint32_t word_at(const unsigned char *at) { return at[0] | at[1] << 8 | at[2] << 16 | (uint32_t)at[3] << 24; }

problem checkpoint_decode(struct bytes file, struct checkpoint *checkpoint) {
    static const char damaged[] = "it is damaged or cut short";
    if (file.size < MAGIC_SIZE || memcmp(file.data, MAGIC, MAGIC_SIZE) != 0)
        return "it is not a checkpoint of the lpdist tool";
    if (file.size < HEAD + WORD) return damaged;
    size_t end = file.size - WORD, at = HEAD;
    if (crc32(0, file.data, end) != word_at(file.data + end)) return damaged;
    uint32_t version = word_at(file.data + MAGIC_SIZE);
    checkpoint->is_choice = version == VERSION_OF_A_CHOICE;
    if (version != VERSION_OF_SEARCHES && !checkpoint->is_choice) return "it is from a later release of lpdist";

    checkpoint->count = word_at(file.data + MAGIC_SIZE + WORD);
    if (checkpoint->count > (end - at) / WORD || (checkpoint->is_choice && checkpoint->count != 1)) return damaged;
    checkpoint->entries = allocate(checkpoint->count, sizeof *checkpoint->entries);
    for (size_t i = 0; i < checkpoint->count; i++) {
        if (end - at < WORD || word_at(file.data + at) > end - at - WORD) return damaged;
        size_t size = word_at(file.data + at);
        if (size > 0)
            checkpoint->entries[i] = (struct bytes){memcpy(resize(NULL, size), file.data + at + WORD, size), size};
        at += WORD + size;
    }
    return at == end ? NULL : damaged;
}

static uint32_t put_bytes(FILE *out, uint32_t crc, const void *data, size_t size) {
    if (size > 0) fwrite(data, 1, size, out);
    return crc32(crc, data, size);
}

static uint32_t put_word(FILE *out, uint32_t crc, uint32_t word) {
    unsigned char bytes[WORD] = {word & 0xFF, word >> 8 & 0xFF, word >> 16 & 0xFF, word >> 24};
    return put_bytes(out, crc, bytes, WORD);
}

problem checkpoint_write(const struct checkpoint *checkpoint, const char *path) {
    size_t size = HEAD + WORD;
    for (size_t i = 0; i < checkpoint->count; i++) size += WORD + checkpoint->entries[i].size;
    if (size > MAX_CHECKPOINT_SIZE) return format("%s would pass the limit of 1 GiB for a checkpoint", path);

    struct draft draft;
    problem fault = draft_open(&draft, path);
    if (fault) return fault;
    uint32_t crc = put_bytes(draft.stream, 0, MAGIC, MAGIC_SIZE);
    crc = put_word(draft.stream, crc, checkpoint->is_choice ? VERSION_OF_A_CHOICE : VERSION_OF_SEARCHES);
    crc = put_word(draft.stream, crc, checkpoint->count);
    for (const struct bytes *entry = checkpoint->entries; entry < checkpoint->entries + checkpoint->count; entry++) {
        crc = put_word(draft.stream, crc, entry->size);
        crc = put_bytes(draft.stream, crc, entry->data, entry->size);
    }
    put_word(draft.stream, crc, crc);
    return draft_commit(&draft);
}
