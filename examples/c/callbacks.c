/* Plans a study that no catalogue has: the hazard of Weibull failures of known shape, with censoring, a design prior,
 * and samples that give no interval. */
#include <gsl/gsl_randist.h>
#include <inttypes.h>
#include <lpdist/gsl.h>
#include <lpdist/lpdist.h>
#include <math.h>
#include <stdio.h>

struct study {
    double shape, follow_up;
};

static lpdist_status generate(lpdist_rep *rep, void *user) {
    const struct study *study = user;
    int64_t n = lpdist_rep_n(rep);
    double *time = lpdist_rep_alloc_sample(rep, n, 2);
    if (!time) return LPDIST_ERR_NOMEM;
    double *event = time + n;

    lpdist_rng *rng = lpdist_rep_rng(rep);
    double hazard = lpdist_rng_gamma(rng, 20, 100); /* a design prior: each repetition has its own truth */
    lpdist_rep_set_truth(rep, hazard);
    for (int64_t i = 0; i < n; i++) {
        double life = gsl_ran_weibull(lpdist_rng_gsl(rng), pow(hazard, -1 / study->shape), study->shape);
        time[i] = fmin(life, study->follow_up);
        event[i] = life <= study->follow_up;
    }
    return LPDIST_OK;
}

static lpdist_status analyse(lpdist_rep *rep, double *length, void *user) {
    const struct study *study = user;
    const double *time = lpdist_rep_column(rep, 0), *event = lpdist_rep_column(rep, 1);
    double events = 0, exposure = 0;
    for (int64_t i = 0; i < lpdist_rep_rows(rep); i++) {
        events += event[i];
        exposure += pow(time[i], study->shape);
    }
    if (events == 0) return LPDIST_NO_INTERVAL;

    double hazard = events / exposure;
    double factor = exp(lpdist_normal_quantile((1 + lpdist_rep_level(rep)) / 2) / sqrt(events));
    lpdist_rep_set_interval(rep, hazard, hazard / factor, hazard * factor);
    return LPDIST_OK;
}

static void report(const lpdist_result *result) {
    printf("n = %" PRId64 " (%.0f to %.0f), coverage %.3f\n", lpdist_result_n(result),
           lpdist_result_value(result, LPDIST_FIELD_N_LOW), lpdist_result_value(result, LPDIST_FIELD_N_HIGH),
           lpdist_result_value(result, LPDIST_FIELD_COVERAGE));
    for (int32_t i = 0; i < lpdist_result_warning_count(result); i++)
        printf("warning: %s\n", lpdist_result_warning_text(result, i));
}

int main(void) {
    struct study study = {.shape = 2, .follow_up = 1.5};
    lpdist_generator *generator;
    lpdist_analysis *analysis;
    lpdist_design *design;
    lpdist_result *result;
    lpdist_generator_new(generate, &study, &generator);
    lpdist_analysis_new(analyse, &study, &analysis);
    lpdist_design_new(generator, analysis, &design);
    lpdist_design_set_measure(design, LPDIST_MEASURE_RELATIVE);
    lpdist_design_set_length(design, 0.6);
    lpdist_design_set_probability(design, 0.9);
    lpdist_design_set_threads(design, 0);

    lpdist_status status = lpdist_solve(design, &result);
    if (status == LPDIST_OK) report(result);
    else fprintf(stderr, "%s\n", lpdist_result_message(result));
    lpdist_result_free(result);
    lpdist_design_free(design);
    lpdist_analysis_free(analysis);
    lpdist_generator_free(generator);
    return status != LPDIST_OK;
}
