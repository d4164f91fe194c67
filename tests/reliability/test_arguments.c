/* Every public function against NULL, NaN, infinities, negative and huge values, and calls out of turn. */
#include "reliability.h"

#include "base/text.h"

#include <float.h>
#include <lpdist/gsl.h>

#define assert_invalid(call) assert_int_equal(call, LPDIST_ERR_INVALID)
#define assert_nan(value) assert_true(isnan(value))
/* NOLINTNEXTLINE(bugprone-macro-parentheses): it declares `value` */
#define EACH(value, array) for (__typeof__(*(array)) *value = (array); value < (array) + LPD_COUNT(array); value++)

static const double reals[] = {NAN,  -INFINITY, -DBL_MAX, -1,  0,     5e-324,  1e-300,
                               1e-9, 0.5,       1,        1e9, 1e300, DBL_MAX, INFINITY};
static const int64_t counts[] = {INT64_MIN, -1, 0, 1, 2, 1000000000, INT64_MAX};
static const int32_t indices[] = {INT32_MIN, -1, 1000000, INT32_MAX};

static struct {
    lpdist_design *design;
    lpdist_rep *rep;
    lpdist_rng *rng;
} the;

static int make_handles(void **state) {
    if (callback_design(normal_sample, t_interval, NULL, &the.design) || lpdist_rep_new(the.design, &the.rep))
        return -1;
    the.rng = lpdist_rep_rng(the.rep);
    return 0;
}

static int free_handles(void **state) {
    lpdist_rep_free(the.rep);
    lpdist_design_free(the.design);
    return 0;
}

#define TEST(name) cmocka_unit_test_setup_teardown(name, make_handles, free_handles)

static void null_handles_are_refused(void **state) {
    lpdist_generator *generator;
    lpdist_analysis *analysis;
    lpdist_design *design;
    lpdist_rep *rep;
    lpdist_runner *runner;
    double x = 1;
    int64_t n;
    size_t size;
    const lpdist_status statuses[] = {lpdist_generator_new(NULL, NULL, &generator),
                                      lpdist_generator_new(normal_sample, NULL, NULL),
                                      lpdist_analysis_new(NULL, NULL, &analysis),
                                      lpdist_analysis_new(t_interval, NULL, NULL),
                                      lpdist_generator_set_destructor(NULL, free),
                                      lpdist_analysis_set_destructor(NULL, free),
                                      lpdist_design_new(NULL, NULL, NULL),
                                      lpdist_solve(the.design, NULL),
                                      lpdist_design_set_seed(NULL, 1),
                                      lpdist_design_set_progress(NULL, NULL, NULL),
                                      lpdist_design_set_label(NULL, ""),
                                      lpdist_design_set_asymptotics(NULL, &x, &x, 1),
                                      lpdist_model_new("mean", NULL),
                                      lpdist_model_set(NULL, "sd", "1"),
                                      lpdist_model_set_number(NULL, "sd", 1),
                                      lpdist_model_set_table(NULL, "data", &x, 1, 1),
                                      lpdist_model_design(NULL, &design),
                                      lpdist_model_generator(NULL, &generator),
                                      lpdist_model_analysis(NULL, &analysis),
                                      lpdist_rep_new(NULL, &rep),
                                      lpdist_rep_new(the.design, NULL),
                                      lpdist_rep_replay(NULL, 5, 0),
                                      lpdist_rep_analyse(NULL, &x, 1, 1),
                                      lpdist_rep_analyse(the.rep, NULL, 5, 1),
                                      lpdist_search_new(the.design, NULL),
                                      lpdist_search_ask(NULL, &n, &n, &n),
                                      lpdist_search_tell(NULL, 0, 1, &x, NULL, NULL),
                                      lpdist_search_run(NULL),
                                      lpdist_search_result(NULL, NULL),
                                      lpdist_search_save(NULL, NULL, 0, &size),
                                      lpdist_search_load(NULL, &x, 1),
                                      lpdist_runner_new(NULL, &runner),
                                      lpdist_runner_new(the.design, NULL),
                                      lpdist_runner_run(NULL, 5, 0, 1, &x, NULL, NULL)};
    EACH(status, statuses) if (*status != LPDIST_ERR_INVALID) fail_msg("call %td gives %d", status - statuses, *status);
    assert_true(!generator && !analysis && !design && !rep && !runner);

    lpdist_result *results[2];
    lpdist_search *search;
    lpdist_model *model;
    assert_invalid(lpdist_solve(NULL, &results[0]));
    assert_invalid(lpdist_search_result(NULL, &results[1]));
    assert_invalid(lpdist_search_new(NULL, &search));
    assert_invalid(lpdist_search_run(search));
    assert_invalid(lpdist_model_new(NULL, &model));
    assert_invalid(lpdist_model_design(model, &design));
    assert_true(*lpdist_result_message(results[0]) && *lpdist_search_message(search) && *lpdist_model_message(model));
    lpdist_result_free(results[0]);
    lpdist_result_free(results[1]);
    lpdist_search_free(search);
    lpdist_model_free(model);
}

