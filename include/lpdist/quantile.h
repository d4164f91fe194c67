/* The quantiles that intervals are made of: the x with Pr(X <= x) = p, for 0 <= p <= 1.
 *
 * These are pure functions, for any thread. They always return, and give NaN for a parameter outside its range.
 * Degrees of freedom, shapes and rates are positive, and need not be whole. They are finite too, except that t and F
 * take infinite degrees of freedom. A quantile beyond the range of a double comes out as 0 or infinity. */
#ifndef LPDIST_QUANTILE_H
#define LPDIST_QUANTILE_H

#include <lpdist/base.h>

#ifdef __cplusplus
extern "C" {
#endif

LPDIST_API double lpdist_normal_quantile(double p);
LPDIST_API double lpdist_t_quantile(double p, double df);
LPDIST_API double lpdist_chisq_quantile(double p, double df);
LPDIST_API double lpdist_f_quantile(double p, double df1, double df2);
LPDIST_API double lpdist_beta_quantile(double p, double a, double b);
LPDIST_API double lpdist_gamma_quantile(double p, double shape, double rate);

#ifdef __cplusplus
}
#endif
#endif
