/* A box of two-by-two tables, and whether the interval of a ratio meets the target in all of them, or in none.
 *
 * In logs, the estimate and the margins on either side of it each move one way as a cell grows. So they are at their
 * extremes in four corners of the box, and every length and limit is bounded by those. */
#ifndef LPD_EXACT_TABLES_H
#define LPD_EXACT_TABLES_H

#include "exact/runs.h"

/* By group. The others are non-events, or exposure. */
struct lpd_tables {
    struct lpd_run events[2], others[2];
};

enum lpd_verdict { LPD_ALL_PASS, LPD_ALL_FAIL, LPD_UNDECIDED };

/* A box of one table is always decided. The slice gives the job and the level. */
enum lpd_verdict lpd_judge_tables(struct lpd_slice *slice, const struct lpd_tables *tables);

#endif
