/* The two kinds of integral that most laws need. */
#ifndef LPD_EXACT_INTEGRALS_H
#define LPD_EXACT_INTEGRALS_H

#include "numeric/function.h"

#define LPD_EXACT_TOLERANCE 1e-10 /* of integrals */
#define LPD_NEGLIGIBLE 1e-13      /* the mass that is left out in each tail */

/* lpd_integrate, but faster, for an f that is smooth on a scale of 1 and has died away at both ends. */
double lpd_bell_integral(lpd_function *f, void *context, double from, double to, double tolerance);

/* A function of a share, which also gets 1 - share with all its digits. */
typedef double lpd_share_function(double share, double rest, void *context);

/* The mean of f(B, 1 - B) for B distributed as beta(a, b), with shapes of at least 0.5. */
double lpd_beta_mean(lpd_share_function *f, void *context, double a, double b, double tolerance);

#endif
