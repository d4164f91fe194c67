/* The analyses against R, and the samples and parameters that they must refuse. */
#include "suite.h"

#include "stored_intervals.h"

/* R has no answer here. With a design effect of 1, the upper limit is Clopper and Pearson's 1 - 0.025^(1 / size). */
static void a_survey_without_events_has_a_design_effect_of_one(void **state) {
    const double sample[] = {1, 1, 2, 2, 3, 3, 0, 0, 0, 0, 0, 0};
    double t_ratio = 2.570581835636 / 4.302652729911; /* on 5 and on 2 degrees of freedom */
    double got[3];
    assert_ok(analyse_table("cluster-proportion", 0.95, sample, 6, 2, got));
    assert_near(got[1], 0, 0);
    assert_near(got[2], 1 - pow(0.025, 1 / (6 * t_ratio * t_ratio)), 1e-9);
}

static const struct {
    const char *model;
    double sample[48];
    int rows, columns;
    const char *cause; /* NULL if the sample is valid, but gives no interval */
} unusable[] = {
    {"spearman", {1, 2, 3, 3, 1, 2}, 3, 2},
    {"quantile quantile=0.5 interval=normal", {1}, 1, 1},
    {"ancova", {1, 1, 1, 1, 3, 1, 4, 1, 5, 9, 2, 6}, 4, 3},
    {"ancova", {1, 1, 2, 3, 1, 4, 5, 9, 2}, 3, 3},
    {"r-squared", {2, 2, 2, 2, 1, 2, 3, 5}, 4, 2},
    {"cluster-proportion", {1, 1, 1, 0, 1, 0}, 3, 2},
    /* Two visits each leave no residual; then, one group has no slope; then, the lines fit without error. */
    {"longitudinal", {1, 1, 2, 2, 3, 3, 1, 1, 1, 1, 2, 2, 0, 1, 0, 1, 0, 1, 3, 1, 4, 1, 5, 9}, 6, 4},
    {"longitudinal",
     {1, 1, 1, 2, 2, 3, 3, 4, 1, 1, 1, 1, 1, 1, 1, 2, 0, 1, 2, 0, 1, 0, 1, 0, 3, 1, 4, 1, 5, 9, 2, 6},
     8,
     4},
    {"longitudinal", {1, 1, 1, 2, 2, 3, 3, 1, 1, 1, 2, 2, 2, 2, 0, 1, 2, 0, 1, 0, 1, 0.1, 0.2, 0.3, 1, 5, 9, 2}, 7, 4},
    {"longitudinal", {1, 1, 1, 2, 0, 1, 3, 4}, 2, 4, "both groups"},
    {"longitudinal", {1, 2, 1, 3, 0, 1, 3, 4}, 2, 4, "label the groups"},
    {"ancova", {0, 1, 2, 1, 2, 3, 3, 1, 2}, 3, 3, "label the groups"},
    {"ancova", {1, 2, 1, 2}, 2, 2, "covariate"},
    {"r-squared", {1, 2, 3}, 3, 1, "predictor"},
    {"logistic", {1, 2, 0, 1}, 2, 2, "either 0 or 1"},
    {"paired-proportions", {1, 0, 2, 1}, 2, 2, "either 0 or 1"},
    {"cluster-proportion", {1, 2, 0.5, 1}, 2, 2, "either 0 or 1"},
    {"validation", {1, 2, 0, 1}, 2, 2, "either 0 or 1"},
    {"validation", {1, 0, 1, [20] = 0.7, 0.2, 0.9}, 20, 2, "prediction=risk"},
    {"validation prediction=risk", {1, 0, 1, 0.5}, 2, 2, "above 0 and below 1"},
    {"weibull-quantile quantile=0.1", {0, 2, 1, 1}, 2, 2, "above 0"},
    {"weibull-quantile quantile=0.1", {1, 2, 1, 2}, 2, 2, "either 0 or 1"},
    {"survival-probability time=1", {-1, 2, 1, 1}, 2, 2, "negative"},
};