static void null_handles_read_as_nothing(void **state) {
    const double nans[] = {lpdist_rep_level(NULL),
                           lpdist_rep_length(NULL),
                           lpdist_rep_estimate(NULL),
                           lpdist_rep_lower(NULL),
                           lpdist_rep_upper(NULL),
                           lpdist_rep_truth(NULL),
                           lpdist_result_value(NULL, LPDIST_FIELD_N),
                           lpdist_result_curve(NULL, 5),
                           lpdist_rng_uniform(NULL),
                           lpdist_rng_normal(NULL, 0, 1),
                           lpdist_rng_exponential(NULL, 1),
                           lpdist_rng_gamma(NULL, 1, 1),
                           lpdist_rng_beta(NULL, 1, 1)};
    const int64_t zeros[] = {lpdist_rep_n(NULL),
                             lpdist_rep_group_n(NULL, 0),
                             lpdist_rep_number(NULL),
                             lpdist_rep_worker(NULL),
                             lpdist_rep_rows(NULL),
                             lpdist_rep_columns(NULL),
                             lpdist_design_threads(NULL),
                             lpdist_model_parameter_kind(NULL, 0),
                             lpdist_result_n(NULL),
                             lpdist_result_method(NULL),
                             lpdist_result_warning_count(NULL),
                             lpdist_result_warning_code(NULL, 0),
                             lpdist_result_quantile(NULL, 0.5),
                             (int64_t)lpdist_rng_bits(NULL),
                             lpdist_rng_index(NULL, 5) + 1,
                             lpdist_rng_binomial(NULL, 5, 0.5) + 1,
                             lpdist_rng_poisson(NULL, 1) + 1};
    const void *const nulls[] = {lpdist_rep_rng(NULL),
                                 lpdist_rng_gsl(NULL),
                                 lpdist_rep_alloc_sample(NULL, 1, 1),
                                 lpdist_rep_alloc_bytes(NULL, 1),
                                 lpdist_rep_scratch(NULL, 1),
                                 lpdist_rep_column(NULL, 0),
                                 lpdist_rep_column_name(NULL, 0),
                                 lpdist_rep_bytes(NULL, NULL),
                                 lpdist_model_text(NULL, LPDIST_TEXT_NAME),
                                 lpdist_model_parameter_text(NULL, 0, LPDIST_TEXT_NAME),
                                 lpdist_result_warning_text(NULL, 0),
                                 lpdist_result_lengths(NULL, 0, NULL, NULL, NULL)};
    const char *const texts[] = {
        lpdist_design_message(NULL), lpdist_model_message(NULL),  lpdist_rep_message(NULL), lpdist_result_message(NULL),
        lpdist_search_message(NULL), lpdist_runner_message(NULL), lpdist_version()};
    EACH(value, nans) assert_nan(*value);
    EACH(value, zeros) assert_int_equal(*value, 0);
    EACH(value, nulls) assert_null(*value);
    EACH(value, texts) assert_non_null(*value);
    assert_int_equal(lpdist_result_status(NULL), LPDIST_ERR_NOMEM);
    assert_int_equal(lpdist_rep_fail(NULL, "cause"), LPDIST_ERR_CALLBACK);
    assert_int_equal(lpdist_rep_fail(the.rep, NULL), LPDIST_ERR_CALLBACK);

    lpdist_rep_set_truth(NULL, 0), lpdist_rep_set_lambda(NULL, 1), lpdist_rep_set_interval(NULL, 0, 0, 0);
    lpdist_generator_free(NULL), lpdist_analysis_free(NULL), lpdist_design_free(NULL), lpdist_model_free(NULL);
    lpdist_rep_free(NULL), lpdist_result_free(NULL), lpdist_search_free(NULL), lpdist_runner_free(NULL);
}

