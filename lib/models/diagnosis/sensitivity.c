/* Sensitivity and specificity: the share of right results among the diseased, and among the others. */
#include "models/counts/count_intervals.h"
#include "models/shared/sample.h"
#include "numeric/moments.h"

enum { SPECIFICITY, SENSITIVITY, PREVALENCE, INTERVAL }; /* the first two are indexed by disease status */

static const struct lpd_parameter parameters[] = {
    [SPECIFICITY] = {"specificity", "the probability of a negative result without the disease", LPDIST_KIND_UNCERTAIN,
                     "0.9", .range = LPD_FROM(0, 1), .half = LPD_GENERATOR, .planning = true,
                     .other_names = LPD_NAMES("spec", "sp")},
    [SENSITIVITY] = {"sensitivity", "the probability of a positive result with the disease", LPDIST_KIND_UNCERTAIN,
                     "0.9", .range = LPD_FROM(0, 1), .half = LPD_GENERATOR, .planning = true,
                     .other_names = LPD_NAMES("sens", "se")},
    [PREVALENCE] = {"prevalence", "the probability that a recruit has the disease", LPDIST_KIND_UNCERTAIN, "0.5",
                    .range = LPD_BETWEEN(0, 1), .half = LPD_GENERATOR, .planning = true,
                    .other_names = LPD_NAMES("prev")},
    [INTERVAL] = {"interval", "the interval", LPDIST_KIND_CHOICE, .choices = LPD_NAMES(LPD_BINOMIAL_INTERVALS),
                  .half = LPD_ANALYSIS},
};

extern const struct lpd_model lpd_sensitivity_model;

static int wanted(const struct lpd_setup *setup) {
    return setup->model == &lpd_sensitivity_model ? SENSITIVITY : SPECIFICITY;
}

static lpdist_status prepare(struct lpd_setup *setup, struct lpd_message *message) {
    setup->effect[wanted(setup) == SENSITIVITY ? SPECIFICITY : SENSITIVITY] = LPD_NEVER;
    return LPDIST_OK;
}

static lpdist_status check_generator(const struct lpd_setup *setup, struct lpd_message *message) {
    return lpd_check_binomial_wald(setup, wanted(setup), INTERVAL, message);
}

static lpdist_status generate(lpdist_rep *rep, const struct lpd_setup *setup, const double *p) {
    int64_t n = lpdist_rep_n(rep);
    double *disease = lpdist_rep_alloc_sample(rep, n, 2), positive[2] = {1 - p[SPECIFICITY], p[SENSITIVITY]};
    if (!disease) return LPDIST_ERR_NOMEM;
    double *test = disease + n;
    lpd_fill_binary(lpdist_rep_rng(rep), disease, n, p[PREVALENCE]);
    lpdist_rng_fill_uniform(lpdist_rep_rng(rep), test, n);
    for (int64_t i = 0; i < n; i++) test[i] = test[i] < positive[(int)disease[i]];
    lpdist_rep_set_truth(rep, p[wanted(setup)]);
    return LPDIST_OK;
}

static lpdist_status analyse(lpdist_rep *rep, const struct lpd_setup *setup) {
    lpdist_status status = lpd_check_values(rep, 0, LPD_BINARY_VALUES);
    if (status == LPDIST_OK) status = lpd_check_values(rep, 1, LPD_BINARY_VALUES);
    if (status != LPDIST_OK) return status;
    const double *disease = lpdist_rep_column(rep, 0), *test = lpdist_rep_column(rep, 1);
    int64_t n = lpdist_rep_rows(rep);
    double other = !wanted(setup), units = lpd_sum_squares(disease, n, other);
    if (units == 0) return LPDIST_NO_INTERVAL;
    return lpd_report(rep, lpd_binomial_limits(rep, (enum lpd_binomial_interval)setup->value[INTERVAL],
                                               lpdist_rep_level(rep), lpd_rep_z(rep),
                                               lpd_sum_products(disease, test, n, other, other), units));
}

/* The length varies with the estimate, and with the number of recruits who count. */
static bool asymptotics(const struct lpd_setup *setup, const double *p, double *lambda, double *tau) {
    double right = p[wanted(setup)], share = wanted(setup) == SENSITIVITY ? p[PREVALENCE] : 1 - p[PREVALENCE];
    *lambda = sqrt(right * (1 - right) / share);
    if (tau) *tau = sqrt(pow(0.5 - right, 2) + right * (1 - right) * (1 - share) / 4) / share;
    return *lambda > 0;
}

#define DIAGNOSTIC_MODEL(those)                                                                                        \
    .units = "recruits, with and without the disease",                                                                 \
    .details = "Each recruit has the disease by chance, so the number " those " varies from study to study. The "      \
               "interval is for a proportion among them; a study with none gives no interval. Columns: disease, "      \
               "test (each 0 or 1).",                                                                                  \
    .parameters = parameters, .parameter_count = LPD_COUNT(parameters), .min_n = 1,                                    \
    .sample = LPD_COLUMNS({"disease", LPD_ROLE_GROUP}, {"test", LPD_ROLE_VALUE}), .prepare = prepare,                  \
    .check_generator = check_generator, .generate = generate, .analyse = analyse, .asymptotics = asymptotics

const struct lpd_model lpd_sensitivity_model = {
    .name = "sensitivity",
    .meaning = "the sensitivity of a diagnostic test",
    .example = "sensitivity=0.85 prevalence=0.2 --length 0.15 --probability 0.8",
    .subject = LPD_DIAGNOSIS,
    .other_names = LPD_NAMES("sens", "recall"),
    .keywords = LPD_NAMES("diagnosis"),
    .quantity = {"sensitivity", LPD_SHARE},
    DIAGNOSTIC_MODEL("with it"),
};

const struct lpd_model lpd_specificity_model = {
    .name = "specificity",
    .meaning = "the specificity of a diagnostic test",
    .example = "specificity=0.95 prevalence=0.2 --length 0.05 --probability 0.8",
    .subject = LPD_DIAGNOSIS,
    .other_names = LPD_NAMES("spec"),
    .keywords = LPD_NAMES("diagnosis"),
    .quantity = {"specificity", LPD_SHARE},
    DIAGNOSTIC_MODEL("without it"),
};
