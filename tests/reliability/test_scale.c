/* The unit of measurement is the user's choice: data and a length in another unit need the same n. */
#include "reliability.h"

#include "numeric/text.h"

static const double units[] = {1e-60, 1e-9, 0.001, 7.3, 1e9, 1e60};

static int64_t n_for(lpdist_design *design, lpdist_method method, double length) {
    lpdist_result *result = NULL;
    assert_ok(lpdist_design_set_method(design, method) | lpdist_design_set_length(design, length) |
              lpdist_design_set_probability(design, 0.8) | lpdist_design_set_repetitions(design, 200));
    lpdist_status status = lpdist_solve(design, &result);
    if (status) fail_msg("with a length of %g: %s", length, lpdist_result_message(result));
    int64_t n = lpdist_result_n(result);
    lpdist_result_free(result);
    lpdist_design_free(design);
    return n;
}

static int64_t n_by_callbacks(lpdist_method method, double unit) {
    lpdist_design *design = NULL;
    assert_ok(callback_design(normal_sample, t_interval, &unit, &design));
    return n_for(design, method, 0.5 * unit);
}

static void every_method_ignores_the_unit(void **state) {
    for (int method = LPDIST_METHOD_VERIFIED; method <= LPDIST_METHOD_GRID; method++) {
        int64_t n = n_by_callbacks(method, 1);
        for (int i = 0; i < LPD_COUNT(units); i++) assert_int_equal(n_by_callbacks(method, units[i]), n);
    }
}

/* A number followed by ^k is multiplied by the unit to the power k. */
static const struct study {
    const char *words;
    double length;
    int power; /* of the length */
    bool exact;
} studies[] = {
    {"mean sd=2^1 mean=5^1", 1, 1, true},
    {"mean sd=pilot(2^1,20)", 1, 1, true},
    {"agreement margin=0.18^1 intercept=-0.01^1 mean=4.82^1 subject_sd=0.22^1 sd1=0.06^1 sd2=0.09^1", 0.08, 0},
    {"survival-quantile distribution=weibull median=1000^1 follow_up=3000^1 rounding=0", 400, 1},
    {"cox median=12^1 accrual=24^1 follow_up=12^1 loss_rate=0.01^-1", 1.2, 0},
    {"gee cluster_size=5 difference=0.3^1 sd=1^1", 0.5, 1},
};

static int64_t n_of(const struct study *study, lpdist_method method, double unit) {
    char words[512] = "";
    for (const char *c = study->words; *c;) {
        char *end;
        double value = strtod(c, &end);
        if (*c != ' ' && end > c && *end == '^') {
            lpd_append_number(words, sizeof words, value * pow(unit, (double)strtol(end + 1, &end, 10)));
            c = end;
        } else {
            lpd_append(words, sizeof words, "%c", *c++);
        }
    }
    return n_for(design_from(words), method, study->length * pow(unit, study->power));
}

static void every_model_with_a_unit_ignores_it(void **state) {
    for (const struct study *study = studies; study < studies + LPD_COUNT(studies); study++)
        for (int method = study->exact ? LPDIST_METHOD_EXACT : LPDIST_METHOD_VERIFIED; method <= LPDIST_METHOD_VERIFIED;
             method++) {
            int64_t n = n_of(study, method, 1);
            assert_true(n > 10);
            for (int i = 0; i < LPD_COUNT(units); i++) {
                double unit = pow(units[i], abs(study->power) == 2 || strstr(study->words, "^2") ? 0.5 : 1);
                int64_t rescaled = n_of(study, method, unit);
                if (rescaled != n)
                    fail_msg("%s needs %d, but %d in units of %g", study->words, (int)n, (int)rescaled, unit);
            }
        }
}

int test_scale(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(every_method_ignores_the_unit),
        cmocka_unit_test(every_model_with_a_unit_ignores_it),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
