#ifndef LPD_FUNCTION_H
#define LPD_FUNCTION_H

/* A real function, as root finding and quadrature take it. */
typedef double lpd_function(double x, void *context);

#endif
