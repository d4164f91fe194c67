#include "search/trend.h"

#include <math.h>

struct lpd_trend lpd_trend_about(double centre, double steepness) {
    /* Small-sample corrections go as 1 / n, and bend the curve most at the smallest sizes. */
    double roughness = steepness * (1 + 4 / centre);
    /* The priors are vague on the level and the slope, and only keep the system regular. */
    return (struct lpd_trend){centre, roughness, {{1e-9}, {0, 0.01 / roughness}, {0, 0, 2 / roughness}}};
}

static double scatter(const struct lpd_trend *trend, double u, double se) {
    double remainder = 0.25 * trend->roughness * u * u * u;
    return sqrt(se * se + remainder * remainder + 1e-24);
}

void lpd_trend_add(struct lpd_trend *trend, double n, double y, double se) {
    if (!isfinite(y) || !isfinite(se)) return;
    double u = log(n / trend->centre), weight = 1 / scatter(trend, u, se);
    double row[4] = {weight, weight * u, weight * u * u, weight * y};
    lpd_add_row(3, trend->r, row);
}

struct lpd_fit lpd_trend_fit(const struct lpd_trend *trend) {
    const double(*r)[LPD_MOST_TERMS + 1] = trend->r;
    struct lpd_fit fit = {.bend = r[2][3] / r[2][2]};
    fit.slope = (r[1][3] - r[1][2] * fit.bend) / r[1][1];
    fit.level = (r[0][3] - r[0][1] * fit.slope - r[0][2] * fit.bend) / r[0][0];
    /* The standard errors are the norms of the rows of the factor's inverse. */
    double a = r[0][1] / r[1][1], b = (a * r[1][2] - r[0][2]) / r[2][2], c = r[1][2] / r[2][2];
    fit.level_se = sqrt(1 + a * a + b * b) / r[0][0];
    fit.slope_se = sqrt(1 + c * c) / r[1][1];
    return fit;
}

double lpd_trend_residual(const struct lpd_trend *trend, const struct lpd_fit *fit, double n, double y, double se) {
    double u = log(n / trend->centre);
    return (y - fit->level - u * (fit->slope + u * fit->bend)) / scatter(trend, u, se);
}
