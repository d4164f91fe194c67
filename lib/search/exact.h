/* An LP curve that needs no simulation. */
#ifndef LPD_EXACT_H
#define LPD_EXACT_H

#include "search/target.h"

struct lpd_exact_curve {
    const void *context; /* lasts as long as the plan, and is shared between threads */
    /* Pr(L <= target->length) with groups of n1 and n2 units; n2 is 0 for one group. */
    double (*probability)(const void *context, const struct lpd_target *target, int64_t n1, int64_t n2);
};

#endif
