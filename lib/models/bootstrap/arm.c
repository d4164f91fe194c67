#include "models/bootstrap/arm.h"

#include "numeric/distribution.h"

/* With v the upper tail of a patient's cost, Pr(effect = 0 | cost) is the derivative in v of Clayton's copula at
 * (1 - p, v), which is (1 + v^theta ((1 - p)^-theta - 1))^(-1 - 1/theta). */
struct copula {
    double theta, log_factor;
};

static struct copula copula_of(const struct lpd_arm *arm) {
    double theta = fmax(arm->theta, 1e-15); /* 0 is independence, as a limit */
    double power = -theta * log1p(-arm->p);
    return (struct copula){theta, power + log(-expm1(-power))};
}

static double failure_chance(struct copula copula, double log_tail) {
    return exp(-(1 + 1 / copula.theta) * log1p(exp(copula.theta * log_tail + copula.log_factor)));
}

/* The cost comes first and the effect given it, which spares the gamma quantile that the definition calls for. */
void lpd_arm_draw(const struct lpd_arm *arm, lpdist_rng *rng, int64_t count, double *effect, double *cost) {
    struct copula copula = copula_of(arm);
    lpdist_rng_fill_gamma(rng, cost, count, arm->shape, 1);
    lpdist_rng_fill_uniform(rng, effect, count);
    for (int64_t i = 0; i < count; i++) {
        effect[i] = effect[i] > failure_chance(copula, log(lpd_gamma_tail(cost[i], arm->shape)));
        cost[i] /= arm->rate;
    }
}

/* The tanh-sinh rule in v, from v = 2e-24 to 1 - 1e-11. Its step resolves the copula up to theta = 50. */
void lpd_cost_rule(double shape, struct lpd_cost_rule *rule) {
    const double first = -4, step = 1.0 / 32;
    rule->shape = shape;
    for (int i = 0; i < LPD_COST_NODES; i++) {
        double t = first + step * i, odds = exp(2 * sinh(t)), v = odds / (1 + odds);
        rule->weight[i] = step * 2 * cosh(t) * v / (1 + odds);
        rule->cost[i] = lpd_gamma_tail_quantile(v, shape);
        rule->log_tail[i] = log(v);
    }
}

struct lpd_group_moments lpd_arm_moments(const struct lpd_arm *arm, double worth, const struct lpd_cost_rule *rule) {
    struct lpd_cost_rule fresh;
    if (rule->shape != arm->shape) {
        lpd_cost_rule(arm->shape, &fresh);
        rule = &fresh;
    }
    struct copula copula = copula_of(arm);
    struct lpd_group_moments moments = {0};
    for (int i = 0; i < LPD_COST_NODES; i++) {
        double chance = failure_chance(copula, rule->log_tail[i]), saving = (arm->shape - rule->cost[i]) / arm->rate;
        double failure = saving - worth * arm->p, success = saving + worth * (1 - arm->p);
        double if_failure = chance * failure * failure, if_success = (1 - chance) * success * success;
        moments.second += rule->weight[i] * (if_failure + if_success);
        moments.fourth += rule->weight[i] * (if_failure * failure * failure + if_success * success * success);
    }
    return moments;
}
