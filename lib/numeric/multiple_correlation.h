/* The distribution of R-squared in a regression on random normal predictors, with n >= predictors + 2. */
#ifndef LPD_MULTIPLE_CORRELATION_H
#define LPD_MULTIPLE_CORRELATION_H

/* Pr(R-squared <= x), for 0 < x < 1, when the population's value is 0 <= rho_squared < 1. */
double lpd_r_squared_cdf(double x, double n, double predictors, double rho_squared);

/* A confidence limit: the population's value at which Pr(R-squared <= x) = p. It is 0 if even that gives less. */
typedef double lpd_r_squared_inverse(double x, double n, double predictors, double p);
lpd_r_squared_inverse lpd_r_squared_limit;
/* From a normal approximation, on Fisher's scale, about the adjusted R-squared. */
lpd_r_squared_inverse lpd_r_squared_rough_limit;

#endif
