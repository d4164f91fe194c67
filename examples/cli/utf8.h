#ifndef UTF8_H
#define UTF8_H

#include <stdbool.h>
#include <stddef.h>

/* The bytes in the first character; 0 if it is not UTF-8, is a control character, or is one that XML forbids. */
static inline size_t character_size(const char *text) {
    const unsigned char *c = (const unsigned char *)text;
    static const unsigned long least[] = {0, 0x20, 0xA0, 0x800, 0x10000};
    size_t size = *c < 0x80 ? 1 : *c < 0xC0 ? 0 : *c < 0xE0 ? 2 : *c < 0xF0 ? 3 : *c < 0xF8 ? 4 : 0;
    unsigned long code = size == 1 ? *c : *c & (0x7FU >> size);
    for (size_t i = 1; i < size; i++) {
        if ((c[i] & 0xC0) != 0x80) return 0;
        code = code << 6 | (c[i] & 0x3F);
    }
    bool forbidden = (code >= 0xD800 && code < 0xE000) || code == 0xFFFE || code == 0xFFFF || code > 0x10FFFF;
    return code < least[size] || forbidden ? 0 : size;
}

#endif
