/* The search along the saw-tooth of an interval between order statistics. everyday/values.c holds single values. */
#include "suite.h"

static lpdist_result *solve_exactly(const char *model, double length, int64_t n, double probability) {
    lpdist_design *design = design_from(model);
    assert_ok(lpdist_design_set_method(design, LPDIST_METHOD_EXACT));
    assert_ok(lpdist_design_set_length(design, length));
    assert_ok(n ? lpdist_design_set_n(design, n) : lpdist_design_set_probability(design, probability));
    lpdist_result *result = NULL;
    assert_ok(lpdist_solve(design, &result));
    lpdist_design_free(design);
    return result;
}

static double probability_at(const char *model, double length, int64_t n) {
    lpdist_result *result = solve_exactly(model, length, n, NAN);
    double probability = lpdist_result_value(result, LPDIST_FIELD_PROBABILITY);
    lpdist_result_free(result);
    return probability;
}

static void the_search_over_order_statistics_equals_a_walk(void **state) {
    static const struct {
        const char *model;
        double length, probability;
    } designs[] = {
        {"quantile quantile=0.5 sd=1", 0.9, 0.8},
        {"quantile quantile=0.95 sd=1", 1.2, 0.9},
        {"quantile quantile=0.2 sd=2 distribution=lognormal", 0.8, 0.3},
        {"quantile quantile=0.75 sd=1 mean=9 distribution=t df=3", 0.8, 0.99},
    };
    int teeth = 0;
    for (int i = 0; i < LPD_COUNT(designs); i++) {
        lpdist_result *result = solve_exactly(designs[i].model, designs[i].length, 0, designs[i].probability);
        int64_t n = lpdist_result_n(result);
        int64_t n_first = (int64_t)lpdist_result_value(result, LPDIST_FIELD_N_FIRST);
        lpdist_result_free(result);

        int64_t first_pass = 0;
        int64_t last_failure = 0;
        for (int64_t size = 2; size < n + 60; size++) {
            if (probability_at(designs[i].model, designs[i].length, size) < designs[i].probability) last_failure = size;
            else if (first_pass == 0) first_pass = size;
        }
        assert_int_equal(n_first, first_pass);
        assert_int_equal(n, last_failure + 1);
        teeth += n_first < n;
    }
    assert_true(teeth > 0);
}

int run_exact_tests(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(the_search_over_order_statistics_equals_a_walk),
    };
    return cmocka_run_group_tests_name("exact", tests, NULL, NULL);
}
