#include "csv.h"
#include "cells.h"

#include <string.h>
#include <strings.h>

#define MAX_FILE_SIZE ((size_t)256 << 20)
#define MAX_VALUES 10000000

/* What the reader has made out about a file. */
struct layout {
    char delimiter;
    struct row header; /* its count is 0 if there is none */
    struct row start;  /* next_row goes from here to the first row of data */
    size_t skip;       /* 1 if the first column holds row names */
    size_t width;      /* cells in a row, with that one */
    int64_t rows;      /* of data */
    bool point, comma; /* some number can be read only with this decimal mark */
    struct row row;    /* the row in hand */
};

static bool next(struct layout *layout) { return next_row(&layout->row, layout->delimiter); }

/* --- The delimiter --- */

/* Whether it splits at least half of the rows that end in a digit. */
static bool splits(struct layout *layout, const char *text, char delimiter) {
    long balance = 0, seen = 0;
    layout->row = (struct row){.rest = text};
    while (seen < 1000 && next_row(&layout->row, delimiter)) {
        const struct row *row = &layout->row;
        if (is_name(row->cells[0]) && is_name(row->cells[row->count - 1])) continue;
        /* A tab after a comma is only padding. */
        bool split = row->count > 1 && (row->cells[0].start == row->cells[0].end || row->cells[0].end[-1] != ',');
        bool trailing = row->count == 1 && delimiter != ' ' && row->cells[0].end[0] == delimiter;
        balance += split || trailing ? 1 : -1;
        seen++;
    }
    return seen > 0 && balance >= 0;
}

static char find_delimiter(struct layout *layout, const char *text) {
    if (strncasecmp(text, "sep=", 4) == 0 && text[4] && text[5] == '\n') return text[4];
    for (const char *delimiter = ";|\t, "; *delimiter; delimiter++)
        if (splits(layout, text, *delimiter)) return *delimiter;
    return '\n';
}

/* --- The header --- */

static bool all_cells(const struct row *row, size_t first, bool (*test)(struct span)) {
    for (size_t i = first; i < row->count; i++)
        if (!test(row->cells[i])) return false;
    return true;
}

static bool is_empty(struct span cell) { return cell.start == cell.end; }
static bool is_name_or_empty(struct span cell) { return is_empty(cell) || is_name(cell); }

static bool is_number(struct span cell) {
    double x;
    return read_cell(cell, '.', &x) || read_cell(cell, ',', &x);
}

/* The header is the last row of names before the first row of numbers, and what stands above it is a title. But a row
 * right below a header of its own width is data, however it looks: to skip it might lose a value unseen. */
static void find_header(struct layout *layout, const char *text) {
    const struct row *row = &layout->row, *header = &layout->header;
    layout->start = layout->header = layout->row = (struct row){.rest = text};
    for (int seen = 0; seen < 100 && next(layout); seen++) {
        size_t row_names = row->count > 2 || (row->count == 2 && header->count > 1);
        if (all_cells(row, row_names, is_number)) return;
        if (row->count == header->count && row->line == header->next_line + 1) return;
        if (all_cells(row, 0, is_name_or_empty)) layout->start = layout->header = *row;
    }
}

/* Whether every row is as "12" or "12,5", which is one number or two. */
static bool may_be_decimal_commas(struct layout *layout) {
    for (layout->row = layout->start; next(layout);) {
        const struct row *row = &layout->row;
        const char *end = row->cells[0].start + strspn(row->cells[0].start, "+-" DIGITS);
        if (row->count == 2 && *end == ',') end += 1 + strspn(end + 1, DIGITS "eE+-%");
        if (row->count > 2 || row->first_quoted || end != row->cells[row->count - 1].end) return false;
    }
    return true;
}

static problem find_layout(struct layout *layout, const char *text) {
    layout->delimiter = find_delimiter(layout, text);
    find_header(layout, text);
    if (layout->delimiter == ',' && layout->header.count < 2 && may_be_decimal_commas(layout)) {
        if (layout->header.count == 0)
            return "the commas may separate two columns or be decimal commas; add a first line that names each column";
        layout->delimiter = '\n';
    }
    layout->row = layout->start;
    if (!next(layout)) return "there is no row of numbers";

    /* R and pandas write row names under an empty name, or in quotes under none. */
    struct row *header = &layout->header;
    layout->width = layout->row.count;
    if (header->count > 0 && header->count + 1 == layout->width && layout->row.first_quoted && header->first_quoted &&
        layout->row.cells[1].start[-1] != '"') {
        memmove(header->cells + 1, header->cells, header->count++ * sizeof *header->cells);
        header->cells[0].end = header->cells[0].start;
    }
    if (header->count == 1 && layout->width > 1) header->count = 0; /* a title */
    if (header->count > 0) layout->width = header->count;
    layout->skip = header->count > 0 && is_empty(header->cells[0]);
    return layout->width > MAX_COLUMNS ? format("there are more than %d columns", MAX_COLUMNS) : NULL;
}

