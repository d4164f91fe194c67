/* Settings by name, and the measures that are one question in other words. */
#include "suite.h"

static const char *text_of(const lpdist_design *design, const char *setting) {
    static char text[256];
    assert_true(lpdist_design_get(design, setting, text, sizeof text) < sizeof text);
    return text;
}

static void what_is_read_back_sets_the_same_again(void **state) {
    lpdist_design *design =
        with_settings(design_from("mean sd=1"),
                      "Half_Width 0.25 probability 80% method Two-Point seed 18446744073709551615 min-n 1e2");
    assert_string_equal(text_of(design, "probability"), "0.8");
    assert_string_equal(text_of(design, "half-width"), "0.25");
    assert_string_equal(text_of(design, "method"), "two-point");
    assert_string_equal(text_of(design, "seed"), "18446744073709551615");
    assert_string_equal(text_of(design, "level"), "0.95");
    assert_string_equal(text_of(design, "n"), "");

    lpdist_design *copy = design_from("mean sd=1");
    for (int32_t i = 0; lpdist_setting(i); i++) {
        const char *name = lpdist_setting(i);
        char *value = strdup(text_of(design, name));
        if (*value) assert_ok(lpdist_design_set(copy, name, value));
        assert_string_equal(text_of(copy, name), value);
        free(value);
    }
    lpdist_design_free(copy);
    lpdist_design_free(design);
}

static void an_ignored_mistake_cannot_become_an_answer(void **state) {
    static const char *const cases[][2] = {
        {"levle 0.9", "did you mean \"level\""},
        {"level ninety", "level"},
        {"method quick", "method"},
        {"seed -1", "seed"},
        {"excludes nought", "threshold"},
    };
    for (size_t i = 0; i < sizeof cases / sizeof *cases; i++) {
        lpdist_design *design = with_settings(design_from("mean sd=1"), cases[i][0]);
        assert_refusal(with_settings(design, "length 0.5 probability 0.8"), LPDIST_ERR_INVALID, cases[i][1]);
    }
}

static void a_result_remembers_its_question(void **state) {
    lpdist_result *result = solved(with_settings(design_from("mean sd=1"), "length 0.5 probability 0.8"), LPDIST_OK);
    assert_string_equal(text_of(lpdist_result_design(result), "length"), "0.5");
    lpdist_result *again = NULL;
    assert_ok(lpdist_solve(lpdist_result_design(result), &again));
    assert_int_equal(lpdist_result_n(again), 73);
    lpdist_result_free(again);
    lpdist_result_free(result);
}

static int64_t n_of(const char *model, const char *settings) {
    lpdist_result *result = solved(with_settings(design_from(model), settings), LPDIST_OK);
    int64_t n = lpdist_result_n(result);
    lpdist_result_free(result);
    return n;
}

static void a_half_width_is_half_a_length_unless_it_is_one_sided(void **state) {
    assert_int_equal(n_of("mean sd=1", "half-width 0.25 probability 0.8"), 73);
    assert_int_equal(n_of("mean sd=1", "half-width 0.25 measure lower level 0.975 probability 0.8"), 73);
}

/* The same seed gives the same samples, and upper / lower is at most 2 just when the logs are at most log 2 apart. */
static void a_ratio_of_limits_is_a_length_on_the_log_scale(void **state) {
    lpdist_design *natural = design_from("odds-ratio p1=0.3 p2=0.2 scale=natural");
    lpdist_design *logged = design_from("odds-ratio p1=0.3 p2=0.2 scale=log");
    lpdist_design_set_length(logged, log(2));
    const char *settings = "n 700 method verified repetitions 500";
    lpdist_result *a = solved(with_settings(with_settings(natural, "measure ratio length 2"), settings), LPDIST_OK);
    lpdist_result *b = solved(with_settings(logged, settings), LPDIST_OK);
    assert_true(VALUE(a, PROBABILITY) > 0.05 && VALUE(a, PROBABILITY) < 0.95);
    assert_near(VALUE(a, PROBABILITY), VALUE(b, PROBABILITY), 0);
    assert_near(VALUE(a, LENGTH), 2, 0);
    lpdist_result_free(a);
    lpdist_result_free(b);
}

int test_settings(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(what_is_read_back_sets_the_same_again),
        cmocka_unit_test(an_ignored_mistake_cannot_become_an_answer),
        cmocka_unit_test(a_result_remembers_its_question),
        cmocka_unit_test(a_half_width_is_half_a_length_unless_it_is_one_sided),
        cmocka_unit_test(a_ratio_of_limits_is_a_length_on_the_log_scale),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
