#ifndef LPD_KAPLAN_MEIER_H
#define LPD_KAPLAN_MEIER_H

#include "models/survival/lifetime.h"

/* The scale on which the pointwise band of the survival curve is symmetric. */
enum lpd_band { LPD_BAND_LOG_LOG, LPD_BAND_LOG, LPD_BAND_PLAIN };

/* Each is infinite if it is never reached. */
struct lpd_crossings {
    double estimate, lower, upper;
};

/* The times at which the Kaplan-Meier curve, and the edges of its band of z Greenwood standard errors, fall to 1 - p.
 * They are those of R's quantile(survfit(...)). The table has one arm. */
struct lpd_crossings lpd_kaplan_meier_quantile(const struct lpd_life_table *table, double p, enum lpd_band band,
                                               double z);

#endif
