/* From the cells of a column in use to numbers. */
#ifndef LPD_CODING_H
#define LPD_CODING_H

#include "data/choose.h"

/* Whether the row has no value in this column. */
bool lpd_cell_is_missing(const lpdist_table *table, const struct lpd_pick *pick, int64_t row);

/* The rows of a table that are used: their indices, rising. */
struct lpd_kept_rows {
    int64_t *row;
    int64_t count;
};

/* Writes a number for each kept row, none of which may be missing, and says what they are in `description`, as
 * "mean 133.7, from 119 to 151". */
lpdist_status lpd_code_column(const lpdist_table *table, const struct lpd_pick *pick, const struct lpd_kept_rows *kept,
                              double *values, struct lpd_message *description, struct lpd_message *message);

#endif
