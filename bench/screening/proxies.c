#include "proxies.h"

#include "numeric/distribution.h"

#include <math.h>
#include <string.h>

#define ROWS 4
#define COLUMNS 3
#define LEVEL 0.95

const struct proxied proxied_studies[] = {
    {"given", SIGNAL, 0.2},
    {"learned", LEARNED, 0.2},
    {"given, residual 0.05", SIGNAL, 0.05},
    {"given, residual 0.5", SIGNAL, 0.5},
    {"given, q = 0.5", SIGNAL, 0.2, .probability = 0.5},
    {"given, q = 0.95", SIGNAL, 0.2, .probability = 0.95},
    {"given, given-coverage", SIGNAL, 0.2, .criterion = "given-coverage"},
    {"given, mean-length", SIGNAL, 0.2, .criterion = "mean-length"},
    {"noise, given", NOISE, 0.2},
    {"noise, learned", LEARNED, 1},
    {"reversed", REVERSED, 0.2},
    {"good at even n only", FICKLE, 0.2},
    {"2% fail at random", SIGNAL, 0.2, .failure = 0.02},
    {"best-looking 2% fail", SIGNAL, 0.2, 0, 0.02},
    {"a hidden 2% fail", SIGNAL, 0.2, 0.3, 0.32},
    {"a hidden 0.5% fail", SIGNAL, 0.2, 0.3, 0.305},
    {0},
};

static double log_sd(double n) { return 2 / sqrt(n); }

static lpdist_status generate(lpdist_rep *rep, void *user) {
    double *table = lpdist_rep_alloc_sample(rep, ROWS, COLUMNS);
    if (!table) return LPDIST_ERR_NOMEM;
    double sd = sqrt(ROWS / (double)lpdist_rep_n(rep));
    lpdist_rng_fill_normal(lpdist_rep_rng(rep), table, (int64_t)ROWS * COLUMNS, 0, sd);
    lpdist_rep_set_truth(rep, 0);
    return LPDIST_OK;
}

/* Standard normal. */
static double signal_of(const lpdist_rep *rep) {
    static const double weight[COLUMNS] = {0.8, -0.6, 0};
    double sum = 0;
    for (int j = 0; j < COLUMNS; j++)
        for (int i = 0; i < ROWS; i++) sum += weight[j] * lpdist_rep_column(rep, j)[i] / ROWS;
    return sum * sqrt((double)lpdist_rep_n(rep));
}

static lpdist_status analyse(lpdist_rep *rep, double *length, void *user) {
    const struct proxied *study = user;
    lpdist_rng *rng = lpdist_rep_rng(rep);
    double n = (double)lpdist_rep_n(rep);
    double signal = signal_of(rep);
    double place = lpd_normal_cdf(signal);
    if (place >= study->hidden_from && place < study->hidden_to) return LPDIST_NO_INTERVAL;
    if (lpdist_rng_uniform(rng) < study->failure) return LPDIST_NO_INTERVAL;

    double z = sqrt(1 - study->residual * study->residual) * signal + study->residual * lpdist_rng_normal(rng, 0, 1);
    double half = exp(log_sd(n) * z) / sqrt(n) / 2;
    double estimate = lpdist_rng_uniform(rng) < LEVEL ? 0 : 2 * half;
    lpdist_rep_set_interval(rep, estimate, estimate - half, estimate + half);
    return LPDIST_OK;
}

static lpdist_status proxy(lpdist_rep *rep, double *length, void *user) {
    const struct proxied *study = user;
    double n = (double)lpdist_rep_n(rep);
    bool is_noise = study->proxy == NOISE || (study->proxy == FICKLE && lpdist_rep_n(rep) % 2);
    double z = is_noise ? lpdist_rep_column(rep, COLUMNS - 1)[0] * sqrt(n / ROWS) : signal_of(rep);
    double variance = exp(2 * log_sd(n) * z) / n;
    *length = study->proxy == REVERSED ? 1 / variance : 37 * variance;
    return LPDIST_OK;
}

static bool is_of_mean(const struct proxied *study) {
    return study->criterion && strcmp(study->criterion, "mean-length") == 0;
}

static double probability_of(const struct proxied *study) {
    return study->probability > 0 ? study->probability : PROXIED_PROBABILITY;
}

lpdist_design *proxied_design(struct proxied *study, lpdist_method method, enum question question) {
    lpdist_generator *generator;
    lpdist_analysis *analysis, *cheap;
    lpdist_design *design;
    lpdist_generator_new(generate, NULL, &generator);
    lpdist_analysis_new(analyse, study, &analysis);
    lpdist_analysis_new(proxy, study, &cheap);
    lpdist_design_new(generator, analysis, &design);
    lpdist_design_set_method(design, method);
    if (method == LPDIST_METHOD_SCREENED && study->proxy != LEARNED) lpdist_design_set_proxy(design, cheap);
    if (question != FIND_N) lpdist_design_set_n(design, proxied_n(study));
    if (question != FIND_LENGTH) lpdist_design_set_length(design, PROXIED_LENGTH);
    if (study->criterion) lpdist_design_set(design, "criterion", study->criterion);
    if (!is_of_mean(study) && question != FIND_PROBABILITY)
        lpdist_design_set_probability(design, probability_of(study));
    lpdist_generator_free(generator);
    lpdist_analysis_free(analysis);
    lpdist_analysis_free(cheap);
    return design;
}

/* The hidden samples are few enough to be given the signal in their middle. */
double proxied_curve(const struct proxied *study, double n, double length) {
    double z = log(length * sqrt(n)) / log_sd(n);
    double within = lpd_normal_cdf(z);
    double hidden = study->hidden_to - study->hidden_from;
    if (hidden > 0) {
        double signal = lpdist_normal_quantile(study->hidden_from + hidden / 2);
        within -= hidden * lpd_normal_cdf((z - sqrt(1 - study->residual * study->residual) * signal) / study->residual);
    }
    return (1 - study->failure) * within;
}

