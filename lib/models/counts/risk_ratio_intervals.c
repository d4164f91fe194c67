#include "models/counts/risk_ratio_intervals.h"

#include "models/shared/ratio.h"
#include "numeric/root.h"

/* Under a constraint on the ratio whose Lagrange multiplier is m, the most likely risks are (x1 - m) / (n1 - m) and
 * (x2 + m) / (n2 + m), and the score statistic rises with m. */
struct score {
    double x1, n1, x2, n2, z;
};

static double second_term(const struct score *s, double m) { return (1 - s->x2 / s->n2) / (s->x2 + m); }

static double excess_score(double m, void *context) {
    const struct score *s = context;
    return m < s->x1 ? m * sqrt((1 - s->x1 / s->n1) / (s->x1 - m) + second_term(s, m)) - s->z : INFINITY;
}

/* The first risk is taken from the statistic, because its own formula is 0 / 0 where x1 = n1 = m. */
static double log_lower_limit(struct score s) {
    if (s.x1 == 0) return -INFINITY;
    double m = lpd_root_between(excess_score, &s, 0, -s.z, s.x1, INFINITY, 0);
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
