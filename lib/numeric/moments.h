/* Sums over columns: vectorised, and the same to the bit on every processor.
 *
 * Squares and products are taken about a centre, in a second pass, so an offset in the data costs no accuracy. */
#ifndef LPD_MOMENTS_H
#define LPD_MOMENTS_H

#include <stdint.h>

double lpd_sum(const double *x, int64_t n);
/* For n >= 1. The mean of equal values is that value exactly, so their sum of squares is 0. */
double lpd_mean(const double *x, int64_t n);
/* The sum of (x[i] - centre)^2. */
double lpd_sum_squares(const double *x, int64_t n, double centre);
/* The sum of (x[i] - x_centre)(y[i] - y_centre); with centres of 0, the dot product. */
double lpd_sum_products(const double *x, const double *y, int64_t n, double x_centre, double y_centre);
/* The sample variance, with divisor n - 1, for n >= 2. */
double lpd_variance(const double *x, int64_t n);

#endif