static void unusable_samples_give_no_number(void **state) {
    for (int i = 0; i < LPD_COUNT(unusable); i++) {
        lpdist_rep *rep = analysis_of(unusable[i].model, 0.95);
        lpdist_status status = lpdist_rep_analyse(rep, unusable[i].sample, unusable[i].rows, unusable[i].columns);
        if (status != (unusable[i].cause ? LPDIST_ERR_CALLBACK : LPDIST_NO_INTERVAL))
            fail_msg("sample %d, for %s, gave status %d", i, unusable[i].model, status);
        if (unusable[i].cause) assert_contains(lpdist_rep_message(rep), unusable[i].cause);
        lpdist_rep_free(rep);
    }
}

static const struct {
    const char *model, *cause;
} misfits[] = {
    {"prevalence p=0.1 sensitivity=0.4 specificity=0.5", "sensitivity"},
    {"cpk cpk=1.3 lsl=0 usl=9", "leave out lsl"},
    {"multinomial p=0.5;0.3", "add up to 0.8"},
    {"pairwise groups=3 sd=1 means=1;2", "one for each group"},
    {"paired-proportions p10=0.9 p01=0.8", "not the two proportions"},
    {"validation", "prevalence and c"},
    {"validation prevalence=0.2 lp_sd=1", "one whole pair"},
    {"validation prevalence=0.2 c=0.8 lp_sd=1", "one whole pair"},
    {"logistic baseline=0.1 odds_ratio=2", "exposure"},
    {"logistic baseline=0.1 odds_ratio=2 exposure_type=normal exposure=0.3", "only with exposure_type=binary"},
    {"longitudinal visits=4 intercept_sd=1e6 slope_sd=1 error_sd=1", "lost in rounding"},
    {"cluster-proportion p=0.5 icc=0.1 cluster_size=1 cluster_cv=0.5", "cannot vary"},
    {"survival-probability time=12", "either median"},
    {"survival-probability time=12 median=9 survival=0.5", "only one"},
    {"survival-probability time=12 median=9 accrual=6", "give follow_up"},
    {"survival-probability time=12 median=9 accrual=6 follow_up=6", "no one is followed"},
    {"weibull-quantile quantile=0.1 shape=2", "either median"},
    {"quantile quantile=0.5 sd=1 mean=1e9", "nearer origin"},
};

static void parameters_that_do_not_fit_are_refused(void **state) {
    for (int i = 0; i < LPD_COUNT(misfits); i++) {
        lpdist_model *model = model_from(misfits[i].model);
        lpdist_design *design = NULL;
        assert_int_equal(lpdist_model_design(model, &design), LPDIST_ERR_INVALID);
        assert_contains(lpdist_model_message(model), misfits[i].cause);
        lpdist_model_free(model);
    }
}

int run_interval_tests(const char *fixtures) {
    /* The tolerances are what R's own routines reach: its noncentral distributions, and lmer's search. */
    struct fixture awkward = {fixtures, "awkward", 1e-6};
    struct fixture random = {fixtures, "random", 1e-6};
    struct fixture plain = {fixtures, "plain", 1e-6};
    struct fixture growth = {fixtures, "growth", 1e-5};
    const struct CMUnitTest tests[] = {
        {"awkward_samples_equal_r", intervals_equal_r, .initial_state = &awkward},
        {"random_samples_equal_r", intervals_equal_r, .initial_state = &random},
        {"intervals_without_a_fit_equal_r", intervals_equal_r, .initial_state = &plain},
        {"mixed_models_equal_lmer", intervals_equal_r, .initial_state = &growth},
        cmocka_unit_test(a_survey_without_events_has_a_design_effect_of_one),
        cmocka_unit_test(unusable_samples_give_no_number),
        cmocka_unit_test(parameters_that_do_not_fit_are_refused),
    };
    return cmocka_run_group_tests_name("intervals", tests, NULL, NULL);
}
