#include "binding.h"

SEXP r_settings(void) { return names_from(lpdist_setting); }

SEXP r_design_new(SEXP generator, SEXP analysis) {
    lpdist_design *design = NULL;
    check(lpdist_design_new(held(generator, GENERATOR), held(analysis, ANALYSIS), &design), R_NilValue);
    return own(DESIGN, design);
}

SEXP r_design_set(SEXP design, SEXP setting, SEXP value) {
    check(lpdist_design_set(held(design, DESIGN), text_in(setting), text_in(value)), design);
    return R_NilValue;
}

SEXP r_design_get(SEXP design, SEXP setting) {
    size_t size = lpdist_design_get(held(design, DESIGN), text_in(setting), NULL, 0) + 1;
    char *text = R_alloc(size, 1);
    lpdist_design_get(held(design, DESIGN), text_in(setting), text, size);
    return r_text(text);
}

SEXP r_design_set_proxy(SEXP design, SEXP proxy) {
    check(lpdist_design_set_proxy(held(design, DESIGN), held(proxy, ANALYSIS)), design);
    return R_NilValue;
}

static lpdist_status on_progress(int64_t done, int64_t expected, void *goes_on) {
    return call_back(goes_on, (double)done, (double)expected) == 1 ? LPDIST_OK : LPDIST_STOPPED;
}

/* The caller keeps the design for as long as any search that is made of it. */
SEXP r_design_set_progress(SEXP design, SEXP goes_on) {
    keep_with(design, goes_on);
    check(lpdist_design_set_progress(held(design, DESIGN), on_progress, goes_on), design);
    return R_NilValue;
}

SEXP r_design_usual_probability(SEXP design, SEXP index) {
    return Rf_ScalarReal(lpdist_design_usual_probability(held(design, DESIGN), Rf_asInteger(index)));
}
