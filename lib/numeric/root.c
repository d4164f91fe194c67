/* Chandrupatla's method: inverse quadratic interpolation where the last three points allow it, else bisection. */
#include "numeric/root.h"

#include <float.h>
#include <math.h>

#define MAX_STEPS 5000 /* bisection can cross every double in 2100 */

struct point {
    double x, f;
};

/* How far to go from the newest point to the opposite end, as a share. `dropped` lies beyond the newest. */
static double next_share(struct point newest, struct point opposite, struct point dropped) {
    double along = (newest.x - opposite.x) / (dropped.x - opposite.x);
    double up = (newest.f - opposite.f) / (dropped.f - opposite.f);
    if (!(up * up < along && (1 - up) * (1 - up) < 1 - along)) return 0.5;
    double reach = (dropped.x - newest.x) / (opposite.x - newest.x);
    return newest.f / (opposite.f - newest.f) * (dropped.f / (opposite.f - dropped.f)) +
           reach * (newest.f / (dropped.f - newest.f)) * (opposite.f / (dropped.f - opposite.f));
}

double lpd_root_between(lpd_function *f, void *context, double a, double fa, double b, double fb, double tolerance) {
    if (fa == 0 || fb == 0) return fa == 0 ? a : b;
    if (isnan(fa) || isnan(fb) || (fa < 0) == (fb < 0)) return NAN;
    struct point newest = {a, fa}, opposite = {b, fb};
    double share = 0.5;
    for (int i = 0; i < MAX_STEPS; i++) {
        double best = fabs(newest.f) < fabs(opposite.f) ? newest.x : opposite.x;
        double least = fmax(tolerance / 2, DBL_EPSILON * fabs(best) + DBL_MIN) / fabs(opposite.x - newest.x);
        if (least >= 0.5) return best;
        share = fmin(fmax(share, least), 1 - fmax(least, DBL_EPSILON));

        struct point next = {newest.x + (share * opposite.x - share * newest.x), 0}, dropped = newest;
        next.f = f(next.x, context);
        if (next.f == 0) return next.x;
        if (isnan(next.f)) return NAN;
        if ((next.f < 0) != (newest.f < 0)) {
            dropped = opposite;
            opposite = newest;
        }
        newest = next;
        share = next_share(newest, opposite, dropped);
    }
    return NAN;
}

double lpd_root(lpd_function *f, void *context, double a, double b, double tolerance) {
    double fa = f(a, context), fb = f(b, context);
    return lpd_root_between(f, context, a, fa, b, fb, tolerance);
}
