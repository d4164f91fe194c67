/* Opt-in: lets GSL's samplers draw from a repetition's stream. Link GSL yourself: pkg-config --libs lpdist gsl. */
#ifndef LPDIST_GSL_H
#define LPDIST_GSL_H

#include <gsl/gsl_rng.h>
#include <lpdist/base.h>

#ifdef __cplusplus
extern "C" {
#endif

/* The stream as a generator for any gsl_ran_* function; NULL for NULL. It belongs to the stream and to its thread:
 * do not free or reseed it, or keep it past the callback. A copy from gsl_rng_clone is the caller's own. */
LPDIST_API gsl_rng *lpdist_rng_gsl(lpdist_rng *rng);

#ifdef __cplusplus
}
#endif
#endif
