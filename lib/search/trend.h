/* Local regression on log n, for a quantity that is smooth in n but of no known form.
 *
 * About a centre, with u = log n - log centre, the trend is level + slope u + bend u^2 + a remainder in u^3. The bend
 * and the remainder are taken to be of the order of the slope, as they are for powers of n and for the pull of a prior.
 * The remainder is added to each point's variance. So distant points count only while nothing nearer is known, and
 * the standard errors own up to extrapolation. */
#ifndef LPD_TREND_H
#define LPD_TREND_H

#include "numeric/least_squares.h"

struct lpd_trend {
    double centre, roughness;
    double factor[3][LPD_MOST_TERMS + 1]; /* as for lpd_add_row */
};

struct lpd_fit {
    double level, slope, bend, level_se, slope_se;
};

/* `steepness` is the size of slope to expect. */
struct lpd_trend lpd_trend_about(double centre, double steepness);
/* Ignores a point that is not finite. */
void lpd_trend_add(struct lpd_trend *trend, double n, double y, double se);
struct lpd_fit lpd_trend_fit(const struct lpd_trend *trend);
/* How many standard deviations a point lies from the fit. */
double lpd_trend_residual(const struct lpd_trend *trend, const struct lpd_fit *fit, double n, double y, double se);

#endif
