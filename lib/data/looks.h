/* What a whole column looks like. */
#ifndef LPD_LOOKS_H
#define LPD_LOOKS_H

#include "data/table.h"

/* As "ID", "record_id" or "Patient no.". */
bool lpd_is_named_as_id(const lpdist_table *table, int column);
/* Whether its numbers are whole and rise by one from row to row, but for a few gaps. */
bool lpd_counts_rows(const lpdist_table *table, int column);
/* Whether it has just two different values, beside the missing. */
bool lpd_has_two_labels(const lpdist_table *table, int column);

#endif
