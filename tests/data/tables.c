/* Tables through the public API. The right values are arithmetic on the few numbers shown. */
#include <lpdist/lpdist.h>
#include <lpdist/table.h>
#include <math.h>
#include <setjmp.h>
#include <stdarg.h>
#include <string.h>

#include <cmocka.h>

#define TEXT(table, name, ...)                                                                                         \
    assert_int_equal(lpdist_table_add_text(table, name, (const char *[]){__VA_ARGS__},                                 \
                                           sizeof((const char *[]){__VA_ARGS__}) / sizeof(char *)),                    \
                     LPDIST_OK)

static int open_table(void **state) { return lpdist_table_new((lpdist_table **)state); }

static int close_table(void **state) {
    lpdist_table_free(*state);
    return 0;
}

static void assert_holds(const char *text, const char *part) {
    if (!strstr(text, part)) fail_msg("\"%s\" is not in \"%s\"", part, text);
}

/* NaN if the table is refused. */
static double estimate(const char *name, lpdist_table *table, const char *columns) {
    lpdist_model *model;
    lpdist_analysis *analysis;
    lpdist_design *design;
    lpdist_rep *rep;
    assert_int_equal(lpdist_model_new(name, &model), LPDIST_OK);
    assert_int_equal(lpdist_model_analysis(model, &analysis), LPDIST_OK);
    assert_int_equal(lpdist_design_new(NULL, analysis, &design), LPDIST_OK);
    assert_int_equal(lpdist_rep_new(design, &rep), LPDIST_OK);
    double value = lpdist_rep_analyse_table(rep, table, columns) == LPDIST_OK ? lpdist_rep_estimate(rep) : NAN;
    lpdist_rep_free(rep);
    lpdist_design_free(design);
    lpdist_analysis_free(analysis);
    lpdist_model_free(model);
    return value;
}

static void only_the_columns_in_use_count(void **state) {
    lpdist_table *table = *state;
    TEXT(table, "id", "1", "2", "3", "4", "5");
    assert_int_equal(lpdist_table_add_numbers(table, "Sbp", (double[]){120, NAN, 130, 140, 150}, 5), LPDIST_OK);
    TEXT(table, "notes", "late", "", NULL, "a, b", "NA");
    assert_true(estimate("mean", table, "SBP") == 135);
    assert_string_equal(lpdist_table_summary(table), "Sbp: 4 rows, 1 left out, mean 135, from 120 to 150");
    assert_int_equal(lpdist_table_rows_dropped(table), 1);
    assert_true(estimate("mean", table, "2") == 135);
    assert_true(isnan(estimate("mean", table, NULL)));
    assert_holds(lpdist_table_message(table), "columns=Sbp");
    assert_true(isnan(estimate("correlation", table, NULL)));
    assert_holds(lpdist_table_message(table), "only to number the rows");
    assert_true(isnan(estimate("mean", table, "dbp")));
    assert_holds(lpdist_table_message(table), "id, Sbp and notes");
}

static void a_group_is_any_two_labels(void **state) {
    lpdist_table *table = *state;
    TEXT(table, "len", "1", "3", "10", "14");
    TEXT(table, "supp", "VC", "vc", "OJ", "OJ");
    TEXT(table, "drug", "control", "control", "x", "x");
    TEXT(table, "code", "1", "1", "2", "2");
    const char *levels[] = {"z", "a"};
    assert_int_equal(lpdist_table_add_factor(table, "f", (int32_t[]){0, 0, 1, 1}, 4, levels, 2), LPDIST_OK);
    assert_true(estimate("mean-difference", table, "supp,len") == 10);
    assert_holds(lpdist_table_summary(table), "OJ (2 rows) minus VC (2)");
    assert_true(estimate("mean-difference", table, "supp=VC,len") == -10);
    assert_holds(lpdist_table_summary(table), "VC (2 rows) minus OJ (2)");
    assert_true(estimate("mean-difference", table, "drug,len") == 10);
    assert_true(estimate("mean-difference", table, "code,len") == -10);
    assert_holds(lpdist_table_summary(table), "1 (2 rows) minus 2 (2)");
    assert_true(estimate("mean-difference", table, "f,len") == -10);
}

static void doubtful_numbers_are_refused(void **state) {
    lpdist_table *table = *state;
    TEXT(table, "cost", "1.200", "950", "2.300");
    TEXT(table, "dose", "1.200", "2", "2.800");
    TEXT(table, "typo", "12", "1o", "14");
    assert_true(isnan(estimate("mean", table, "cost")));
    assert_holds(lpdist_table_message(table), "1.2 or 1200");
    assert_float_equal(estimate("mean", table, "dose"), 2, 1e-6);
    assert_true(isnan(estimate("mean", table, "typo")));
    assert_holds(lpdist_table_message(table), "row 2, typo");
    TEXT(table, "euros", "1.200,50", "799,50", "1 000");
    assert_true(estimate("mean", table, "euros") == 1000);
}

