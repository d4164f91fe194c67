#include "cells.h"

#include <ctype.h>
#include <string.h>
#include <strings.h>

/* --- Encodings --- */

struct encoding {
    size_t unit, skip; /* the bytes in a code unit, and in the byte-order mark */
    bool big_endian;
};

static bool starts_with(struct bytes bytes, const char *mark, size_t size) {
    return bytes.size >= size && memcmp(bytes.data, mark, size) == 0;
}

static struct encoding find_encoding(struct bytes bytes) {
    if (starts_with(bytes, "\xFF\xFE\0\0", 4)) return (struct encoding){4, 4, false};
    if (starts_with(bytes, "\0\0\xFE\xFF", 4)) return (struct encoding){4, 4, true};
    if (starts_with(bytes, "\xFF\xFE", 2)) return (struct encoding){2, 2, false};
    if (starts_with(bytes, "\xFE\xFF", 2)) return (struct encoding){2, 2, true};
    if (bytes.size >= 2 && !bytes.data[0] != !bytes.data[1]) return (struct encoding){2, 0, !bytes.data[0]};
    return (struct encoding){1, 0, false};
}

/* Wide characters become UTF-8, or question marks past U+D7FF: they can only be in titles and names. */
static char *put_code(char *out, unsigned long code, bool wide) {
    if (code < 0x80 || !wide) {
        *out++ = (char)code;
    } else if (code < 0xD800) {
        if (code >= 0x800) *out++ = (char)(0xE0 | code >> 12);
        *out++ = (char)(code >= 0x800 ? 0x80 | (code >> 6 & 0x3F) : 0xC0 | code >> 6);
        *out++ = (char)(0x80 | (code & 0x3F));
    } else if (code != 0xFEFF) {
        *out++ = '?';
    }
    return out;
}

static void make_plain(char *text) {
    static const char *const swaps[][2] = {{"\r\n", "\n"},  {"\r", "\n"},   {"\u2212", "-"}, {"\u00A0", " "},
                                           {"\u202F", " "}, {"\uFEFF", ""}, {"\u200B", ""},  {"\x1A", ""}};
    char *out = text;
    while (*text) {
        size_t i = *text >= ' ' && *text <= '~' ? COUNT(swaps) : 0;
        while (i < COUNT(swaps) && strncmp(text, swaps[i][0], strlen(swaps[i][0])) != 0) i++;
        if (i == COUNT(swaps)) {
            *out++ = *text++;
        } else {
            text += strlen(swaps[i][0]);
            if (*swaps[i][1]) *out++ = *swaps[i][1];
        }
    }
    *out = '\0';
}

problem decode_text(struct bytes bytes, char **text) {
    if (starts_with(bytes, "PK\3\4", 4) || starts_with(bytes, "\xD0\xCF\x11\xE0", 4))
        return "this is a workbook or an archive; save the sheet as CSV";
    if (starts_with(bytes, "\x1F\x8B", 2)) return "the file is compressed; unpack it first";
    struct encoding encoding = find_encoding(bytes);
    if (bytes.size % encoding.unit) return "the file is not text, or is cut short; save the table as CSV";
    char *out = *text = allocate(bytes.size / encoding.unit + 1, encoding.unit > 1 ? 3 : 1);
    for (size_t at = encoding.skip; at < bytes.size; at += encoding.unit) {
        unsigned long code = 0;
        for (size_t i = 0; i < encoding.unit; i++)
            code = code << 8 | bytes.data[at + (encoding.big_endian ? i : encoding.unit - 1 - i)];
        if (code == 0) return "the file is not text; save the table as CSV";
        out = put_code(out, code, encoding.unit > 1);
    }
    make_plain(*text);
    return NULL;
}

/* --- Rows and cells --- */

static bool is_blank(char c) { return c == ' ' || c == '\t'; }

static struct span trim(struct span span) {
    while (span.start < span.end && is_blank(*span.start)) span.start++;
    while (span.start < span.end && is_blank(span.end[-1])) span.end--;
    return span;
}

static bool ends_cell(char c, char delimiter) {
    return !c || c == '\n' || c == delimiter || (delimiter == ' ' && c == '\t');
}

