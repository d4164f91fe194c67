#include "numeric/moments.h"

#include "numeric/kernels.h"

double lpd_sum(const double *x, int64_t n) { return lpd_kernels()->sum(x, n, 0); }

double lpd_mean(const double *x, int64_t n) { return x[0] + lpd_kernels()->sum(x, n, x[0]) / (double)n; }

double lpd_sum_squares(const double *x, int64_t n, double centre) { return lpd_sum_products(x, x, n, centre, centre); }

double lpd_sum_products(const double *x, const double *y, int64_t n, double x_centre, double y_centre) {
    return lpd_kernels()->sum_products(x, y, n, x_centre, y_centre);
}

double lpd_variance(const double *x, int64_t n) { return lpd_sum_squares(x, n, lpd_mean(x, n)) / (double)(n - 1); }
