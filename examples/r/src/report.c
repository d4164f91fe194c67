#include "binding.h"

#include <string.h>

SEXP r_result_is_stopped(SEXP result) {
    return Rf_ScalarLogical(lpdist_result_status(held(result, RESULT)) == LPDIST_STOPPED);
}

SEXP r_report_new(void) {
    lpdist_report *report = NULL;
    lpdist_report_new(&report);
    return own(REPORT, report);
}

SEXP r_report_set(SEXP report, SEXP option, SEXP value) {
    check(lpdist_report_set(held(report, REPORT), text_in(option), text_in(value)), report);
    return R_NilValue;
}

SEXP r_report_add(SEXP report, SEXP result) {
    check(lpdist_report_add(held(report, REPORT), held(result, RESULT)), report);
    return R_NilValue;
}

SEXP r_report_note(SEXP report, SEXP name, SEXP value) {
    check(lpdist_report_note(held(report, REPORT), text_in(name), text_in(value)), report);
    return R_NilValue;
}

/* `name` is "text", "json" or "csv". */
SEXP r_report_write(SEXP report, SEXP name) {
    lpdist_format format = LPDIST_FORMAT_TEXT;
    if (strcmp(text_in(name), "json") == 0) format = LPDIST_FORMAT_JSON;
    if (strcmp(text_in(name), "csv") == 0) format = LPDIST_FORMAT_CSV;
    const char *text = NULL;
    check(lpdist_report_write(held(report, REPORT), format, &text), report);
    return r_text(text);
}
