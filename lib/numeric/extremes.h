/* The smaller and the larger of two numbers that are not NaN. Unlike fmin and fmax these are single instructions, so
 * loops over them vectorise. */
#ifndef LPD_EXTREMES_H
#define LPD_EXTREMES_H

static inline double lpd_smaller(double a, double b) { return a < b ? a : b; }
static inline double lpd_larger(double a, double b) { return a > b ? a : b; }

#endif
