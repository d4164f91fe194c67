/* Past a limit, or where the work would be absurd, the refusal is quick and clear: each case runs in a child process
 * that has 2 GB of address space and 5 s of processor time. */
#include "reliability.h"

#include "base/text.h"

#include <stdio.h>
#include <sys/resource.h>
#include <sys/wait.h>
#include <unistd.h>

struct request {
    const char *model; /* NULL for the t interval by callbacks */
    lpdist_method method;
    double length, probability; /* 0 for the unknown */
    int64_t n, repetitions;
    lpdist_status status;
    const char *cause; /* part of the message */
    lpdist_analysis_fn analyse;
};

static lpdist_status never_shrinks(lpdist_rep *rep, double *length, void *user) {
    *length = 1 + lpdist_rng_uniform(lpdist_rep_rng(rep));
    return LPDIST_OK;
}

static lpdist_status never_fits(lpdist_rep *rep, double *length, void *user) { return LPDIST_NO_INTERVAL; }

static lpdist_status hoards(lpdist_rep *rep, double *length, void *user) {
    while (lpdist_rep_scratch(rep, 100000000)) continue;
    return LPDIST_ERR_NOMEM;
}

#define VERIFIED LPDIST_METHOD_VERIFIED

static const struct request requests[] = {
    {NULL, VERIFIED, 0.5, 0, 1000000001, 100, LPDIST_ERR_INVALID, "1e9"},
    {NULL, VERIFIED, 0.5, 0.8, 0, 10000001, LPDIST_ERR_INVALID, "1e7"},
    {NULL, VERIFIED, 0.5, 0, 1000000000, 100, LPDIST_ERR_LIMIT, "GiB"},
    {NULL, VERIFIED, 0.5, 0.8, 0, 100, LPDIST_ERR_LIMIT, "GiB", hoards},
    {NULL, VERIFIED, 0.5, 0.8, 0, 10000, LPDIST_ERR_UNREACHABLE, "", never_shrinks},
    {NULL, VERIFIED, 0.5, 0.8, 0, 10000, LPDIST_ERR_UNREACHABLE, "no interval", never_fits},
    {NULL, VERIFIED, 0.5, 0.9999999, 0, 10000, LPDIST_ERR_INVALID, "repetitions"},
    {NULL, VERIFIED, 1e-9, 0.8, 0, 10000, LPDIST_ERR_UNREACHABLE, "largest"},
    {NULL, LPDIST_METHOD_TWO_POINT, 1e-9, 0.8, 0, 10000, LPDIST_ERR_UNREACHABLE, "largest"},
    {NULL, LPDIST_METHOD_ASYMPTOTIC, 1e-9, 0.8, 0, 10000, LPDIST_ERR_UNREACHABLE, "largest"},
    {NULL, LPDIST_METHOD_GRID, 1e-9, 0.8, 0, 10000, LPDIST_ERR_UNREACHABLE, "largest"},
    {"mean", VERIFIED, 0.001, 0, 10000000, 10000000, LPDIST_ERR_LIMIT, "limit"},
    {"mean", VERIFIED, 0.002, 0.8, 0, 10000000, LPDIST_ERR_LIMIT, "limit"},
    {"mean", LPDIST_METHOD_GRID, 0.002, 0.8, 0, 1000000, LPDIST_ERR_LIMIT, "limit"},
    {"net-benefit resamples=1000000", VERIFIED, 1, 0, 1000000, 10000, LPDIST_ERR_LIMIT, "limit"},
};

static lpdist_design *design_for(const struct request *request, lpdist_design *design) {
    lpdist_design_set_method(design, request->method);
    lpdist_design_set_repetitions(design, request->repetitions);
    if (request->length > 0) ask_for_length(design, request->length);
    if (request->probability > 0) lpdist_design_set_probability(design, request->probability);
    if (request->n) lpdist_design_set_n(design, request->n);
    return design;
}

/* A sanitizer reserves terabytes of address space, and is many times slower. */
static void cap_resources(void) {
#ifdef SANITIZED
    setrlimit(RLIMIT_CPU, &(struct rlimit){100, 100});
#else
    setrlimit(RLIMIT_CPU, &(struct rlimit){5, 5});
    setrlimit(RLIMIT_AS, &(struct rlimit){2000000000, 2000000000});
#endif
}

/* Frees the design. */
static bool is_refused(const char *name, const struct request *request, lpdist_design *design) {
    pid_t child = fork();
    if (child == 0) {
        cap_resources();
        lpdist_result *result = NULL;
        lpdist_status status = lpdist_solve(design_for(request, design), &result);
        const char *message = lpdist_result_message(result);
        bool refused = status == request->status && *message && strstr(message, request->cause);
        if (!refused) print_error("%s: %s\n", lpdist_status_text(status), message);
        _exit(!refused);
    }
    int status = -1;
    assert_int_equal(waitpid(child, &status, 0), child);
    if (status) print_error("    in %s%s\n", name, WIFSIGNALED(status) ? ", which crashed or ran out of time" : "");
    lpdist_design_free(design);
    return status == 0;
}

static void absurd_requests_are_refused(void **state) {
    int faults = 0;
    for (int i = 0; i < LPD_COUNT(requests); i++) {
        const struct request *request = &requests[i];
        lpdist_design *design = request->model ? design_from(request->model) : NULL;
        if (!design) {
            lpdist_generator *generator = NULL;
            lpdist_analysis *analysis = NULL;
            assert_ok(lpdist_generator_new(normal_sample, NULL, &generator));
            assert_ok(lpdist_analysis_new(request->analyse ? request->analyse : t_interval, NULL, &analysis));
            assert_ok(lpdist_design_new(generator, analysis, &design));
            lpdist_generator_free(generator);
            lpdist_analysis_free(analysis);
        }
        char name[32];
        snprintf(name, sizeof name, "request %d", i);
        faults += !is_refused(name, request, design);
    }
    assert_int_equal(faults, 0);
}

static void every_model_refuses_a_length_out_of_reach(void **state) {
    static const struct request request = {NULL, LPDIST_METHOD_AUTO, 1e-12, 0.8, 0, 10000, LPDIST_ERR_UNREACHABLE, ""};
    int faults = 0;
    for (int index = 0; lpdist_catalogue(index); index++) {
        lpdist_model *model = NULL;
        lpdist_design *design = NULL;
        assert_ok(example_model(index, &model));
        assert_ok(lpdist_model_design(model, &design));
        lpdist_model_free(model);
        faults += !is_refused(lpdist_catalogue(index), &request, design);
    }
    assert_int_equal(faults, 0);
}

int test_limits(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(absurd_requests_are_refused),
        cmocka_unit_test(every_model_refuses_a_length_out_of_reach),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