static bool passes(const struct proxied *study, double n, double length) {
    if (is_of_mean(study)) return exp(log_sd(n) * log_sd(n) / 2) / sqrt(n) <= length;
    return proxied_curve(study, n, length) >= probability_of(study);
}

static double length_reached(const struct proxied *study, double n) {
    double low = 0;
    double high = 1;
    while (high - low > 1e-12) {
        double middle = (low + high) / 2;
        if (passes(study, n, middle)) high = middle;
        else low = middle;
    }
    return high;
}

int64_t proxied_n(const struct proxied *study) {
    int64_t n = 100;
    while (!passes(study, (double)n, PROXIED_LENGTH)) n++;
    return n;
}

static double curve_error(const struct proxied *study, const lpdist_result *result) {
    enum { POINTS = 10 };
    double from = (double)lpdist_result_quantile(result, 0.05);
    double to = (double)lpdist_result_quantile(result, 0.95);
    double worst = 0;
    for (int i = 0; from > 0 && to > 0 && i <= POINTS; i++) {
        int64_t n = llround(from + (to - from) * i / POINTS);
        worst = fmax(worst, fabs(lpdist_result_curve(result, n) - proxied_curve(study, (double)n, PROXIED_LENGTH)));
    }
    return worst;
}

static double square(double x) { return x * x; }

static void add_run(const struct proxied *study, int64_t true_n, const lpdist_result *result, struct performance *sum) {
    double value[LPDIST_FIELD_ANALYSES_WORTH + 1];
    for (int field = 0; field <= LPDIST_FIELD_ANALYSES_WORTH; field++)
        value[field] = lpdist_result_value(result, field);
    double reached = proxied_curve(study, value[LPDIST_FIELD_N], PROXIED_LENGTH);
    sum->bias += value[LPDIST_FIELD_N] - true_n;
    sum->mean_square += square(value[LPDIST_FIELD_N] - true_n);
    sum->covered += value[LPDIST_FIELD_N_LOW] <= true_n && true_n <= value[LPDIST_FIELD_N_HIGH];
    sum->probability_z += square((value[LPDIST_FIELD_PROBABILITY] - reached) / value[LPDIST_FIELD_PROBABILITY_SE]);
    sum->coverage_z += square((value[LPDIST_FIELD_COVERAGE] - LEVEL) / value[LPDIST_FIELD_COVERAGE_SE]);
    sum->curve_error += curve_error(study, result);
    sum->analyses += value[LPDIST_FIELD_ANALYSES];
    sum->samples += value[LPDIST_FIELD_REPETITIONS];
    sum->worth += value[LPDIST_FIELD_ANALYSES_WORTH];
    for (int32_t i = 0; i < lpdist_result_warning_count(result); i++)
        sum->poor += lpdist_result_warning_code(result, i) == LPDIST_WARN_POOR_PROXY;
}

bool measure_performance(const struct proxied *study, lpdist_design *design, int seeds,
                         struct performance *performance) {
    struct performance sum = {0};
    int64_t true_n = proxied_n(study);
    for (int seed = 1; seed <= seeds; seed++) {
        lpdist_result *result;
        lpdist_design_set_seed(design, seed);
        lpdist_status status = lpdist_solve(design, &result);
        if (!status) add_run(study, true_n, result, &sum);
        lpdist_result_free(result);
        if (status) return false;
    }
    double bias = sum.bias / seeds;
    *performance = (struct performance){
        .runs = seeds,
        .bias = bias,
        .bias_se = sqrt((sum.mean_square / seeds - bias * bias) / (seeds - 1)),
        .mean_square = sum.mean_square / seeds,
        .covered = sum.covered / seeds,
        .probability_z = sqrt(sum.probability_z / seeds),
        .coverage_z = sqrt(sum.coverage_z / seeds),
        .curve_error = sum.curve_error / seeds,
        .analyses = sum.analyses / seeds,
        .samples = sum.samples / seeds,
        .worth = sum.worth / seeds,
        .poor = sum.poor / seeds,
    };
    return true;
}

bool measure_given_n(const struct proxied *study, lpdist_design *design, enum question question, int seeds,
                     struct given_n_performance *performance) {
    bool of_length = question == FIND_LENGTH;
    double n = (double)proxied_n(study);
    double truth = of_length ? length_reached(study, n) : proxied_curve(study, n, PROXIED_LENGTH);
    struct given_n_performance mean = {0};
    double squared_error = 0;
    for (int seed = 1; seed <= seeds; seed++) {
        lpdist_result *result;
        lpdist_design_set_seed(design, seed);
        lpdist_status status = lpdist_solve(design, &result);
        double error = lpdist_result_value(result, of_length ? LPDIST_FIELD_LENGTH : LPDIST_FIELD_PROBABILITY) - truth;
        double se = lpdist_result_value(result, of_length ? LPDIST_FIELD_LENGTH_SE : LPDIST_FIELD_PROBABILITY_SE);
        mean.analyses += lpdist_result_value(result, LPDIST_FIELD_ANALYSES) / seeds;
        lpdist_result_free(result);
        if (status) return false;
        mean.bias += error / seeds;
        mean.rms += square(error / se) / seeds;
        mean.covered += (fabs(error) <= 1.96 * se) / (double)seeds;
        squared_error += square(error) / seeds;
    }
    mean.bias /= sqrt(squared_error);
    mean.bias_se = 1 / sqrt(seeds);
    mean.rms = sqrt(mean.rms);
    mean.work = mean.analyses * squared_error;
    *performance = mean;
    return true;
}
