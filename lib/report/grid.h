/* The table of several scenarios: a row for each, and numbered notes below. */
#ifndef LPD_REPORT_GRID_H
#define LPD_REPORT_GRID_H

#include "report/comparison.h"

void lpd_put_grid(struct lpd_buffer *out, const lpdist_report *report, const struct lpd_comparison *comparison);

#endif
