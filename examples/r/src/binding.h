/* The calls that R makes into liblpdist. The R code checks the types of their arguments. */
#ifndef LPDIST_R_BINDING_H
#define LPDIST_R_BINDING_H

#include <lpdist/lpdist.h>
#include <stdbool.h>

#define R_NO_REMAP
#include <R.h>
#include <Rinternals.h>

enum kind { MODEL, GENERATOR, ANALYSIS, DESIGN, SEARCH, CHOICE, RESULT, REPORT, REP, TABLE };

/* The parts of an interval, in the order in which R holds them. */
enum { ESTIMATE, LOWER, UPPER, PARTS };

/* An external pointer that frees what it holds. It is not protected. */
SEXP own(enum kind kind, void *pointer);
/* One to what `owner` frees. */
SEXP borrow(enum kind kind, void *pointer, SEXP owner);
/* What a handle holds, or NULL for R's NULL. */
void *held(SEXP handle, enum kind kind);
/* Keeps `value` from the garbage collector for as long as the handle. */
void keep_with(SEXP handle, SEXP value);

/* Raises an R error of the package's class. */
__attribute__((noreturn)) void fail(const char *message);
/* Raises the handle's message, unless the status is LPDIST_OK. `handle` may be R's NULL. */
void check(lpdist_status status, SEXP handle);
/* Calls an R function of two numbers from within the library, through which nothing may jump. NaN if it fails. */
double call_back(SEXP function, double first, double second);

/* The first string, in UTF-8; NULL for R's NULL. */
const char *text_in(SEXP strings);
/* All of them, with NULL for NA. They last until the call returns to R. */
const char **texts_in(SEXP strings);
/* NA for NULL. */
SEXP r_char(const char *text);
SEXP r_text(const char *text);
/* One of the library's lists of names, which ends in NULL. */
SEXP names_from(const char *(*name_at)(int32_t index));

/* Numeric columns of one length, in memory that lasts until the call returns to R. */
struct numbers {
    double *values;
    int64_t rows;
    int64_t columns;
};
/* Those that a vector, a matrix or a list of them holds; the short ones are padded with NaN. */
struct numbers numbers_in(SEXP data);

// clang-format off
/* Each call's name, and the number of its arguments. */
#define CALLS(X) \
    X(release, 1) X(is_held, 1) X(check_interrupt, 0) \
    X(catalogue, 0) X(model_new, 1) X(model_about, 1) X(model_parameters, 1) X(model_set, 3) X(model_set_data, 4) \
    X(model_design, 1) X(model_generator, 1) X(model_analysis, 1) \
    X(rep_new, 1) X(rep_sample, 3) X(rep_outcome, 1) X(rep_analyse, 3) \
    X(table_of, 2) X(table_remarks, 1) X(summarise, 1) \
    X(settings, 0) X(design_new, 2) X(design_set, 3) X(design_get, 2) X(design_set_proxy, 2) \
    X(design_set_progress, 2) X(design_draw_seed, 1) X(design_usual_probability, 2) \
    X(search_new, 1) X(search_run, 1) X(search_ask, 2) X(search_tell, 5) X(search_level, 1) \
    X(search_progress, 1) X(search_result, 1) X(search_save, 1) X(search_load, 2) \
    X(choice_new, 1) X(choice_add, 3) X(choice_run, 1) X(choice_next, 1) X(choice_result, 2) X(choice_save, 1) \
    X(choice_load, 2) \
    X(result_is_stopped, 1) X(report_new, 0) X(report_set, 3) X(report_add, 2) X(report_note, 3) X(report_write, 2) \
    X(begin_stream, 2)
// clang-format on

#define ARGUMENTS_0 void
#define ARGUMENTS_1 SEXP
#define ARGUMENTS_2 SEXP, SEXP
#define ARGUMENTS_3 SEXP, SEXP, SEXP
#define ARGUMENTS_4 SEXP, SEXP, SEXP, SEXP
#define ARGUMENTS_5 SEXP, SEXP, SEXP, SEXP, SEXP
#define DECLARE(name, count) SEXP r_##name(ARGUMENTS_##count);
CALLS(DECLARE)

#endif
