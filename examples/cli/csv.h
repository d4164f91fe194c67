/* Tables of numbers, from CSV files as people save them. What could be read in two ways is refused. */
#ifndef CSV_H
#define CSV_H

#include "files.h"

#include <stdint.h>

struct table {
    double *values; /* by column */
    int64_t rows, columns;
    const char **names; /* of the columns; NULL if there was no header */
    const char *path;   /* NULL if it was typed */
};

/* Whether the text is the numbers themselves, as "0 1; 150 0.9", and not the name of a file. */
bool is_inline_table(const char *text);
/* Reads either. */
problem read_table(const char *text, struct table *table);
problem read_csv(struct bytes bytes, struct table *table);
/* Of a file, as "from knots.csv with columns time, survival". */
const char *table_source(const struct table *table);

#endif
