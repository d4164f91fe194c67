/* What the intervals of a study have to achieve. */
#ifndef LPD_TARGET_H
#define LPD_TARGET_H

#include <lpdist/design.h>
#include <stdbool.h>

struct lpd_target {
    double length, probability; /* NaN where unknown; the mean-length criterion has no probability */
    double level;               /* as the user gave it */
    lpdist_criterion criterion;
    lpdist_measure measure;
};

static inline bool lpd_one_sided(const struct lpd_target *target) {
    return target->measure == LPDIST_MEASURE_LOWER || target->measure == LPDIST_MEASURE_UPPER;
}

/* The level of the two-sided interval that is computed. */
static inline double lpd_two_sided_level(const struct lpd_target *target) {
    return lpd_one_sided(target) ? 2 * target->level - 1 : target->level;
}

#endif
