/* The studentized range: that of `count` >= 2 standard normal variables, over an independent estimate of their SD on
 * df >= 1 degrees of freedom. Probabilities have an absolute error of about 1e-12, for a count of up to 50. */
#ifndef LPD_STUDENTIZED_RANGE_H
#define LPD_STUDENTIZED_RANGE_H

double lpd_studentized_range_cdf(double q, double count, double df);
/* For 0 < p < 1. */
double lpd_studentized_range_quantile(double p, double count, double df);

#endif
