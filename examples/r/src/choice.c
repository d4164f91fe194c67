#include "binding.h"

#include <inttypes.h>

/* `budget` may be NULL. */
SEXP r_choice_new(SEXP budget) {
    lpdist_choice *choice = NULL;
    lpdist_choice_new(&choice);
    SEXP handle = PROTECT(own(CHOICE, choice));
    if (!Rf_isNull(budget)) check(lpdist_choice_set_budget(choice, Rf_asReal(budget)), handle);
    UNPROTECT(1);
    return handle;
}

static double cost_of(int64_t n1, int64_t n2, void *function) { return call_back(function, (double)n1, (double)n2); }

/* `cost` is a formula's text, or a function of n1 and n2. */
SEXP r_choice_add(SEXP handle, SEXP design, SEXP cost) {
    lpdist_choice *choice = held(handle, CHOICE);
    keep_with(handle, design);
    keep_with(handle, cost);
    if (Rf_isString(cost)) check(lpdist_choice_add_formula(choice, held(design, DESIGN), text_in(cost)), handle);
    else check(lpdist_choice_add(choice, held(design, DESIGN), cost_of, cost), handle);
    return R_NilValue;
}

SEXP r_choice_run(SEXP choice) {
    lpdist_status status = lpdist_choice_run(held(choice, CHOICE));
    if (status != LPDIST_STOPPED) check(status, choice);
    return R_NilValue;
}

/* The next search, its candidate from 1, and its seed as text; or NULL once there is none. */
SEXP r_choice_next(SEXP choice) {
    lpdist_search *search = NULL;
    int32_t candidate = 0;
    uint64_t seed = 0;
    lpdist_status status = lpdist_choice_next(held(choice, CHOICE), &search, &candidate, &seed);
    if (status != LPDIST_STOPPED) check(status, choice);
    if (!search) return R_NilValue;

    char digits[sizeof "18446744073709551615"];
    snprintf(digits, sizeof digits, "%" PRIu64, seed);
    const char *names[] = {"search", "candidate", "seed", ""};
    SEXP next = PROTECT(Rf_mkNamed(VECSXP, names));
    SET_VECTOR_ELT(next, 0, borrow(SEARCH, search, choice));
    SET_VECTOR_ELT(next, 1, Rf_ScalarInteger(candidate + 1));
    SET_VECTOR_ELT(next, 2, r_text(digits));
    UNPROTECT(1);
    return next;
}

SEXP r_choice_result(SEXP choice, SEXP candidate) {
    lpdist_result *result = NULL;
    lpdist_choice_result(held(choice, CHOICE), Rf_asInteger(candidate) - 1, &result);
    return own(RESULT, result);
}

SEXP r_choice_save(SEXP choice) {
    size_t size = 0;
    check(lpdist_choice_save(held(choice, CHOICE), NULL, 0, &size), R_NilValue);
    SEXP bytes = PROTECT(Rf_allocVector(RAWSXP, (R_xlen_t)size));
    check(lpdist_choice_save(held(choice, CHOICE), RAW(bytes), size, &size), R_NilValue);
    UNPROTECT(1);
    return bytes;
}

SEXP r_choice_load(SEXP choice, SEXP bytes) {
    check(lpdist_choice_load(held(choice, CHOICE), RAW(bytes), (size_t)Rf_xlength(bytes)), choice);
    return R_NilValue;
}
