/* Let Z be the standardised linear predictor, r its risk, and p = E(r) the prevalence. Of two people, one is a case
 * and the other not with probability 2 p (1 - p), and the case has the higher risk more often than the lower by the
 * mean of |r1 - r2|. As risk rises with Z, that mean is 2 E(r (2 Phi(Z) - 1)). So C needs only a single integral. */
#include "models/diagnosis/risk_model.h"

#include "numeric/distribution.h"
#include "numeric/kernels.h"
#include "numeric/moments.h"
#include "numeric/root.h"

#include <math.h>

/* The trapezoid rule, whose error for these integrands is about exp(-2 pi^2 / (sd x SPACING)). */
enum { NODES = 201 };
#define SPACING 0.1

/* Every prevalence and C that is allowed has its predictor within these. */
#define LARGEST_SD 16.0
#define LOWEST_MEAN (-100.0)
#define TOLERANCE 1e-9

struct rule {
    double z[NODES];
    double weight[NODES];
    double rank_weight[NODES]; /* times 2 Phi(z) - 1 */
};

static void make_rule(struct rule *rule) {
    for (int i = 0; i < NODES; i++) {
        double z = SPACING * (i - (NODES - 1) / 2.0);
        rule->z[i] = z;
        rule->weight[i] = SPACING * lpd_normal_density(z);
        rule->rank_weight[i] = rule->weight[i] * erf(z / M_SQRT2);
    }
}

/* For a mean of 0 or less. The callers mirror the rest, since 1 - p would lose its digits. */
static struct lpd_risk_model integrate(const struct rule *rule, double mean, double sd) {
    double risk[NODES];
    for (int i = 0; i < NODES; i++) risk[i] = mean + sd * rule->z[i];
    lpd_kernels()->expit(risk, NODES);
    double p = lpd_sum_products(risk, rule->weight, NODES, 0, 0);
    double c = 0.5 + lpd_sum_products(risk, rule->rank_weight, NODES, 0, 0) / (2 * p * (1 - p));
    return (struct lpd_risk_model){mean, sd, p, c};
}

/* The same model, for the absence of the outcome. */
static struct lpd_risk_model mirror(struct lpd_risk_model model) {
    return (struct lpd_risk_model){-model.mean, model.sd, 1 - model.prevalence, model.c};
}

struct lpd_risk_model lpd_risk_model_of_predictor(double mean, double sd) {
    if (mean > 0) return mirror(lpd_risk_model_of_predictor(-mean, sd));
    struct rule rule;
    make_rule(&rule);
    return integrate(&rule, mean, sd);
}

struct search {
    struct rule rule;
    struct lpd_risk_model model; /* the prevalence and C that are wanted, and the predictor that was tried last */
};

static double prevalence_excess(double mean, void *context) {
    const struct search *search = context;
    return log(integrate(&search->rule, mean, search->model.sd).prevalence / search->model.prevalence);
}

/* Tries this SD, with the mean that gives it the right prevalence. */
static double c_excess(double sd, void *context) {
    struct search *search = context;
    search->model.sd = sd;
    search->model.mean = lpd_root(prevalence_excess, search, LOWEST_MEAN, 1, TOLERANCE);
    return integrate(&search->rule, search->model.mean, sd).c - search->model.c;
}

struct lpd_risk_model lpd_risk_model_of_performance(double prevalence, double c) {
    if (prevalence > 0.5) return mirror(lpd_risk_model_of_performance(1 - prevalence, c));
    struct search search = {.model = {.prevalence = prevalence, .c = c}};
    make_rule(&search.rule);
    c_excess(lpd_root(c_excess, &search, 0, LARGEST_SD, TOLERANCE), &search);
    return search.model;
}
