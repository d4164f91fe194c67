/* Paragraphs and tables in plain text. A width of 0 leaves lines as long as they are. */
#ifndef LPD_LAYOUT_H
#define LPD_LAYOUT_H

#include "report/arena.h"

/* Finishes a line that has reached column `indent`, and breaks it at blanks to fit. */
void lpd_put_wrapped(struct lpd_buffer *out, const char *text, size_t indent, size_t width);

struct lpd_text_column {
    const char *title;
    const char **cell; /* by row; NULL where it is empty */
    bool ragged;       /* its cells start, rather than end, at one place */
};

/* A column whose cells are all empty is left out. */
void lpd_put_table(struct lpd_buffer *out, const struct lpd_text_column *columns, size_t count, size_t rows);

#endif