/* The quote that closes the one at `open`, or NULL. Inside, a doubled quote stands for one. */
static const char *closing_quote(const char *open) {
    const char *quote = strchr(open + 1, '"');
    while (quote && quote[1] == '"') quote = strchr(quote + 2, '"');
    return quote;
}

/* Takes a cell from row->rest, and stops at what ends it. */
static struct span take_cell(struct row *row, char delimiter, bool *quoted) {
    const char *start = row->rest;
    while (is_blank(*start) && (delimiter == ' ' || *start != delimiter)) start++;
    const char *quote = *start == '"' ? closing_quote(start) : NULL, *end = quote ? quote : start;
    for (const char *c = start; c < end; c++) row->next_line += *c == '\n';
    while (!ends_cell(*end, delimiter)) end++;
    row->rest = end;
    struct span cell = trim((struct span){start, end});
    *quoted = quote && cell.end == quote + 1;
    return *quoted ? trim((struct span){start + 1, quote}) : cell;
}

static void take_row(struct row *row, char delimiter) {
    row->count = 0;
    for (size_t i = 0;; i++, row->rest++) {
        bool quoted;
        struct span cell = take_cell(row, delimiter, &quoted);
        size_t place = i < MAX_COLUMNS ? i : MAX_COLUMNS;
        row->cells[place] = cell;
        if (i == 0) row->first_quoted = quoted;
        if (cell.start < cell.end) row->count = place + 1;
        if (!*row->rest || *row->rest == '\n') return;
    }
}

bool next_row(struct row *row, char delimiter) {
    for (row->count = 0; row->count == 0 && *row->rest; row->rest += *row->rest == '\n') {
        row->line = ++row->next_line;
        /* "# ..." is a comment, but "#N/A" is a missing value. */
        if (row->rest[0] == '#' && !isupper((unsigned char)row->rest[1])) row->rest += strcspn(row->rest, "\n");
        else take_row(row, delimiter);
    }
    return row->count > 0;
}

char *cell_text(struct span cell) {
    return trimmed(cell.start, cell.end - cell.start < 60 ? cell.end - cell.start : 60);
}

/* --- Numbers --- */

static bool is_word(struct span cell, const char *word) {
    return (size_t)(cell.end - cell.start) == strlen(word) && strncasecmp(cell.start, word, strlen(word)) == 0;
}

bool is_missing(struct span cell) {
    static const char *const marks[] = {"", ".", "-", "?", "NA", "N/A", "NaN", "NULL", "None", "missing", "Inf"};
    for (size_t i = 0; i < COUNT(marks); i++)
        if (is_word(cell, marks[i])) return true;
    return *cell.start == '#';
}

bool is_name(struct span cell) {
    if (is_missing(cell) || is_word(cell, "true") || is_word(cell, "false")) return false;
    const char *c = cell.start;
    while (c < cell.end && !isalnum((unsigned char)*c)) c++;
    return c == cell.end || !is_digit(*c);
}

/* Whether a mark between thousands may stand at c, after `digits` digits of which `run` follow the last such mark. */
static bool between_thousands(const char *c, const char *end, const char *digits, size_t count, size_t run) {
    bool three = end - c > 3 && is_digit(c[1]) && is_digit(c[2]) && is_digit(c[3]) && (end - c == 4 || !is_digit(c[4]));
    return three && run >= 1 && run <= 3 && digits[count > 0 && !is_digit(digits[0])] != '0';
}

bool read_cell(struct span cell, char mark, double *x) {
    char plain[400];
    size_t length = 0, run = 0;
    bool integral = true; /* no decimal mark or exponent yet */
    *x = is_word(cell, "true");
    if (*x == 1 || is_word(cell, "false")) return true;
    if (cell.end - cell.start >= (ptrdiff_t)sizeof plain) return false;
    for (const char *c = cell.start; c < cell.end; c++) {
        bool separator = *c != mark && strchr(".,' ", *c) && !(*c == ' ' && c + 1 < cell.end && c[1] == '%');
        if (separator && !(integral && length > 0 && between_thousands(c, cell.end, plain, length, run))) return false;
        if (!separator) plain[length++] = *c == mark ? '.' : *c;
        if (*c == mark || *c == 'e' || *c == 'E') integral = false;
        run = is_digit(*c) ? run + 1 : 0;
    }
    plain[length] = '\0';
    return read_number(plain, x);
}
