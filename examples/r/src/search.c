/* Ask and tell.
 *
 * An outcome is a double vector: a length, the three parts of an interval, or a matrix with a named row of parts for
 * each of several. Its truth is NULL, or has a double for each interval. */
#include "binding.h"

#include <string.h>

/* A design that is refused gives a search too, whose result says why. */
SEXP r_search_new(SEXP design) {
    lpdist_search *search = NULL;
    lpdist_status status = lpdist_search_new(held(design, DESIGN), &search);
    SEXP handle = PROTECT(own(SEARCH, search));
    keep_with(handle, design);
    Rf_setAttrib(handle, Rf_install("is_refused"), Rf_ScalarLogical(status != LPDIST_OK));
    UNPROTECT(1);
    return handle;
}

/* The result tells how it ended. */
SEXP r_search_run(SEXP search) {
    lpdist_search_run(held(search, SEARCH));
    return R_NilValue;
}

static SEXP as_doubles(const int64_t *wholes, int64_t count) {
    SEXP doubles = Rf_allocVector(REALSXP, count);
    for (int64_t i = 0; i < count; i++) REAL(doubles)[i] = (double)wholes[i];
    return doubles;
}

SEXP r_search_ask(SEXP search, SEXP most) {
    enum { COLUMNS = 3 };
    int64_t room = Rf_asInteger(most);
    int64_t *wholes = (int64_t *)R_alloc((size_t)(COLUMNS * room), sizeof *wholes);
    lpdist_task task = LPDIST_TASK_ANALYSIS;
    int64_t count = 0;
    check(lpdist_search_ask_all(held(search, SEARCH), &task, wholes, wholes + room, wholes + 2 * room, room, &count),
          search);

    const char *names[] = {"number", "n", "n1", "is_proxy", ""};
    SEXP jobs = PROTECT(Rf_mkNamed(VECSXP, names));
    for (int j = 0; j < COLUMNS; j++)
        SET_VECTOR_ELT(jobs, j, as_doubles(wholes + j * room, count < room ? count : room));
    SET_VECTOR_ELT(jobs, COLUMNS, Rf_ScalarLogical(task == LPDIST_TASK_PROXY));
    UNPROTECT(1);
    return jobs;
}

static lpdist_status tell_outcome(lpdist_search *search, lpdist_task task, int64_t number, SEXP outcome, SEXP truth) {
    const double *parts = REAL(outcome);
    if (Rf_xlength(outcome) == 1) return lpdist_search_tell_length(search, task, number, *parts);
    int64_t count = Rf_xlength(outcome) / PARTS;
    SEXP margins = Rf_getAttrib(outcome, R_DimNamesSymbol);
    const char **names = Rf_isNull(margins) ? NULL : texts_in(VECTOR_ELT(margins, 0));
    const double *truths = Rf_xlength(truth) == count ? REAL(truth) : NULL;
    return lpdist_search_tell_limits(search, task, number, (int32_t)count, names, parts + ESTIMATE * count,
                                     parts + LOWER * count, parts + UPPER * count, truths);
}

/* `what` is "analysis", "proxy" or "summaries". */
SEXP r_search_tell(SEXP handle, SEXP what, SEXP numbers, SEXP outcomes, SEXP truths) {
    lpdist_search *search = held(handle, SEARCH);
    bool are_summaries = strcmp(text_in(what), "summaries") == 0;
    lpdist_task task = strcmp(text_in(what), "analysis") == 0 ? LPDIST_TASK_ANALYSIS : LPDIST_TASK_PROXY;
    for (R_xlen_t i = 0; i < Rf_xlength(numbers); i++) {
        int64_t number = (int64_t)REAL(numbers)[i];
        SEXP outcome = VECTOR_ELT(outcomes, i);
        if (are_summaries)
            check(lpdist_search_tell_summaries(search, number, Rf_length(outcome), REAL(outcome)), handle);
        else check(tell_outcome(search, task, number, outcome, VECTOR_ELT(truths, i)), handle);
    }
    return R_NilValue;
}

SEXP r_search_level(SEXP search) { return Rf_ScalarReal(lpdist_search_level(held(search, SEARCH))); }

/* The repetitions done, and those expected in all. */
SEXP r_search_progress(SEXP search) {
    int64_t progress[2] = {0, 0};
    lpdist_search_progress(held(search, SEARCH), &progress[0], &progress[1]);
    return as_doubles(progress, 2);
}

SEXP r_search_result(SEXP search) {
    lpdist_result *result = NULL;
    lpdist_search_result(held(search, SEARCH), &result);
    return own(RESULT, result);
}

SEXP r_search_save(SEXP search) {
    size_t size = 0;
    check(lpdist_search_save(held(search, SEARCH), NULL, 0, &size), R_NilValue);
    SEXP bytes = PROTECT(Rf_allocVector(RAWSXP, (R_xlen_t)size));
    check(lpdist_search_save(held(search, SEARCH), RAW(bytes), size, &size), R_NilValue);
    UNPROTECT(1);
    return bytes;
}

SEXP r_search_load(SEXP search, SEXP bytes) {
    check(lpdist_search_load(held(search, SEARCH), RAW(bytes), (size_t)Rf_xlength(bytes)), search);
    return R_NilValue;
}
