/* The unit of measurement is the user's choice: data and a length in another unit need the same n. */
#include "reliability.h"

#include "base/text.h"

static const double units[] = {1e-40, 1e-9, 0.001, 7.3, 1e9, 1e40};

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
    {"mean sd=2^1 distribution=lognormal", 1, 1},
    {"paired-difference sd=10^1 rho=0.7 difference=3^1", 5, 1, true},
    {"mean-difference sd=4^1 ratio=2", 3, 1, true},
    {"mean-difference sd=4^1 sd2=2^1 interval=welch", 3, 1},
    {"contrast sd=3^1 contrast=1^1", 2, 1},
    {"regression sd=2^1 sd_x=1.5 covariates=2 slope=1^1", 0.7, 1},
    {"regression sd=2 sd_x=1.5^1 covariates=2 slope=1^-1", 0.7, -1},
    {"sd sd=2^1", 0.7, 1, true},
    {"variance sd=2^1", 3, 2, true},
    {"bayes-mean prior_n=10 prior_rate=2^2 prior_mean=3^1", 0.6, 1, true},
    {"bayes-mean prior_n=10 prior_rate=2^2 truth=fixed sd=1^1 mean=0.5^1", 0.5, 1, true},
    {"bland-altman sd=5^1 bias=1^1", 4, 1},
    {"net-benefit cost_rate1=0.0014^-1 cost_rate2=0.0016^-1 willingness_to_pay=1000^1 resamples=200", 600, 1},
    {"resample data=4.1^1;5.3^1;2.8^1;6.9^1;4.4^1;9.2^1 resamples=200", 1.2, 1},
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
                int64_t rescaled = n_of(study, method, units[i]);
                if (rescaled != n)
                    fail_msg("%s needs %d, but %d in units of %g", study->words, (int)n, (int)rescaled, units[i]);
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