static void odd_rows_get_a_warning(void **state) {
    lpdist_table *table = *state;
    TEXT(table, "plain", "128", "135", "142", "119", "151");
    TEXT(table, "coded", "128", "-999", "142", "119", "151");
    TEXT(table, "summed", "128", "135", "142", "119", "524");
    estimate("mean", table, "plain");
    assert_string_equal(lpdist_table_warning(table), "");
    estimate("mean", table, "coded");
    assert_holds(lpdist_table_warning(table), "-999");
    estimate("mean", table, "summed");
    assert_holds(lpdist_table_warning(table), "sum of the rows above");
    TEXT(table, "who", "a", "b", "c", "d", "Mean:");
    estimate("mean", table, "plain");
    assert_holds(lpdist_table_warning(table), "labelled \"Mean:\"");
}

static void cases_are_not_told_by_the_order_of_labels(void **state) {
    lpdist_table *table = *state;
    TEXT(table, "biopsy", "benign", "malignant", "malignant", "benign", "malignant", "malignant");
    TEXT(table, "scan", "neg", "pos", "pos", "neg", "neg", "pos");
    assert_true(isnan(estimate("sensitivity", table, NULL)));
    assert_holds(lpdist_table_message(table), "biopsy=malignant");
    assert_true(estimate("sensitivity", table, "biopsy=malignant,scan") == 0.75);
}

/* The truth of resample is the mean of its pilot data, or their difference. */
static double truth_of(lpdist_model *model) {
    lpdist_design *design;
    lpdist_rep *rep;
    if (lpdist_model_design(model, &design) != LPDIST_OK) return NAN;
    assert_int_equal(lpdist_rep_new(design, &rep), LPDIST_OK);
    assert_int_equal(lpdist_rep_replay(rep, 40, 0), LPDIST_OK);
    double truth = lpdist_rep_truth(rep);
    lpdist_rep_free(rep);
    lpdist_design_free(design);
    return truth;
}

static void a_model_keeps_its_table_and_reads_it_anew(void **state) {
    lpdist_table *table;
    lpdist_model *model;
    assert_int_equal(lpdist_table_new(&table), LPDIST_OK);
    TEXT(table, "Patient ID", "7", "3", "9", "4", "1");
    TEXT(table, "arm", "b", "a", "a", "b", "b");
    TEXT(table, "y", "1", "10", "14", "NA", "3");
    assert_int_equal(lpdist_model_new("resample", &model), LPDIST_OK);
    assert_int_equal(lpdist_model_set_data(model, "data", table, NULL), LPDIST_OK);
    lpdist_table_free(table);

    assert_true(isnan(truth_of(model)));
    assert_holds(lpdist_model_message(model), "as in value_column=y");
    assert_int_equal(lpdist_model_set(model, "value_column", "Y"), LPDIST_OK);
    assert_true(truth_of(model) == 7);
    assert_int_equal(lpdist_model_set_number(model, "group_column", 2), LPDIST_OK);
    assert_true(truth_of(model) == 10);
    assert_int_equal(lpdist_model_set(model, "group_column", "arm=b"), LPDIST_OK);
    assert_true(truth_of(model) == -10);

    assert_int_equal(lpdist_model_set(model, "data", "1 5; 1 7; 2 1; 2 3"), LPDIST_OK);
    assert_int_equal(lpdist_model_set(model, "group_column", "1"), LPDIST_OK);
    assert_int_equal(lpdist_model_set(model, "value_column", "2"), LPDIST_OK);
    assert_true(truth_of(model) == 4);
    assert_int_equal(lpdist_model_set_data(model, "resamples", *state, NULL), LPDIST_ERR_INVALID);
    lpdist_model_free(model);
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test_setup_teardown(only_the_columns_in_use_count, open_table, close_table),
        cmocka_unit_test_setup_teardown(a_group_is_any_two_labels, open_table, close_table),
        cmocka_unit_test_setup_teardown(doubtful_numbers_are_refused, open_table, close_table),
        cmocka_unit_test_setup_teardown(odd_rows_get_a_warning, open_table, close_table),
        cmocka_unit_test_setup_teardown(cases_are_not_told_by_the_order_of_labels, open_table, close_table),
        cmocka_unit_test_setup_teardown(a_model_keeps_its_table_and_reads_it_anew, open_table, close_table),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
