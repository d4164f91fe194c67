/* A test of fit for samplers. */
#ifndef FIT_H
#define FIT_H

#include "numeric/distribution.h"
#include "numeric/select.h"
#include "testing.h"

typedef double cdf_fn(double x, double a, double b);

/* At ranks from the smallest to the largest of n draws, holds the counts on either side against their binomial law.
 * This sees the tails, and allows ties. A sound sampler fails about one time in 100,000. Sorts x. */
static inline void assert_fit(double *x, int64_t n, cdf_fn *cdf, double a, double b) {
    lpd_sort(x, n);
    for (int64_t rank = 0; rank < n; rank += 1 + (int64_t)fmin(fmin(rank, n - rank) / 2, n / 30.0)) {
        double below = cdf(nextafter(x[rank], -INFINITY), a, b), through = cdf(nextafter(x[rank], INFINITY), a, b);
        if (lpd_binomial_cdf(rank, n, below) > 1e-7 && lpd_binomial_tail(rank, n, through) > 1e-7) continue;
        fail_msg("with parameters %g and %g, draw %g has rank %g but cdf %g", a, b, x[rank], (double)rank / n, through);
    }
}

static inline double beta_cdf(double x, double a, double b) { return lpd_beta_cdf(x, a, b); }

#endif
