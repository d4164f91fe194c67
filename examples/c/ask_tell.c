/* Runs the repetitions in a loop of its own, with no callbacks, and moves the search through a checkpoint halfway. */
#include <gsl/gsl_randist.h>
#include <inttypes.h>
#include <lpdist/lpdist.h>
#include <math.h>
#include <stdio.h>
#include <stdlib.h>

#define AT_ONCE 100

/* The length of Student's interval for n standard normal values. It stands for any program of yours. */
static double simulate(gsl_rng *rng, int64_t number, int64_t n) {
    gsl_rng_set(rng, (unsigned long)number + 1); /* GSL takes 0 for its default seed */
    return 2 * lpdist_t_quantile(0.975, n - 1.0) * sqrt(gsl_ran_chisq(rng, n - 1.0) / (n - 1.0) / n);
}

static lpdist_status run(lpdist_search *search, gsl_rng *rng, int64_t stop) {
    lpdist_status status = LPDIST_OK;
    while (!status) {
        lpdist_task task;
        int64_t number[AT_ONCE], n[AT_ONCE], count;
        status = lpdist_search_ask_all(search, &task, number, n, NULL, AT_ONCE, &count);
        if (status || count == 0 || number[0] >= stop) break;
        for (int64_t i = 0; !status && i < count && i < AT_ONCE; i++)
            status = lpdist_search_tell_length(search, task, number[i], simulate(rng, number[i], n[i]));
    }
    return status;
}

static lpdist_status hand_over(const lpdist_search *search, lpdist_search *fresh) {
    size_t size;
    lpdist_status status = lpdist_search_save(search, NULL, 0, &size);
    void *bytes = status ? NULL : malloc(size);
    status = bytes ? lpdist_search_save(search, bytes, size, &size) : LPDIST_ERR_NOMEM;
    if (!status) status = lpdist_search_load(fresh, bytes, size);
    free(bytes);
    return status;
}

int main(void) {
    lpdist_design *design;
    lpdist_search *search, *fresh;
    lpdist_result *result;
    lpdist_design_new(NULL, NULL, &design);
    lpdist_design_set_length(design, 0.5);
    lpdist_design_set_probability(design, 0.8);
    lpdist_design_set_label(design, "t interval, normal data");
    lpdist_search_new(design, &search);
    lpdist_search_new(design, &fresh);

    gsl_rng *rng = gsl_rng_alloc(gsl_rng_mt19937);
    if (!run(search, rng, 5000) && !hand_over(search, fresh)) run(fresh, rng, INT64_MAX);
    lpdist_status status = lpdist_search_result(fresh, &result);
    if (status == LPDIST_OK) printf("n = %" PRId64 "\n", lpdist_result_n(result));
    else fprintf(stderr, "%s\n", lpdist_result_message(result));

    gsl_rng_free(rng);
    lpdist_result_free(result);
    lpdist_search_free(fresh);
    lpdist_search_free(search);
    lpdist_design_free(design);
    return status != LPDIST_OK;
}
