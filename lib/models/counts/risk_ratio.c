#include "models/shared/ratio.h"
#include "models/shared/sample.h"
#include "numeric/root.h"

enum { P1, P2, RATIO, INTERVAL, SCALE };
enum { KOOPMAN, KATZ };

static const struct lpd_parameter parameters[] = {
    [P1] = {"p1", "the true risk in group 1", LPDIST_KIND_UNCERTAIN, "0.5", .range = LPD_BETWEEN(0, 1),
            .half = LPD_GENERATOR, .planning = true},
    [P2] = {"p2", "the true risk in group 2", LPDIST_KIND_UNCERTAIN, "0.5", .range = LPD_BETWEEN(0, 1),
            .half = LPD_GENERATOR, .planning = true},
    [RATIO] = LPD_RATIO_PARAMETER,
    [INTERVAL] = {"interval", "koopman inverts the score test; katz is Wald's interval for the log", LPDIST_KIND_CHOICE,
                  .choices = LPD_NAMES("koopman", "katz"), .half = LPD_ANALYSIS},
    [SCALE] = LPD_SCALE_PARAMETER,
};

static lpdist_status generate(lpdist_rep *rep, const struct lpd_setup *setup, const double *p) {
    lpdist_rep_set_truth(rep, lpd_on_scale(p[SCALE], log(p[P1] / p[P2])));
    return lpd_make_binary_groups(rep, p + P1);
}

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

static lpdist_status analyse(lpdist_rep *rep, const struct lpd_setup *setup) {
    double x[2], n[2], scale = setup->value[SCALE], z = lpd_rep_z(rep);
    lpdist_status status = lpd_count_groups(rep, LPD_BINARY_VALUES, x, n);
    if (status != LPDIST_OK) return status;
    double estimate = log(x[0] / n[0]) - log(x[1] / n[1]);
    if (setup->value[INTERVAL] == KATZ)
        return lpd_report_log_wald(rep, scale, estimate, (1 / x[0] - 1 / n[0]) + (1 / x[1] - 1 / n[1]));
    return lpd_report_ratio(rep, scale,
                            (struct lpd_limits){estimate, log_lower_limit((struct score){x[0], n[0], x[1], n[1], z}),
                                                -log_lower_limit((struct score){x[1], n[1], x[0], n[0], z})});
}

static bool asymptotics(const struct lpd_setup *setup, const double *p, double *lambda, double *tau) {
    struct lpd_log_term term[2];
    for (int i = 0; i < 2; i++) term[i] = (struct lpd_log_term){log(p[i]), 1 / p[i] - 1, -1 / p[i]};
    return lpd_ratio_asymptotics(p[SCALE], p[RATIO], term, lambda, tau);
}

const struct lpd_model lpd_risk_ratio_model = {
    .name = "risk-ratio",
    .meaning = "a ratio of two proportions",
    .units = LPD_GROUP_UNITS,
    .details = "Two independent groups with outcomes of 0 or 1, and an interval for p1 / p2. When a group has no "
               "events, Koopman's reaches 0 or infinity, and Katz's does not exist. " LPD_GROUP_COLUMNS,
    .example = "p1=0.2 p2=0.3 --length 0.4 --probability 0.8",
    .subject = LPD_COUNTS,
    .other_names = LPD_NAMES("relative-risk", "rr"),
    .keywords = LPD_NAMES("ratio", "proportions", "vaccine-efficacy"),
    .quantity = {"risk ratio", LPD_POSITIVE_RATIO},
    .sample = LPD_GROUP_SAMPLE,
    .parameters = parameters,
    .parameter_count = LPD_COUNT(parameters),
    .min_n = 2,
    .generate = generate,
    .analyse = analyse,
    .asymptotics = asymptotics,
};
