/* The noncentral t distribution, of (Z + ncp) / sqrt(chi-square(df) / df) for a whole df >= 1.
 *
 * Probabilities have an absolute error of about 1e-12, and take the same time, at any noncentrality. */
#ifndef LPD_NONCENTRAL_T_H
#define LPD_NONCENTRAL_T_H

double lpd_noncentral_t_cdf(double t, double df, double ncp);
double lpd_noncentral_t_density(double t, double df, double ncp);
/* For 0 < p < 1. */
double lpd_noncentral_t_quantile(double p, double df, double ncp);
/* The upper confidence limit of the noncentrality: the ncp at which Pr(T <= t) = p, for 0 < p <= 0.5. The lower limit
 * is minus the upper limit of -t. */
double lpd_noncentrality_limit(double t, double df, double p);

#endif
