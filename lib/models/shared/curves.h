/* What the everyday models share in describing their exact curves. */
#ifndef LPD_EVERYDAY_CURVES_H
#define LPD_EVERYDAY_CURVES_H

#include "models/model.h"

/* The number of limits that a length spans. */
static inline double lpd_sides(const struct lpd_target *target) { return lpd_one_sided(target) ? 1 : 2; }

/* The length of a t interval on df degrees of freedom, and of a z interval, in standard errors. */
double lpd_t_span(const struct lpd_target *target, double df);
double lpd_z_span(const struct lpd_target *target);

/* The squares of one group about its mean. */
struct lpd_squares lpd_squares_of_sample(const void *context, struct lpd_size size);

/* Sets the curve from `squares`, whose sd.s is the SD of the data. That is proportional to parameter `sd`, which may
 * have a pilot prior; pass -1, and a whole `squares.sd`, if no parameter is. False if there is any other prior, or the
 * law cannot answer for this target. */
bool lpd_squares_curve(const struct lpd_setup *setup, const struct lpd_target *target, struct lpd_exact_squares squares,
                       int sd, struct lpd_exact_curve *curve);
/* Likewise for one or two counts, whose rates are the first parameters. A probability may have a beta prior. */
bool lpd_counts_curve(const struct lpd_setup *setup, const struct lpd_target *target, struct lpd_exact_counts counts,
                      int groups, struct lpd_exact_curve *curve);
/* Likewise for a law that takes the first parameter as its effect, with no prior. */
bool lpd_effect_curve(const struct lpd_setup *setup, const struct lpd_target *target, const struct lpd_exact_law *law,
                      struct lpd_exact_curve *curve);

/* Whether the law of a count can take a posterior's interval. A prior can put the estimate outside its limits, and take
 * coverage below anything that sums can resolve. */
static inline bool lpd_suits_posterior(const struct lpd_target *target) {
    return target->measure == LPDIST_MEASURE_FULL && target->criterion != LPDIST_CRITERION_GIVEN_COVERAGE;
}

#endif
