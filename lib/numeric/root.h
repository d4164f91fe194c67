/* Roots of a function of one variable. */
#ifndef LPD_ROOT_H
#define LPD_ROOT_H

#include "numeric/function.h"

/* A point between the finite ends a and b at which f changes sign, to within `tolerance` (0 for full precision).
 * f may be infinite or jump. NaN if f has the same sign at both ends, or gives NaN. */
double lpd_root(lpd_function *f, void *context, double a, double b, double tolerance);
/* The same, for a caller that knows fa = f(a) and fb = f(b). */
double lpd_root_between(lpd_function *f, void *context, double a, double fa, double b, double fb, double tolerance);

#endif
