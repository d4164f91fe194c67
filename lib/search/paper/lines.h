/* The order-statistic lines of Algorithm 2 of Hagar and Stevens, which carry simulated log lengths to other sizes. By
 * their Corollary 2, the median log length and the log of each deviation from it are both linear in log n. */
#ifndef LPD_LINES_H
#define LPD_LINES_H

#include "search/ledger.h"
#include "search/plan.h"

struct lpd_lines;

/* Lines through two batches, or through one with the limiting slopes if `second` is NULL. One block, which the caller
 * frees. LPDIST_ERR_UNSUPPORTED if the median length is 0 or infinite, which leaves nothing to hang lines on. */
lpdist_status lpd_lines_new(const struct lpd_plan *plan, const struct lpd_batch *first, const struct lpd_batch *second,
                            struct lpd_lines **lines);
/* The share of the lines that are within the target length at n. */
double lpd_lines_share(const struct lpd_lines *lines, double n);
/* The slope of the median log length in log n. */
double lpd_lines_slope(const struct lpd_lines *lines);

#endif
