#include "models/counts/count_intervals.h"
#include "models/shared/curves.h"
#include "models/shared/sample.h"
#include "numeric/moments.h"

enum { P, INTERVAL, PRIOR_A, PRIOR_B };
enum { BETA = LPD_JEFFREYS + 1, BETA_HPD };

static const struct lpd_parameter parameters[] = {
    [P] = {"p", "the true proportion", LPDIST_KIND_UNCERTAIN, "0.5", .range = LPD_FROM(0, 1), .half = LPD_GENERATOR,
           .planning = true, .other_names = LPD_NAMES("proportion", "prevalence", "risk", "prob")},
    [INTERVAL] = {"interval", "the interval; beta is the posterior's equal-tailed one, and beta-hpd its shortest",
                  LPDIST_KIND_CHOICE, .choices = LPD_NAMES(LPD_BINOMIAL_INTERVALS, "beta", "beta-hpd"),
                  .half = LPD_ANALYSIS, .two_sided_only = LPD_NAMES("beta-hpd")},
    [PRIOR_A] = {"prior_a", "the first shape of the analysis' beta prior", LPDIST_KIND_NUMBER, "1",
                 .applies = "interval=beta|beta-hpd", .range = LPD_FROM(0.001, 1e9), .half = LPD_ANALYSIS},
    [PRIOR_B] = {"prior_b", "its second shape", LPDIST_KIND_NUMBER, "1", .applies = "interval=beta|beta-hpd",
                 .range = LPD_FROM(0.001, 1e9), .half = LPD_ANALYSIS},
};

static lpdist_status check_generator(const struct lpd_setup *setup, struct lpd_message *message) {
    return lpd_check_binomial_wald(setup, P, INTERVAL, message);
}

static lpdist_status generate(lpdist_rep *rep, const struct lpd_setup *setup, const double *p) {
    double *y = lpdist_rep_alloc_sample(rep, lpdist_rep_n(rep), 1);
    if (!y) return LPDIST_ERR_NOMEM;
    lpd_fill_binary(lpdist_rep_rng(rep), y, lpdist_rep_n(rep), p[P]);
    lpdist_rep_set_truth(rep, p[P]);
    return LPDIST_OK;
}

static struct lpd_limits limits_of(lpdist_rep *rep, const double *p, double level, double z, double x, double n) {
    if (p[INTERVAL] < BETA) return lpd_binomial_limits(rep, (enum lpd_binomial_interval)p[INTERVAL], level, z, x, n);
    return lpd_beta_limits(rep, p[INTERVAL] == BETA_HPD, level, x + p[PRIOR_A], n - x + p[PRIOR_B]);
}

static lpdist_status analyse(lpdist_rep *rep, const struct lpd_setup *setup) {
    lpdist_status status = lpd_check_values(rep, 0, LPD_BINARY_VALUES);
    if (status != LPDIST_OK) return status;
    int64_t n = lpdist_rep_rows(rep);
    double x = lpd_sum(lpdist_rep_column(rep, 0), n);
    return lpd_report(rep, limits_of(rep, setup->value, lpdist_rep_level(rep), lpd_rep_z(rep), x, n));
}

static bool asymptotics(const struct lpd_setup *setup, const double *p, double *lambda, double *tau) {
    *lambda = sqrt(p[P] * (1 - p[P]));
    if (tau) *tau = fabs(0.5 - p[P]);
    return *lambda > 0;
}

static struct lpd_limits interval(const void *context, double level, double z, const double *x, const double *n) {
    return limits_of(NULL, ((const struct lpd_setup *)context)->value, level, z, *x, *n);
}

static bool exact(const struct lpd_setup *setup, const struct lpd_target *target, struct lpd_exact_curve *curve) {
    const double *p = setup->value;
    if (p[INTERVAL] >= BETA && !lpd_suits_posterior(target)) return false;
    struct lpd_exact_counts law = {interval, .tilt = p[PRIOR_B] - p[PRIOR_A], .cost = 30};
    if (p[INTERVAL] >= LPD_CLOPPER_PEARSON) law.cost = p[INTERVAL] == BETA_HPD ? 2e4 : 3e3;
    return lpd_counts_curve(setup, target, law, 1, curve);
}

const struct lpd_model lpd_proportion_model = {
    .name = "proportion",
    .meaning = "a proportion",
    .units = "observations",
    .details =
        "Independent outcomes of 0 or 1. Limits are clipped to [0, 1]; Jeffreys' reach 0 when there are no events, "
        "and 1 when there is nothing else. Under a beta prior, the estimate is the posterior mean. Column: y.",
    .example = "p=0.1 --length 0.1 --probability 0.8",
    .subject = LPD_COUNTS,
    .other_names = LPD_NAMES("prop", "binomial", "one-proportion", "percentage", "accuracy"),
    .keywords = LPD_NAMES("percent", "survey", "poll", "risk", "binary", "wilson"),
    .quantity = {"proportion", LPD_SHARE, .kind = "mean"},
    .texture = LPD_ROUGH_CURVE,
    .sample = LPD_COLUMNS({"y", LPD_ROLE_VALUE}),
    .parameters = parameters,
    .parameter_count = LPD_COUNT(parameters),
    .min_n = 1,
    .check_generator = check_generator,
    .generate = generate,
    .analyse = analyse,
    .asymptotics = asymptotics,
    .exact = exact,
};
