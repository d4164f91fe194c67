/* Draws from a repetition's random stream, which depends on the seed and the repetition's number alone.
 *
 * The stream belongs to the repetition, and to the thread that runs it. Given a NULL stream or a parameter outside
 * its range, a function gives NaN (or fills with it), or -1 where it returns a signed integer. */
#ifndef LPDIST_RANDOM_H
#define LPDIST_RANDOM_H

#include <lpdist/base.h>

#ifdef __cplusplus
extern "C" {
#endif

/* 64 random bits, for instance to seed another program's generator; 0 for a NULL stream. */
LPDIST_API uint64_t lpdist_rng_bits(lpdist_rng *rng);
/* Uniform on (0, 1), never either end. */
LPDIST_API double lpdist_rng_uniform(lpdist_rng *rng);
/* Uniform on 0, 1, ..., count - 1, for count >= 1. */
LPDIST_API int64_t lpdist_rng_index(lpdist_rng *rng, int64_t count);
/* sd >= 0. */
LPDIST_API double lpdist_rng_normal(lpdist_rng *rng, double mean, double sd);
/* rate > 0; the mean is 1 / rate. */
LPDIST_API double lpdist_rng_exponential(lpdist_rng *rng, double rate);
/* shape, rate > 0; the mean is shape / rate. With a shape of about 0.02 or less, a draw can round to exactly 0. */
LPDIST_API double lpdist_rng_gamma(lpdist_rng *rng, double shape, double rate);
/* a, b > 0. A draw can round to exactly 0 if a is about 0.02 or less, and to exactly 1 if b is below 1 or far below a.
 */
LPDIST_API double lpdist_rng_beta(lpdist_rng *rng, double a, double b);
/* 0 <= trials <= 1e15, and 0 <= p <= 1. */
LPDIST_API int64_t lpdist_rng_binomial(lpdist_rng *rng, int64_t trials, double p);
/* 0 <= mean <= 1e15. */
LPDIST_API int64_t lpdist_rng_poisson(lpdist_rng *rng, double mean);

/* Bulk forms fill the caller's out[0 .. count - 1]. They are faster than a loop, and draw other values than it. */
LPDIST_API void lpdist_rng_fill_uniform(lpdist_rng *rng, double *out, int64_t count);
LPDIST_API void lpdist_rng_fill_normal(lpdist_rng *rng, double *out, int64_t count, double mean, double sd);
LPDIST_API void lpdist_rng_fill_exponential(lpdist_rng *rng, double *out, int64_t count, double rate);
LPDIST_API void lpdist_rng_fill_gamma(lpdist_rng *rng, double *out, int64_t count, double shape, double rate);

#ifdef __cplusplus
}
#endif
#endif