/* A design with a value that its setter took must come to an end; one with a value that it rejected, to none. */
static void assert_ends(lpdist_design *design, lpdist_status set) {
    assert_true(set == LPDIST_OK || (set == LPDIST_ERR_INVALID && *lpdist_design_message(design)));
    lpdist_result *result = NULL;
    lpdist_status status = lpdist_solve(design, &result);
    if (set) assert_invalid(status);
    assert_true(status == LPDIST_OK ? lpdist_result_n(result) > 0 : *lpdist_result_message(result));
    assert_true(status != LPDIST_ERR_CALLBACK && status != LPDIST_ERR_NOMEM);
    lpdist_result_free(result);
    lpdist_design_free(design);
}

static lpdist_status no_sample(lpdist_rep *rep, void *user) { return LPDIST_OK; }

/* As a t interval behaves, at a cost that does not grow with n. */
static lpdist_status instant_interval(lpdist_rep *rep, double *length, void *user) {
    double se = 1 / sqrt((double)lpdist_rep_n(rep)), half = 2 * se * exp(lpdist_rng_normal(lpdist_rep_rng(rep), 0, se));
    lpdist_rep_set_interval(rep, 1, 1 - half, 1 + half);
    return LPDIST_OK;
}

static lpdist_design *instant_design(int method) {
    lpdist_design *design = NULL;
    assert_ok(callback_design(no_sample, instant_interval, NULL, &design));
    assert_ok(lpdist_design_set_method(design, method));
    assert_ok(lpdist_design_set_max_repetitions(design, 20000));
    return design;
}

#define TRY_EACH(values, setters)                                                                                      \
    EACH(set, setters) EACH(value, values) {                                                                           \
        assert_invalid((*set)(NULL, *value));                                                                          \
        lpdist_design *design = instant_design(method);                                                                \
        assert_ends(design, (*set)(design, *value));                                                                   \
    }

static void every_method_ends_with_any_setting(void **state) {
    lpdist_status (*const of_reals[])(lpdist_design *, double) = {
        lpdist_design_set_length,      lpdist_design_set_probability, lpdist_design_set_level,
        lpdist_design_set_ratio,       lpdist_design_set_dropout,     lpdist_design_set_tolerance,
        lpdist_design_set_max_seconds, lpdist_design_set_jitter};
    lpdist_status (*const of_counts[])(lpdist_design *, int64_t) = {
        lpdist_design_set_n,    lpdist_design_set_min_n,       lpdist_design_set_max_n,
        lpdist_design_set_step, lpdist_design_set_repetitions, lpdist_design_set_max_repetitions};
    lpdist_status (*const of_indices[])(lpdist_design *, int32_t) = {lpdist_design_set_threads, lpdist_design_set_bins};
    for (int method = LPDIST_METHOD_VERIFIED; method <= LPDIST_METHOD_GRID; method++) {
        TRY_EACH(reals, of_reals)
        TRY_EACH(counts, of_counts)
        TRY_EACH(indices, of_indices)
        EACH(lambda, reals) EACH(tau, reals) {
            lpdist_design *design = instant_design(method);
            assert_ends(design, lpdist_design_set_asymptotics(design, lambda, tau, 1));
        }
    }
    EACH(set, of_reals) assert_invalid((*set)(the.design, NAN));
    EACH(set, of_reals) assert_invalid((*set)(the.design, -1));
    EACH(set, of_counts) assert_invalid((*set)(the.design, INT64_MAX));
    EACH(index, indices) {
        assert_invalid(lpdist_design_set_method(the.design, *index));
        assert_invalid(lpdist_design_set_criterion(the.design, *index));
        assert_invalid(lpdist_design_set_measure(the.design, *index));
    }
    assert_invalid(lpdist_design_set_label(the.design, NULL));
    assert_invalid(lpdist_design_set_asymptotics(the.design, NULL, NULL, 1));
    assert_invalid(lpdist_design_set_asymptotics(the.design, &reals[9], &reals[9], INT64_MAX));
}

static lpdist_status wild_interval(lpdist_rep *rep, double *length, void *user) {
    lpdist_rng *rng = lpdist_rep_rng(rep);
    lpdist_rep_set_truth(rep, reals[lpdist_rng_index(rng, LPD_COUNT(reals))]);
    lpdist_rep_set_lambda(rep, reals[lpdist_rng_index(rng, LPD_COUNT(reals))]);
    if (lpdist_rng_uniform(rng) > *(double *)user) return instant_interval(rep, length, NULL);
    *length = fabs(reals[1 + lpdist_rng_index(rng, LPD_COUNT(reals) - 1)]);
    return LPDIST_OK;
}

