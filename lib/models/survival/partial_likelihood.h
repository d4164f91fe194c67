/* Efron's partial likelihood of the log hazard ratio between two arms, times a normal prior. */
#ifndef LPD_PARTIAL_LIKELIHOOD_H
#define LPD_PARTIAL_LIKELIHOOD_H

#include "models/survival/lifetime.h"

/* Each event falls in arm 1 with odds of odds[j] times the hazard ratio. Events with an arm empty say nothing, and are
 * left out. */
struct lpd_partial_likelihood {
    const double *odds;
    int64_t count, treated;             /* events, and those of them in arm 1 */
    double prior_mean, prior_precision; /* a precision of 0 for no prior */
};

/* The log of the likelihood times the prior, which is concave, at one log hazard ratio. */
struct lpd_log_density {
    double at, value, slope, curvature; /* the curvature is minus the second derivative */
};

/* Reads the sample, and sets no prior. */
lpdist_status lpd_partial_likelihood(lpdist_rep *rep, struct lpd_partial_likelihood *likelihood);
struct lpd_log_density lpd_partial_likelihood_at(const struct lpd_partial_likelihood *likelihood, double beta);
/* The maximum; `at` is NaN if there is none, as when one arm has all the events and there is no prior. */
struct lpd_log_density lpd_partial_likelihood_peak(const struct lpd_partial_likelihood *likelihood);

#endif
