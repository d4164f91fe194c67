/* The catalogue's models, and single repetitions of their halves. */
#include "binding.h"

#include <math.h>
#include <string.h>

SEXP r_catalogue(void) { return names_from(lpdist_catalogue); }

SEXP r_model_new(SEXP name) {
    lpdist_model *model = NULL;
    lpdist_status status = lpdist_model_new(text_in(name), &model);
    SEXP handle = PROTECT(own(MODEL, model));
    check(status, handle);
    UNPROTECT(1);
    return handle;
}

SEXP r_model_about(SEXP model) {
    const char *names[] = {"name", "subject", "meaning", "units", "details", ""};
    const lpdist_text texts[] = {LPDIST_TEXT_NAME, LPDIST_TEXT_SUBJECT, LPDIST_TEXT_MEANING, LPDIST_TEXT_UNITS,
                                 LPDIST_TEXT_DETAILS};
    SEXP about = PROTECT(Rf_mkNamed(STRSXP, names));
    for (int i = 0; *names[i]; i++) SET_STRING_ELT(about, i, r_char(lpdist_model_text(held(model, MODEL), texts[i])));
    UNPROTECT(1);
    return about;
}

/* A list of columns, with a row for each parameter. */
SEXP r_model_parameters(SEXP handle) {
    enum { TEXTS = 4 };
    const char *names[] = {"name", "meaning", "range", "default", "is_table", ""};
    const lpdist_text texts[TEXTS] = {LPDIST_TEXT_NAME, LPDIST_TEXT_MEANING, LPDIST_TEXT_RANGE, LPDIST_TEXT_DEFAULT};
    const lpdist_model *model = held(handle, MODEL);
    int32_t count = 0;
    while (lpdist_model_parameter_kind(model, count) != LPDIST_KIND_NONE) count++;

    SEXP columns = PROTECT(Rf_mkNamed(VECSXP, names));
    for (int j = 0; j < TEXTS; j++) {
        SEXP column = SET_VECTOR_ELT(columns, j, Rf_allocVector(STRSXP, count));
        for (int32_t i = 0; i < count; i++)
            SET_STRING_ELT(column, i, r_char(lpdist_model_parameter_text(model, i, texts[j])));
    }
    SEXP is_table = SET_VECTOR_ELT(columns, TEXTS, Rf_allocVector(LGLSXP, count));
    for (int32_t i = 0; i < count; i++)
        LOGICAL(is_table)[i] = lpdist_model_parameter_kind(model, i) == LPDIST_KIND_TABLE;
    UNPROTECT(1);
    return columns;
}

SEXP r_model_set(SEXP model, SEXP parameter, SEXP value) {
    check(lpdist_model_set(held(model, MODEL), text_in(parameter), text_in(value)), model);
    return R_NilValue;
}

SEXP r_model_set_data(SEXP model, SEXP parameter, SEXP table, SEXP columns) {
    check(lpdist_model_set_data(held(model, MODEL), text_in(parameter), held(table, TABLE), text_in(columns)), model);
    return R_NilValue;
}

SEXP r_model_design(SEXP model) {
    lpdist_design *design = NULL;
    check(lpdist_model_design(held(model, MODEL), &design), model);
    return own(DESIGN, design);
}

SEXP r_model_generator(SEXP model) {
    lpdist_generator *generator = NULL;
    check(lpdist_model_generator(held(model, MODEL), &generator), model);
    return own(GENERATOR, generator);
}

SEXP r_model_analysis(SEXP model) {
    lpdist_analysis *analysis = NULL;
    check(lpdist_model_analysis(held(model, MODEL), &analysis), model);
    return own(ANALYSIS, analysis);
}

/* --- One repetition --- */

SEXP r_rep_new(SEXP design) {
    lpdist_rep *rep = NULL;
    check(lpdist_rep_new(held(design, DESIGN), &rep), design);
    return own(REP, rep);
}

static int32_t named_interval_count(const lpdist_rep *rep) {
    int32_t count = 0;
    while (lpdist_rep_named_interval(rep, count, NULL, NULL, NULL, NULL)) count++;
    return count;
}

