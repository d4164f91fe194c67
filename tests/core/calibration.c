/* A quick part of the calibration in bench/. */
#include "core.h"

#define SEEDS 40

static struct score score_of(const char *name) {
    struct known known = process(name);
    struct score score;
    assert_true(calibrate(&known, LPDIST_METHOD_VERIFIED, 0, SEEDS, &score));
    print_message("%s: bias %.2f, SD %.2f, covered %.3f\n", name, score.bias, score.sd, score.covered);
    assert_int_equal(score.answered, SEEDS);
    /* Three standard errors are allowed on top of each target. */
    assert_near(score.bias, 0, fmax(1, score.sd) + 3 * score.sd / sqrt(SEEDS));
    assert_between(score.covered, 0.93 - 3 * sqrt(0.93 * 0.07 / SEEDS), 1.01);
    assert_between(score.shortfall, -1, 4);
    return score;
}

static void smooth_curves_take_little_more_than_m(void **state) {
    const char *names[] = {"t interval, tiny n",   "t interval, n in millions",        "t interval, low q",
                           "t interval, SD 1e200", "lognormal design prior, log SD 1", "length falls as n^(-1/5)",
                           "30% of lengths 0",     "length rises before it falls"};
    for (size_t i = 0; i < sizeof names / sizeof *names; i++) {
        struct score score = score_of(names[i]);
        /* One run in a hundred or so is taken for rough, and costs up to 3 m; two in these are allowed for. */
        assert_between(score.mean_cost, 1e4, 1.2e4 + 2 * 1.8e4 / SEEDS);
        assert_between(score.probability_z, 0, 1 + 3 / sqrt(2 * SEEDS));
        assert_between(score.curve_error, 0, 2 * 0.5 / sqrt(CALIBRATION_REPETITIONS / 40.0));
    }
}

static void rough_curves_take_at_most_three_m(void **state) {
    const char *names[] = {"failures decide n",        "two SDs, q above the plateau", "only full blocks of 10 count",
                           "constant length",          "lengths rounded to 1/64",      "Wald, rate 0.001",
                           "length halves at n = 500", "Wald, rate 0.1, low q"};
    for (size_t i = 0; i < sizeof names / sizeof *names; i++) assert_between(score_of(names[i]).worst_cost, 1e4, 3e4);
}

static void stopping_at_a_tolerance_keeps_the_interval_honest(void **state) {
    struct known known = process("two SDs, q above the plateau");
    struct score score;
    assert_true(calibrate(&known, LPDIST_METHOD_VERIFIED, 0.02, 150, &score));
    assert_int_equal(score.answered, 150);
    assert_between(score.covered, 0.99 - 4 * sqrt(0.99 * 0.01 / 150), 1.01); /* 1,000 seeds give 99% */
}

int test_calibration(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(smooth_curves_take_little_more_than_m),
        cmocka_unit_test(rough_curves_take_at_most_three_m),
        cmocka_unit_test(stopping_at_a_tolerance_keeps_the_interval_honest),
    };
    return cmocka_run_group_tests_name("calibration", tests, NULL, NULL);
}
