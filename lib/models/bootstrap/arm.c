#include "models/bootstrap/arm.h"

#include "numeric/distribution.h"
#include "numeric/extremes.h"

#define ROOT_REACH 2.0
#define DOUBT 1e-9 /* by which the table's bounds are widened, for rounding */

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

static double chance_at_cost(struct copula copula, double shape, double cost) {
    return failure_chance(copula, log(lpd_gamma_tail(cost, shape)));
}

/* The root of a gamma variable is nearly normal, with a mean near the root of its shape and an SD near 1/2. So cells of
 * equal width in the root, over four such SDs each way, share the patients out well for any shape. */
void lpd_tabulate_chances(const struct lpd_arm *arm, int cells, struct lpd_chance_table *table) {
    double first_root = fmax(sqrt(arm->shape) - ROOT_REACH, 0);
    double width = (sqrt(arm->shape) + ROOT_REACH - first_root) / cells;
    table->arm = *arm;
    table->cells = cells;
    table->first_root = first_root;
    table->cells_a_root = 1 / width;

    struct copula copula = copula_of(arm);
    table->chance[0] = 0;
    for (int i = 0; i <= cells; i++) {
        double root = first_root + i * width;
        table->chance[i + 1] = chance_at_cost(copula, arm->shape, root * root);
    }
    table->chance[cells + 2] = 1;
}

static bool is_for(const struct lpd_chance_table *table, const struct lpd_arm *arm) {
    return table->arm.theta == arm->theta && table->arm.p == arm->p && table->arm.shape == arm->shape;
}

/* The cost comes first and the effect given it, which spares the gamma quantile that the definition calls for. The
 * chance of a failure rises with the cost, so the table's bounds on it decide nearly every patient's effect. */
void lpd_arm_draw(const struct lpd_arm *arm, const struct lpd_chance_table *table, lpdist_rng *rng, int64_t count,
                  double *effect, double *cost) {
    struct lpd_chance_table fresh;
    if (!is_for(table, arm)) {
        /* Its cells and the patients that they leave in doubt then cost about the same. */
        lpd_tabulate_chances(arm, (int)fmin(1 + sqrt(2 * (double)count), LPD_CHANCE_CELLS), &fresh);
        table = &fresh;
    }
    struct copula copula = copula_of(arm);
    lpdist_rng_fill_gamma(rng, cost, count, arm->shape, 1);
    lpdist_rng_fill_uniform(rng, effect, count);

    double last_place = table->cells + 1;
    for (int64_t i = 0; i < count; i++) {
        double place = 1 + (sqrt(cost[i]) - table->first_root) * table->cells_a_root;
        const double *bounds = &table->chance[(int)lpd_smaller(lpd_larger(place, 0), last_place)];
        double chance = bounds[0];
        bool in_doubt = (effect[i] > bounds[0] - DOUBT) & (effect[i] < bounds[1] + DOUBT);
        if (in_doubt) chance = chance_at_cost(copula, arm->shape, cost[i]);
        effect[i] -= chance;
    }
    double rate = arm->rate;
    for (int64_t i = 0; i < count; i++) effect[i] = effect[i] > 0 ? 1 : 0;
    for (int64_t i = 0; i < count; i++) cost[i] /= rate;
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