static SEXP truth_of(const lpdist_rep *rep) {
    int32_t count = named_interval_count(rep);
    if (count == 0) return isnan(lpdist_rep_truth(rep)) ? R_NilValue : Rf_ScalarReal(lpdist_rep_truth(rep));
    SEXP truths = PROTECT(Rf_allocVector(REALSXP, count));
    SEXP names = PROTECT(Rf_allocVector(STRSXP, count));
    for (int32_t i = 0; i < count; i++)
        SET_STRING_ELT(names, i, r_char(lpdist_rep_named_interval(rep, i, NULL, NULL, NULL, &REAL(truths)[i])));
    Rf_setAttrib(truths, R_NamesSymbol, names);
    UNPROTECT(2);
    return truths;
}

/* A list of named columns, with the attribute "truth". */
SEXP r_rep_sample(SEXP handle, SEXP n, SEXP number) {
    lpdist_rep *rep = held(handle, REP);
    lpdist_status status = lpdist_rep_replay(rep, (int64_t)Rf_asReal(n), (int64_t)Rf_asReal(number));
    if (status != LPDIST_NO_INTERVAL) check(status, handle);

    int64_t rows = lpdist_rep_rows(rep);
    SEXP sample = PROTECT(Rf_allocVector(VECSXP, lpdist_rep_columns(rep)));
    SEXP names = PROTECT(Rf_allocVector(STRSXP, lpdist_rep_columns(rep)));
    for (int64_t j = 0; j < lpdist_rep_columns(rep); j++) {
        SEXP column = SET_VECTOR_ELT(sample, j, Rf_allocVector(REALSXP, rows));
        if (rows > 0) memcpy(REAL(column), lpdist_rep_column(rep, j), (size_t)rows * sizeof(double));
        SET_STRING_ELT(names, j, r_char(lpdist_rep_column_name(rep, j)));
    }
    Rf_setAttrib(sample, R_NamesSymbol, names);
    SEXP truth = PROTECT(truth_of(rep));
    Rf_setAttrib(sample, Rf_install("truth"), truth);
    UNPROTECT(3);
    return sample;
}

/* In the form of an outcome: see search.c. */
SEXP r_rep_outcome(SEXP handle) {
    const lpdist_rep *rep = held(handle, REP);
    int32_t count = named_interval_count(rep);
    if (count == 0) {
        SEXP interval = Rf_allocVector(REALSXP, PARTS);
        REAL(interval)[ESTIMATE] = lpdist_rep_estimate(rep);
        REAL(interval)[LOWER] = lpdist_rep_lower(rep);
        REAL(interval)[UPPER] = lpdist_rep_upper(rep);
        return interval;
    }
    SEXP intervals = PROTECT(Rf_allocMatrix(REALSXP, count, PARTS));
    SEXP margins = PROTECT(Rf_allocVector(VECSXP, 2));
    SEXP names = SET_VECTOR_ELT(margins, 0, Rf_allocVector(STRSXP, count));
    for (int64_t i = 0; i < count; i++) {
        double *row = REAL(intervals) + i;
        const char *name = lpdist_rep_named_interval(rep, (int32_t)i, &row[(int64_t)ESTIMATE * count],
                                                     &row[(int64_t)LOWER * count], &row[(int64_t)UPPER * count], NULL);
        SET_STRING_ELT(names, i, r_char(name));
    }
    Rf_setAttrib(intervals, R_DimNamesSymbol, margins);
    UNPROTECT(2);
    return intervals;
}

/* `data` is a table's handle, or else numbers whose columns are in the analysis's order. */
SEXP r_rep_analyse(SEXP handle, SEXP data, SEXP columns) {
    lpdist_rep *rep = held(handle, REP);
    lpdist_status status;
    if (TYPEOF(data) == EXTPTRSXP) {
        status = lpdist_rep_analyse_table(rep, held(data, TABLE), text_in(columns));
    } else {
        struct numbers numbers = numbers_in(data);
        status = lpdist_rep_analyse(rep, numbers.values, numbers.rows, numbers.columns);
    }
    if (status == LPDIST_NO_INTERVAL) return Rf_ScalarReal(NA_REAL);
    check(status, handle);
    return r_rep_outcome(handle);
}
