/* Generalised estimating equations for a trial that randomises clusters to two arms. */
#ifndef LPD_GEE_FIT_H
#define LPD_GEE_FIT_H

#include <lpdist/lpdist.h>
#include <stdbool.h>

enum lpd_gee_family { LPD_GAUSSIAN, LPD_BINOMIAL, LPD_POISSON };

/* The canonical link, and the variance function, which is also the slope of the mean against the link. */
double lpd_gee_link(enum lpd_gee_family outcome, double mean);
double lpd_gee_variance(enum lpd_gee_family outcome, double mean);

/* From the sample's columns cluster, arm and y: arm 1 less arm 0 on the link scale, and its sandwich standard error. */
lpdist_status lpd_gee_fit(lpdist_rep *rep, enum lpd_gee_family outcome, bool exchangeable, double *estimate,
                          double *se);

#endif