static void every_method_ends_with_any_reports(void **state) {
    for (int method = LPDIST_METHOD_VERIFIED; method <= LPDIST_METHOD_GRID; method++)
        for (int percent = 0; percent <= 100; percent += 10) {
            lpdist_design *design = NULL;
            double wild_share = percent / 100.0;
            assert_ok(callback_design(no_sample, wild_interval, &wild_share, &design));
            assert_ends(design, lpdist_design_set_method(design, method));
        }
}

static void quantiles_are_nan_or_in_range(void **state) {
    EACH(p, reals) EACH(a, reals) EACH(b, reals) {
        bool valid = *p >= 0 && *p <= 1, a_valid = valid && *a > 0, both_valid = a_valid && *b > 0;
        double beta = lpdist_beta_quantile(*p, *a, *b), f = lpdist_f_quantile(*p, *a, *b);
        double gamma = lpdist_gamma_quantile(*p, *a, *b), chisq = lpdist_chisq_quantile(*p, *a);
        assert_int_equal(isnan(lpdist_normal_quantile(*p)) != 0, !valid);
        assert_true(a_valid || (isnan(lpdist_t_quantile(*p, *a)) && isnan(chisq)));
        assert_true(both_valid || (isnan(beta) && isnan(f) && isnan(gamma)));
        assert_false(beta < 0 || beta > 1 || f < 0 || gamma < 0 || chisq < 0);
        if (both_valid && isfinite(*a) && isfinite(*b) &&
            isnan(beta + f + gamma + chisq + fabs(lpdist_t_quantile(*p, *a))))
            fail_msg("a quantile is NaN at p = %g, with parameters %g and %g", *p, *a, *b);
    }
}

static void draws_are_nan_or_in_range(void **state) {
    double out[4][3];
    EACH(a, reals) EACH(b, reals) {
        double beta = lpdist_rng_beta(the.rng, *a, *b), gamma = lpdist_rng_gamma(the.rng, *a, *b);
        lpdist_rng_fill_normal(the.rng, out[0], 3, *a, *b);
        lpdist_rng_fill_gamma(the.rng, out[1], 3, *a, *b);
        lpdist_rng_fill_exponential(the.rng, out[2], 3, *b);
        assert_true(*b >= 0 || (isnan(lpdist_rng_normal(the.rng, *a, *b)) && isnan(out[0][2])));
        assert_true(*b > 0 || (isnan(lpdist_rng_exponential(the.rng, *b)) && isnan(out[2][2])));
        assert_true((*a > 0 && *b > 0) || (isnan(beta) && isnan(gamma) && isnan(out[1][2])));
        if (*a > 0 && *b > 0 && isfinite(*a) && isfinite(*b) &&
            !(beta >= 0 && beta <= 1 && gamma >= 0 && out[1][2] >= 0))
            fail_msg("with %g and %g, beta is %g, and gamma %g and %g", *a, *b, beta, gamma, out[1][2]);
    }
    EACH(count, counts) EACH(x, reals) {
        int64_t successes = lpdist_rng_binomial(the.rng, *count, *x), index = lpdist_rng_index(the.rng, *count);
        bool valid = *count >= 0 && (double)*count <= 1e15 && *x >= 0 && *x <= 1;
        assert_true(valid ? successes >= 0 && successes <= *count : successes == -1);
        assert_true(*count > 0 ? index >= 0 && index < *count : index == -1);
        assert_int_equal(lpdist_rng_poisson(the.rng, *x) >= 0, *x >= 0 && *x <= 1e15);
        lpdist_rng_fill_uniform(the.rng, NULL, *count);
        lpdist_rng_fill_normal(the.rng, NULL, *count, 0, 1);
        lpdist_rng_fill_exponential(the.rng, NULL, *count, 1);
        lpdist_rng_fill_gamma(the.rng, NULL, *count, 1, 1);
    }
    lpdist_rng_fill_uniform(NULL, out[3], 3);
    lpdist_rng_fill_uniform(the.rng, out[3], -3);
    assert_nan(out[3][0]);
}

