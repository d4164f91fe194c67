/* Handles, errors and texts, between R and the library. */
#include "binding.h"

#include <math.h>

static enum kind kind_of(SEXP handle) { return (enum kind)Rf_asInteger(R_ExternalPtrTag(handle)); }

static void free_held(SEXP handle) {
    void *pointer = R_ExternalPtrAddr(handle);
    R_ClearExternalPtr(handle);
    switch (kind_of(handle)) {
    case MODEL: lpdist_model_free(pointer); break;
    case GENERATOR: lpdist_generator_free(pointer); break;
    case ANALYSIS: lpdist_analysis_free(pointer); break;
    case DESIGN: lpdist_design_free(pointer); break;
    case SEARCH: lpdist_search_free(pointer); break;
    case CHOICE: lpdist_choice_free(pointer); break;
    case RESULT: lpdist_result_free(pointer); break;
    case REPORT: lpdist_report_free(pointer); break;
    case REP: lpdist_rep_free(pointer); break;
    case TABLE: lpdist_table_free(pointer); break;
    }
}

static const char *message_of(SEXP handle) {
    void *pointer = R_ExternalPtrAddr(handle);
    switch (kind_of(handle)) {
    case MODEL: return lpdist_model_message(pointer);
    case DESIGN: return lpdist_design_message(pointer);
    case SEARCH: return lpdist_search_message(pointer);
    case CHOICE: return lpdist_choice_message(pointer);
    case REPORT: return lpdist_report_message(pointer);
    case REP: return lpdist_rep_message(pointer);
    case TABLE: return lpdist_table_message(pointer);
    default: return "";
    }
}

SEXP borrow(enum kind kind, void *pointer, SEXP owner) {
    SEXP tag = PROTECT(Rf_ScalarInteger((int)kind));
    SEXP handle = R_MakeExternalPtr(pointer, tag, owner);
    UNPROTECT(1);
    return handle;
}

SEXP own(enum kind kind, void *pointer) {
    if (!pointer) check(LPDIST_ERR_NOMEM, R_NilValue);
    SEXP handle = PROTECT(borrow(kind, pointer, R_NilValue));
    R_RegisterCFinalizer(handle, free_held);
    UNPROTECT(1);
    return handle;
}

static bool is_held(SEXP handle) { return TYPEOF(handle) == EXTPTRSXP && R_ExternalPtrAddr(handle); }

void *held(SEXP handle, enum kind kind) {
    if (Rf_isNull(handle)) return NULL;
    if (!is_held(handle) || kind_of(handle) != kind) fail("this handle was freed, or is from another R session");
    return R_ExternalPtrAddr(handle);
}

void keep_with(SEXP handle, SEXP value) {
    R_SetExternalPtrProtected(handle, Rf_cons(value, R_ExternalPtrProtected(handle)));
}

/* Frees an owned handle now. R cannot see how much memory one holds, and may be slow to collect it. */
SEXP r_release(SEXP handle) {
    free_held(handle);
    return R_NilValue;
}

SEXP r_is_held(SEXP handle) { return Rf_ScalarLogical(is_held(handle)); }

void fail(const char *message) {
    SEXP text = PROTECT(r_text(message));
    SEXP package = PROTECT(R_FindNamespace(PROTECT(Rf_mkString("lpdist"))));
    Rf_eval(PROTECT(Rf_lang2(Rf_install("fail"), text)), package);
    Rf_error("%s", message);
}

void check(lpdist_status status, SEXP handle) {
    if (status == LPDIST_OK) return;
    const char *message = Rf_isNull(handle) ? "" : message_of(handle);
    fail(*message ? message : lpdist_status_text(status));
}

struct callback {
    SEXP function;
    double first;
    double second;
    double value;
};

static void evaluate(void *user) {
    struct callback *callback = user;
    SEXP first = PROTECT(Rf_ScalarReal(callback->first));
    SEXP second = PROTECT(Rf_ScalarReal(callback->second));
    SEXP call = PROTECT(Rf_lang3(callback->function, first, second));
    callback->value = Rf_asReal(PROTECT(Rf_eval(call, R_BaseEnv)));
    UNPROTECT(4);
}

double call_back(SEXP function, double first, double second) {
    struct callback callback = {function, first, second, NAN};
    R_ToplevelExec(evaluate, &callback);
    return callback.value;
}

SEXP r_check_interrupt(void) {
    R_CheckUserInterrupt();
    return R_NilValue;
}

const char *text_in(SEXP strings) { return Rf_isNull(strings) ? NULL : Rf_translateCharUTF8(STRING_ELT(strings, 0)); }

const char **texts_in(SEXP strings) {
    const char **texts = (const char **)R_alloc((size_t)Rf_xlength(strings), sizeof *texts);
    for (R_xlen_t i = 0; i < Rf_xlength(strings); i++)
        texts[i] = STRING_ELT(strings, i) == NA_STRING ? NULL : Rf_translateCharUTF8(STRING_ELT(strings, i));
    return texts;
}

SEXP r_char(const char *text) { return text ? Rf_mkCharCE(text, CE_UTF8) : NA_STRING; }

SEXP r_text(const char *text) { return Rf_ScalarString(r_char(text)); }

SEXP names_from(const char *(*name_at)(int32_t index)) {
    int32_t count = 0;
    while (name_at(count)) count++;
    SEXP names = PROTECT(Rf_allocVector(STRSXP, count));
    for (int32_t i = 0; i < count; i++) SET_STRING_ELT(names, i, r_char(name_at(i)));
    UNPROTECT(1);
    return names;
}
