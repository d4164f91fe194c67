/* The log odds, and its inverse. */
#ifndef LPD_LOGIT_H
#define LPD_LOGIT_H

#include <math.h>

static inline double lpd_logit(double p) { return log(p / (1 - p)); }
static inline double lpd_inverse_logit(double t) { return 1 / (1 + exp(-t)); }

#endif
