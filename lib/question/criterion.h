/* The criteria: what is asked of the lengths at one size. Each is a row of one table. */
#ifndef LPD_CRITERION_H
#define LPD_CRITERION_H

#include "question/target.h"

#define LPD_CRITERIA (LPDIST_CRITERION_WORST_OUTCOME + 1)

struct lpd_criterion {
    const char *name;
    bool has_probability; /* it holds a share of the lengths against a probability; only then can it have conditions */
    bool given_coverage;  /* only the intervals that cover the truth count */
    bool exact_only;      /* it needs the posterior, which a repetition does not report */
};

extern const struct lpd_criterion lpd_criteria[LPD_CRITERIA];

static inline const struct lpd_criterion *lpd_criterion_of(const struct lpd_target *target) {
    return &lpd_criteria[target->criterion];
}

#endif
