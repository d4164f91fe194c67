#include "report/layout.h"

#include <string.h>

#define GAP 2 /* between columns */

void lpd_put_wrapped(struct lpd_buffer *out, const char *text, size_t indent, size_t width) {
    size_t column = indent;
    while (*text) {
        size_t word = strcspn(text, " ");
        if (column > indent && width > 0 && column + 1 + word >= width) {
            lpd_put(out, "\n%*s", (int)indent, "");
            column = indent;
        } else if (column > indent) {
            lpd_put(out, " ");
            column++;
        }
        lpd_put_bytes(out, text, word);
        column += word;
        text += word;
        text += strspn(text, " ");
    }
    lpd_put(out, "\n");
}

/* 0 if all its cells are empty. */
static size_t column_width(const struct lpd_text_column *column, size_t rows) {
    size_t width = 0;
    for (size_t row = 0; row < rows; row++) {
        if (!column->cell[row]) continue;
        if (width == 0) width = strlen(column->title);
        if (strlen(column->cell[row]) > width) width = strlen(column->cell[row]);
    }
    return width;
}

/* Line 0 holds the titles. */
static void put_line(struct lpd_buffer *out, const struct lpd_text_column *columns, const size_t *widths, size_t count,
                     size_t line) {
    size_t blanks = 0; /* they are written only before a cell, so that no line ends in them */
    for (size_t i = 0; i < count; i++) {
        if (widths[i] == 0) continue;
        const char *text = line == 0 ? columns[i].title : columns[i].cell[line - 1];
        if (!text) {
            blanks += widths[i] + GAP;
            continue;
        }
        size_t spare = widths[i] - strlen(text);
        if (!columns[i].ragged) blanks += spare;
        lpd_put(out, "%*s%s", (int)blanks, "", text);
        blanks = columns[i].ragged ? spare + GAP : GAP;
    }
    lpd_put(out, "\n");
}

void lpd_put_table(struct lpd_buffer *out, const struct lpd_text_column *columns, size_t count, size_t rows) {
    size_t *widths = lpd_arena_array(out->arena, count, sizeof *widths);
    if (!widths) return;
    for (size_t i = 0; i < count; i++) widths[i] = column_width(&columns[i], rows);
    for (size_t line = 0; line <= rows; line++) put_line(out, columns, widths, count, line);
}
