/* Negative binomial counts, whose variance is mean + dispersion x mean^2. */
#ifndef LPD_EVERYDAY_DISPERSION_H
#define LPD_EVERYDAY_DISPERSION_H

#include "models/shared/sample.h"

void lpd_fill_negative_binomial(lpdist_rng *rng, double *y, int64_t n, double mean, double dispersion);
/* The most likely dispersion of one or two groups, each with its own mean; 0 if they vary no more than Poisson counts.
 * Each group's mean is given, and positive. The counts are reordered. */
double lpd_fit_dispersion(const struct lpd_group *group, const double *mean, int groups);

#endif
