/* The Weibull distribution fitted to right-censored times by maximum likelihood, as R's survreg does it. */
#ifndef LPD_WEIBULL_H
#define LPD_WEIBULL_H

#include <stdbool.h>
#include <stdint.h>

/* The log of the cumulative hazard is a line in log time. At its centre, its height and its slope are uncorrelated. */
struct lpd_weibull_fit {
    double centre;
    double height, height_variance;
    double shape, shape_variance; /* the slope */
};

/* `event` is 1 for a failure and 0 for a censored time. False if the likelihood has no maximum: without a failure, or
 * if none comes before the last time. */
bool lpd_fit_weibull(const double *log_time, const double *event, int64_t n, struct lpd_weibull_fit *fit);

/* The log of the time by which a share p has failed, and its variance by the delta method. */
double lpd_weibull_log_quantile(const struct lpd_weibull_fit *fit, double p, double *variance);

#endif
