#include "models/counts/risk_ratio_intervals.h"

#include "models/shared/ratio.h"

#define LAST_STEP 1e-8 /* of Newton's method, as a share; the error after it is about its square */

/* Under a constraint on the ratio whose Lagrange multiplier is m, the most likely risks are (x1 - m) / (n1 - m) and
 * (x2 + m) / (n2 + m), and the score statistic rises with m. */
struct score {
    double x1, n1, x2, n2, z;
};

static double second_term(const struct score *s, double m) { return (1 - s->x2 / s->n2) / (s->x2 + m); }

/* The squared statistic is m^2 (a / (x1 - m) + b / (x2 + m)). It is convex, so Newton's method comes down to its root
 * from any m above. Each of the two terms alone gives such an m, as the root of a quadratic. */
static double multiplier(const struct score *s) {
    double a = 1 - s->x1 / s->n1;
    double b = 1 - s->x2 / s->n2;
    double square = s->z * s->z;
    double by_first = 2 * s->x1 / (1 + sqrt(1 + 4 * a * s->x1 / square));
    double by_second = square * (1 + sqrt(1 + 4 * b * s->x2 / square)) / (2 * b);
    double m = fmin(by_first, by_second);
    for (double step = m; m < s->x1 && step > LAST_STEP * fmin(m, s->x1 - m); m -= step) {
        double left = m / (s->x1 - m);
        double right = m / (s->x2 + m);
        step = (m * (a * left + b * right) - square) / (a * left * (2 + left) + b * right * (2 - right));
    }
    return m;
}

/* The first risk is taken from the statistic, because its own formula is 0 / 0 where x1 = n1 = m. */
static double log_lower_limit(struct score s) {
    if (s.x1 == 0) return -INFINITY;
    double m = multiplier(&s);
    double odds_against = s.n1 * fmax(s.z * s.z / (m * m) - second_term(&s, m), 0);
    return -log1p(odds_against) - log((s.x2 + m) / (s.n2 + m));
}

struct lpd_limits lpd_log_risk_ratio(enum lpd_risk_ratio_interval interval, double z, const double *x,
                                     const double *n) {
    double estimate = log(x[0] / n[0]) - log(x[1] / n[1]);
    if (interval == LPD_KATZ) return lpd_log_wald(z, estimate, (1 / x[0] - 1 / n[0]) + (1 / x[1] - 1 / n[1]));
    double lower = log_lower_limit((struct score){x[0], n[0], x[1], n[1], z});
    double upper = -log_lower_limit((struct score){x[1], n[1], x[0], n[0], z});
    return (struct lpd_limits){estimate, lower, upper};
}
