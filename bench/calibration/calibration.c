#include "calibration.h"

#include <math.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#define CURVE_POINTS 60

static lpdist_status generate(lpdist_rep *rep, void *user) { return LPDIST_OK; }

static lpdist_status analyse(lpdist_rep *rep, double *length, void *user) {
    const struct known *known = user;
    *length = known->draw(lpdist_rep_rng(rep), (double)lpdist_rep_n(rep), known->p);
    return isnan(*length) ? LPDIST_NO_INTERVAL : LPDIST_OK;
}

static lpdist_design *from_callbacks(struct known *known) {
    lpdist_generator *generator;
    lpdist_analysis *analysis;
    lpdist_design *design;
    lpdist_generator_new(generate, NULL, &generator);
    lpdist_analysis_new(analyse, known, &analysis);
    lpdist_design_new(generator, analysis, &design);
    lpdist_generator_free(generator);
    lpdist_analysis_free(analysis);
    return design;
}

static lpdist_design *from_catalogue(const struct known *known) {
    char words[256], *rest = NULL;
    snprintf(words, sizeof words, "%s", known->name);
    lpdist_model *model;
    lpdist_design *design;
    lpdist_model_new(strtok_r(words, " ", &rest), &model);
    for (char *name; (name = strtok_r(NULL, "=", &rest));) lpdist_model_set(model, name, strtok_r(NULL, " ", &rest));
    lpdist_model_design(model, &design);
    lpdist_model_free(model);
    return design;
}

struct truth {
    const struct known *known;
    lpdist_result *exact; /* for a model */
};

static double true_curve(const struct truth *truth, int64_t n) {
    const struct known *known = truth->known;
    return truth->exact ? lpdist_result_curve(truth->exact, n) : known->curve((double)n, known->length, known->p);
}

static bool passes(const struct truth *truth, int64_t n) {
    if (truth->known->probability == 0) return n >= lpdist_result_n(truth->exact);
    return n >= 2 && true_curve(truth, n) >= truth->known->probability;
}

static bool is_right(const struct truth *truth, int64_t n) { return passes(truth, n) && !passes(truth, n - 1); }

static int64_t last_right(const struct truth *truth) {
    if (truth->exact) return lpdist_result_n(truth->exact);
    int64_t low = 1, high = 10000000;
    while (high - low > 1) *(passes(truth, (low + high) / 2) ? &high : &low) = (low + high) / 2;
    for (int64_t n = high, stop = 2 * high; truth->known->teeth && n < stop; n++)
        if (is_right(truth, n)) high = n;
    return high;
}

static int64_t nearest_right(const struct truth *truth, int64_t exact, int64_t n) {
    for (int64_t distance = 0; truth->known->teeth && distance < llabs(n - exact); distance++) {
        if (is_right(truth, n + distance)) return n + distance;
        if (is_right(truth, n - distance)) return n - distance;
    }
    return exact;
}

static double curve_error(const struct truth *truth, const lpdist_result *result) {
    double low = lpdist_result_value(result, LPDIST_FIELD_CURVE_LOW), worst = 0;
    double high = lpdist_result_value(result, LPDIST_FIELD_CURVE_HIGH);
    /* Half the points span the range, and half the stretch where the curve rises. */
    double from = fmax(low, (double)lpdist_result_quantile(result, 0.01));
    double to = fmax(from, fmin(high, (double)lpdist_result_quantile(result, 0.99)));
    for (int i = 0; i <= CURVE_POINTS; i++) {
        double share = (double)i / CURVE_POINTS;
        int64_t n = llround(i % 2 ? low * pow(high / low, share) : from * pow(to / from, share));
        worst = fmax(worst, fabs(lpdist_result_curve(result, n) - true_curve(truth, n)));
    }
    return worst;
}

static void add(const struct truth *truth, const lpdist_result *result, struct score *score) {
    int64_t n = lpdist_result_n(result);
    double low = lpdist_result_value(result, LPDIST_FIELD_N_LOW),
           high = lpdist_result_value(result, LPDIST_FIELD_N_HIGH);
    double error = (double)(n - nearest_right(truth, score->exact, n)), q = truth->known->probability;
    double inside = (double)nearest_right(truth, score->exact, isinf(high) ? 2 * n : (int64_t)((low + high) / 2));
    double cost = lpdist_result_value(result, LPDIST_FIELD_REPETITIONS), reached = true_curve(truth, n);
    double miss = lpdist_result_value(result, LPDIST_FIELD_PROBABILITY) - reached;
    score->answered++;
    score->bias += error;
    score->rms += error * error;
    score->covered += (low <= inside && inside <= high) || (low <= n - error && n - error <= high);
    if (q > 0) score->shortfall = fmax(score->shortfall, (q - reached) / sqrt(q * (1 - q) / CALIBRATION_REPETITIONS));
    score->probability_z += pow(miss / lpdist_result_value(result, LPDIST_FIELD_PROBABILITY_SE), 2);
    score->curve_error += curve_error(truth, result);
    score->mean_cost += cost;
    score->worst_cost = fmax(score->worst_cost, cost);
}

static void average(struct score *score) {
    double count = score->answered;
    score->bias /= count;
    score->rms = sqrt(score->rms / count);
    score->sd = sqrt(fmax(score->rms * score->rms - score->bias * score->bias, 0));
    score->covered /= count;
    score->probability_z = sqrt(score->probability_z / count);
    score->curve_error /= count;
    score->mean_cost /= count;
}

lpdist_design *design_of(struct known *known) {
    lpdist_design *design = known->draw ? from_callbacks(known) : from_catalogue(known);
    lpdist_design_set_length(design, known->length);
    lpdist_design_set_measure(design, known->measure);
    if (known->probability > 0) lpdist_design_set_probability(design, known->probability);
    else lpdist_design_set_criterion(design, LPDIST_CRITERION_MEAN_LENGTH);
    if (known->given_coverage) lpdist_design_set_criterion(design, LPDIST_CRITERION_GIVEN_COVERAGE);
    return design;
}

bool calibrate(const struct known *known, lpdist_method method, double tolerance, int seeds, struct score *score) {
    struct known process = *known;
    lpdist_design *design = design_of(&process);
    struct truth truth = {known};
    lpdist_design_set_method(design, LPDIST_METHOD_EXACT);
    bool valid = known->draw ? design != NULL : lpdist_solve(design, &truth.exact) == LPDIST_OK;
    *score = (struct score){.exact = valid ? last_right(&truth) : 0, .runs = seeds};

    lpdist_design_set_method(design, method);
    lpdist_design_set_threads(design, known->draw ? 1 : 0);
    if (tolerance > 0) lpdist_design_set_tolerance(design, tolerance);
    for (int seed = 1; valid && seed <= seeds; seed++) {
        lpdist_result *result;
        lpdist_design_set_seed(design, seed);
        if (lpdist_solve(design, &result) == LPDIST_OK) add(&truth, result, score);
        lpdist_result_free(result);
    }
    average(score);
    lpdist_result_free(truth.exact);
    lpdist_design_free(design);
    return valid;
}
