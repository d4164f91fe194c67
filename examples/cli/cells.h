/* The lower half of the CSV reader: from bytes to text, lines, cells and numbers. */
#ifndef CELLS_H
#define CELLS_H

#include "files.h"

#define MAX_COLUMNS 1000

struct span {
    const char *start, *end;
};

struct row {
    size_t line, next_line; /* from 1 */
    const char *rest;       /* the text after it */
    struct span cells[MAX_COLUMNS + 1];
    size_t count; /* without the empty cells at its end; more than MAX_COLUMNS if it was cut short */
    bool first_quoted;
};

/* Text with \n for every line end, and plain blanks and minus signs. Other characters may be in any code page. */
problem decode_text(struct bytes bytes, char **text);

/* Moves to the next row that is neither empty nor a comment; false at the end. Start with only `rest` set. A delimiter
 * of ' ' stands for any blanks, and '\n' for none. */
bool next_row(struct row *row, char delimiter);
char *cell_text(struct span cell);

/* Whether it could name a column: a word that is neither a number nor a mark for a missing one. */
bool is_name(struct span cell);
bool is_missing(struct span cell);
/* Reads a number with '.' or ',' as its decimal mark, and perhaps the other between thousands. */
bool read_cell(struct span cell, char mark, double *x);

#endif