/* --- The numbers --- */

static problem at_cell(const struct layout *layout, size_t column, const char *fault) {
    return format("line %zu, column %zu: \"%s\" %s", layout->row.line, column + 1, cell_text(layout->row.cells[column]),
                  fault);
}

/* Counts the rows, and learns the decimal mark from the numbers that only one mark explains. */
static problem survey(struct layout *layout) {
    const struct row *row = &layout->row;
    for (layout->row = layout->start; next(layout); layout->rows++) {
        if (row->count != layout->width)
            return format("line %zu has %zu value%s, but the table has %zu column%s", row->line, row->count,
                          row->count == 1 ? "" : "s", layout->width, layout->width == 1 ? "" : "s");
        if (layout->rows * (layout->width - layout->skip) >= MAX_VALUES) return "there are more than 1e7 values";
        for (size_t j = layout->skip; j < row->count; j++) {
            double x;
            bool point = read_cell(row->cells[j], '.', &x), comma = read_cell(row->cells[j], ',', &x);
            if (!point && !comma)
                return at_cell(layout, j,
                               is_missing(row->cells[j]) ? "is a missing value; fill it in or remove the row"
                                                         : "is not a number; the table may hold only numbers");
            layout->point |= !comma;
            layout->comma |= !point;
            if (layout->point && layout->comma)
                return at_cell(layout, j, "has another decimal mark than the numbers before it; use one throughout");
        }
    }
    return NULL;
}

/* With nothing to go by, 1.500 is one and a half, except among semicolons; 1,500 is anyone's guess. */
static problem read_value(const struct layout *layout, size_t column, double *x) {
    struct span cell = layout->row.cells[column];
    double other;
    read_cell(cell, layout->comma ? ',' : '.', x);
    if (layout->point || layout->comma || !read_cell(cell, ',', &other) || other == *x) return NULL;
    if (layout->delimiter != ';' && !memchr(cell.start, ',', cell.end - cell.start)) return NULL;
    return at_cell(layout, column,
                   format("may be %s or %s; save the file with decimal points and no marks between thousands",
                          number_text(*x), number_text(other)));
}

static problem fill(struct layout *layout, struct table *table) {
    table->rows = layout->rows;
    table->columns = (int64_t)(layout->width - layout->skip);
    table->values = allocate(table->rows * table->columns, sizeof *table->values);
    layout->row = layout->start;
    for (int64_t i = 0; next(layout); i++) {
        for (int64_t j = 0; j < table->columns; j++) {
            problem fault = read_value(layout, layout->skip + j, &table->values[j * table->rows + i]);
            if (fault) return fault;
        }
    }
    if (layout->header.count > 0) table->names = allocate(table->columns, sizeof *table->names);
    for (int64_t j = 0; table->names && j < table->columns; j++)
        table->names[j] = printable(cell_text(layout->header.cells[layout->skip + j]));
    return NULL;
}

problem read_csv(struct bytes bytes, struct table *table) {
    char *text = NULL;
    struct layout *layout = allocate(1, sizeof *layout);
    problem fault = decode_text(bytes, &text);
    if (!fault) fault = find_layout(layout, text);
    if (!fault) fault = survey(layout);
    if (!fault) fault = fill(layout, table);
    release(layout);
    release(text);
    return fault;
}

/* --- Typed or in a file --- */

bool is_inline_table(const char *text) { return strpbrk(text, DIGITS) && !text[strspn(text, DIGITS "+-.eE%,; \t\n")]; }

problem read_table(const char *text, struct table *table) {
    struct bytes bytes = {0};
    problem fault = NULL;
    if (is_inline_table(text)) {
        char *lines = format("%s", text);
        for (char *c = lines; (c = strchr(c, ';'));) *c = '\n';
        bytes = (struct bytes){(unsigned char *)lines, strlen(lines)};
    } else {
        table->path = text;
        fault = read_file(text, MAX_FILE_SIZE, &bytes);
    }
    if (!fault) fault = read_csv(bytes, table);
    release(bytes.data);
    return fault;
}

const char *table_source(const struct table *table) {
    char *text = format("from %s", table->path);
    for (int64_t j = 0; table->names && j < table->columns; j++)
        append(&text, j ? ", " : " with columns ", "%s", table->names[j]);
    return text;
}
