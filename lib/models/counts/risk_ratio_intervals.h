/* Intervals for a ratio of two risks. */
#ifndef LPD_RISK_RATIO_INTERVALS_H
#define LPD_RISK_RATIO_INTERVALS_H

#include "question/measure.h"

enum lpd_risk_ratio_interval { LPD_KOOPMAN, LPD_KATZ };
#define LPD_RISK_RATIO_INTERVALS "koopman", "katz"

/* In logs, for x[i] events among n[i] > 0 units; the limits are NaN if there is no interval. */
struct lpd_limits lpd_log_risk_ratio(enum lpd_risk_ratio_interval interval, double z, const double *x, const double *n);

#endif
