/* The parts of Stirling's formula. Densities built from them do not cancel, however large their parameters are. */
#ifndef LPD_STIRLING_H
#define LPD_STIRLING_H

#define LPD_LOG_SQRT_2PI 0.91893853320467274178
#define LPD_STIRLING_FROM 10.0 /* below this, plain log-gammas are as accurate and quicker */

/* log Gamma(x) - ((x - 1/2) log x - x + log sqrt(2 pi)), for x > 0. */
double lpd_stirling_error(double x);
/* count log(count / mean) + mean - count, for count > 0. The caller knows `excess` = mean - count best. */
double lpd_half_deviance(double count, double mean, double excess);

#endif
