/* The Bayesian bootstrap: means of data under Dirichlet weights. */
#ifndef LPD_DIRICHLET_H
#define LPD_DIRICHLET_H

#include "numeric/kernels.h"

/* Values that share a Dirichlet parameter. Any weight up to 1e9 is drawn exactly; 1 and 1/2 are quickest. */
struct lpd_rows {
    const double *values;
    int64_t count;
    double weight;
};

double lpd_weighted_mean(const struct lpd_rows *parts, int part_count);

/* Pools the parts, whose weights must come to 1 or more in all, and returns their weighted mean. To each of
 * deviations[0 .. resamples - 1] it adds `sign` times one resample's departure from that mean. */
double lpd_dirichlet_means(const struct lpd_kernels *kernels, lpdist_rng *rng, const struct lpd_rows *parts,
                           int part_count, double sign, double *deviations, int64_t resamples);

#endif
