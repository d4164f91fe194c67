#include "field.h"

#include "numeric/distribution.h"

#include <math.h>

#define TAIL 0.975 /* of a 95% interval */

const struct field fields[] = {
    {"length, n near 15", 0.05, 20, 0.4, 0},    {"length, n near 70", 0.25, 20, 0.3, 0},
    {"length, n near 900", 0.1, 5, 0.06, 0},    {"length, flat costs", 0.5, 100, 0.25, 0},
    {"length, best at an end", 0.9, 1, 0.4, 0}, {"power, n near 70", 0.25, 20, 0, 0.2},
    {"power, n near 650", 0.1, 5, 0, 0.05},     {NULL},
};

static double sd_of_unit(const struct entrant *entrant) {
    double icc = entrant->field->icc;
    return sqrt(icc + (1 - icc) / entrant->replicates);
}

static lpdist_status no_sample(lpdist_rep *rep, void *user) {
    lpdist_rep_set_truth(rep, ((const struct entrant *)user)->field->effect);
    return LPDIST_OK;
}

/* It draws the mean and the variance themselves, so that its time does not grow with n. */
static lpdist_status interval(lpdist_rep *rep, double *length, void *user) {
    const struct entrant *entrant = user;
    lpdist_rng *rng = lpdist_rep_rng(rep);
    double n = (double)lpdist_rep_n(rep), df = n - 1;
    double se = sd_of_unit(entrant) / sqrt(n);
    double mean = lpdist_rng_normal(rng, entrant->field->effect, se);
    double half = entrant->field->effect > 0
                      ? lpdist_normal_quantile(TAIL) * se
                      : lpdist_t_quantile(TAIL, df) * se * sqrt(lpdist_rng_gamma(rng, df / 2, df / 2));
    lpdist_rep_set_interval(rep, mean, mean - half, mean + half);
    return LPDIST_OK;
}

double true_probability(const struct entrant *entrant, int64_t n) {
    const struct field *field = entrant->field;
    double se = sd_of_unit(entrant) / sqrt((double)n), df = (double)n - 1;
    if (field->effect == 0)
        return lpd_chisq_cdf(df * pow(field->length / (2 * lpdist_t_quantile(TAIL, df) * se), 2), df);
    double z = lpdist_normal_quantile(TAIL);
    return lpd_normal_cdf(field->effect / se - z) + lpd_normal_cdf(-field->effect / se - z);
}

int64_t true_n(const struct entrant *entrant, double probability) {
    int64_t n = 2;
    while (true_probability(entrant, n) < probability) n++;
    return n;
}

double entrant_cost(int64_t n1, int64_t n2, void *entrant) {
    const struct entrant *self = entrant;
    return (double)(n1 + n2) * (self->field->unit_cost + self->replicates);
}

double cost_over_least(struct entrant entrant[CANDIDATES], int candidate, double probability) {
    double cost[CANDIDATES], least = INFINITY;
    for (int i = 0; i < CANDIDATES; i++) {
        cost[i] = entrant_cost(true_n(&entrant[i], probability), 0, &entrant[i]);
        least = fmin(least, cost[i]);
    }
    return cost[candidate] / least;
}

lpdist_design *entrant_design(struct entrant *entrant, double probability, uint64_t seed) {
    lpdist_generator *generator = NULL;
    lpdist_analysis *analysis = NULL;
    lpdist_design *design = NULL;
    if (!lpdist_generator_new(no_sample, entrant, &generator) && !lpdist_analysis_new(interval, entrant, &analysis))
        lpdist_design_new(generator, analysis, &design);
    lpdist_generator_free(generator);
    lpdist_analysis_free(analysis);
    if (entrant->field->effect > 0) lpdist_design_set_condition(design, NULL, LPDIST_CONDITION_EXCLUDES, 0);
    else lpdist_design_set_length(design, entrant->field->length);
    if (probability > 0) lpdist_design_set_probability(design, probability);
    lpdist_design_set_seed(design, seed);
    return design;
}

static lpdist_status count(int64_t done, int64_t expected, void *repetitions) {
    *(int64_t *)repetitions = done;
    return LPDIST_OK;
}

lpdist_choice *field_choice(const struct field *field, struct entrant entrant[CANDIDATES], double probability,
                            uint64_t seed, int64_t *repetitions) {
    lpdist_choice *choice = NULL;
    lpdist_status status = lpdist_choice_new(&choice);
    for (int i = 0; !status && i < CANDIDATES; i++) {
        entrant[i] = (struct entrant){field, i + 1};
        lpdist_design *design = entrant_design(&entrant[i], probability, seed);
        if (repetitions) lpdist_design_set_progress(design, count, repetitions);
        status = lpdist_choice_add(choice, design, entrant_cost, &entrant[i]);
        lpdist_design_free(design);
    }
    if (!status) return choice;
    lpdist_choice_free(choice);
    return NULL;
}

int chosen_one(const lpdist_choice *choice) {
    int chosen = -1;
    for (int i = 0; i < CANDIDATES; i++) {
        lpdist_result *result = NULL;
        lpdist_choice_result(choice, i, &result);
        if (lpdist_result_value(result, LPDIST_FIELD_BEST) == 1) chosen = i;
        lpdist_result_free(result);
    }
    return chosen;
}
