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

/* The count whose rate is this parameter, with its design prior if that is a beta, or for a Poisson count a gamma. */
struct lpd_count lpd_binomial_count(const struct lpd_setup *setup, int parameter);
struct lpd_count lpd_poisson_count(const struct lpd_setup *setup, int parameter);

/* The rest fill in a curve, and return false if its law cannot answer for this target, or the setup has a design prior
 * that the law does not take. */

/* For a curve that has its law and that law's part, which takes this many of the priors. */
bool lpd_complete_curve(const struct lpd_setup *setup, const struct lpd_target *target, int priors,
                        struct lpd_exact_curve *curve);
/* `squares.sd.s` is the SD of the data. That is proportional to parameter `sd`, which may have a pilot prior; pass -1,
 * and a whole `squares.sd`, if no parameter is. A normal estimate's location may have a normal prior. */
bool lpd_squares_curve(const struct lpd_setup *setup, const struct lpd_target *target, struct lpd_exact_squares squares,
                       int sd, struct lpd_exact_curve *curve);
/* For a law of counts. */
bool lpd_counts_curve(const struct lpd_setup *setup, const struct lpd_target *target, const struct lpd_exact_law *law,
                      struct lpd_exact_counts counts, struct lpd_exact_curve *curve);
/* For a law that takes the first parameter as its effect. */
bool lpd_effect_curve(const struct lpd_setup *setup, const struct lpd_target *target, const struct lpd_exact_law *law,
                      struct lpd_exact_curve *curve);

#endif