static void repetitions_refuse_absurd_sizes(void **state) {
    static const int64_t absurd[] = {INT64_MIN, -1, INT64_C(1) << 32, INT64_C(1) << 61, INT64_MAX};
    const double data[2] = {1, 2};
    EACH(size, absurd) {
        assert_invalid(lpdist_rep_replay(the.rep, *size, 0));
        assert_int_equal(lpdist_rep_replay(the.rep, 5, *size) == LPDIST_OK, *size >= 0);
        assert_true(!lpdist_rep_column(the.rep, *size) && !lpdist_rep_column_name(the.rep, *size));
        assert_true(!lpdist_rep_alloc_bytes(the.rep, (size_t)*size) && !lpdist_rep_scratch(the.rep, (size_t)*size));
        EACH(other, absurd) {
            assert_null(lpdist_rep_alloc_sample(the.rep, *size, *other));
            assert_true(lpdist_rep_analyse(the.rep, data, *size, *other) >= LPDIST_ERR_INVALID);
        }
    }
    assert_int_equal(lpdist_rep_replay(the.rep, 1000000000, 0), LPDIST_ERR_LIMIT);
    assert_ok(lpdist_rep_analyse(the.rep, data, 2, 1));
}

static void every_parameter_refuses_what_is_no_number(void **state) {
    static const char *const texts[] = {NULL,  "", "nan", "inf", "-inf", "1e999", "beta(nan,1)", "normal(0,inf)",
                                        "\xff"};
    static const double numbers[] = {NAN, INFINITY, -INFINITY};
    for (int index = 0; lpdist_catalogue(index); index++) {
        lpdist_model *model = NULL;
        lpdist_design *design = NULL;
        assert_ok(lpdist_model_new(lpdist_catalogue(index), &model));
        const char *name;
        for (int i = 0; (name = lpdist_model_parameter_text(model, i, LPDIST_TEXT_NAME)); i++) {
            /* Any word may be the name of a column. */
            bool takes_words = strstr(lpdist_model_parameter_text(model, i, LPDIST_TEXT_RANGE), "column's name");
            EACH(text, texts)
            if (!takes_words || !*text || !**text) assert_invalid(lpdist_model_set(model, name, *text));
            EACH(x, numbers) assert_invalid(lpdist_model_set_number(model, name, *x));
            EACH(x, numbers) assert_invalid(lpdist_model_set_table(model, name, x, 1, 1));
            EACH(rows, counts)
            EACH(columns, counts)
            if (*rows < 1 || *rows > 2 || *columns < 1 || *columns > 2)
                assert_true(lpdist_model_set_table(model, name, &reals[3], *rows, *columns) != LPDIST_OK);
            assert_invalid(lpdist_model_set_table(model, name, NULL, 2, 2));
            assert_contains(lpdist_model_message(model), name);
        }
        EACH(i, indices)
        assert_true(!lpdist_model_text(model, *i) && !lpdist_model_parameter_text(model, 0, *i) &&
                    !lpdist_model_parameter_text(model, *i, 0) && !lpdist_catalogue(*i));
        assert_invalid(lpdist_model_set(model, NULL, "1"));
        assert_invalid(lpdist_model_design(model, &design));
        lpdist_model_free(model);
    }
}

static void results_are_read_at_any_point(void **state) {
    for (int method = LPDIST_METHOD_VERIFIED; method <= LPDIST_METHOD_GRID; method++) {
        lpdist_design *design = instant_design(method);
        lpdist_result *result = NULL;
        assert_ok(lpdist_solve(design, &result));
        EACH(n, counts) {
            double probability = lpdist_result_curve(result, *n);
            assert_true(*n >= 1 && *n <= 1000000000 ? probability >= 0 && probability <= 1 : isnan(probability));
        }
        EACH(p, reals) assert_in_range(lpdist_result_quantile(result, *p), 0, *p >= 0 && *p <= 1 ? 1000000000 : 0);
        EACH(i, indices) {
            assert_nan(lpdist_result_value(result, *i));
            assert_true(!lpdist_result_warning_code(result, *i) && !lpdist_result_warning_text(result, *i));
            assert_null(lpdist_result_lengths(result, *i, NULL, NULL, NULL));
            assert_true(*lpdist_status_text(*i));
        }
        lpdist_result_free(result);
        lpdist_design_free(design);
    }
}

int test_arguments(void) {
    const struct CMUnitTest tests[] = {
        TEST(null_handles_are_refused),           TEST(null_handles_read_as_nothing),
        TEST(every_method_ends_with_any_setting), TEST(every_method_ends_with_any_reports),
        TEST(quantiles_are_nan_or_in_range),      TEST(draws_are_nan_or_in_range),
        TEST(repetitions_refuse_absurd_sizes),    TEST(every_parameter_refuses_what_is_no_number),
        TEST(results_are_read_at_any_point),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
