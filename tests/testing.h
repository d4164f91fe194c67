/* CMocka, and the assertions and helpers that the tests share. */
#ifndef TESTING_H
#define TESTING_H

#include <setjmp.h>
#include <stdarg.h>
#include <stddef.h>
#include <stdint.h>

#include <cmocka.h>
#include <lpdist/lpdist.h>
#include <math.h>
#include <stdbool.h>
#include <stdlib.h>
#include <string.h>

#define assert_ok(call) assert_int_equal(call, LPDIST_OK)
/* Equal infinities pass; NaN never does. */
#define assert_near(got, wanted, tolerance) check_near(got, wanted, tolerance, __FILE__, __LINE__)
#define assert_contains(text, part) check_contains(text, part, __FILE__, __LINE__)

static inline void check_near(double got, double wanted, double tolerance, const char *file, int line) {
    if (got == wanted || fabs(got - wanted) <= tolerance) return;
    print_error("%.17g is not within %g of %.17g\n", got, tolerance, wanted);
    _fail(file, line);
}

static inline void check_contains(const char *text, const char *part, const char *file, int line) {
    if (text && strstr(text, part)) return;
    print_error("\"%s\" is not in \"%s\"\n", part, text ? text : "(null)");
    _fail(file, line);
}

static inline bool one_in(lpdist_rng *rng, int count) { return lpdist_rng_index(rng, count) == 0; }

/* Uniform between the logs of the two. */
static inline double log_uniform(lpdist_rng *rng, double low, double high) {
    return exp(log(low) + lpdist_rng_uniform(rng) * (log(high) - log(low)));
}

/* A model from "model name=value name=value", with no blanks inside a value. */
static inline lpdist_model *model_from(const char *words) {
    char *copy = strdup(words), *rest = NULL;
    lpdist_model *model = NULL;
    lpdist_status status = lpdist_model_new(strtok_r(copy, " ", &rest), &model);
    for (char *name; status == LPDIST_OK && (name = strtok_r(NULL, "=", &rest));)
        status = lpdist_model_set(model, name, strtok_r(NULL, " ", &rest));
    free(copy);
    if (status != LPDIST_OK) fail_msg("%s: %s", words, lpdist_model_message(model));
    return model;
}

static inline lpdist_design *design_from(const char *words) {
    lpdist_model *model = model_from(words);
    lpdist_design *design = NULL;
    if (lpdist_model_design(model, &design) != LPDIST_OK) fail_msg("%s: %s", words, lpdist_model_message(model));
    lpdist_model_free(model);
    return design;
}

/* Frees the design. */
static inline lpdist_rep *repetition_at(lpdist_design *design, double level) {
    lpdist_rep *rep = NULL;
    assert_ok(lpdist_design_set_level(design, level));
    assert_ok(lpdist_rep_new(design, &rep));
    lpdist_design_free(design);
    return rep;
}

/* A repetition of the model that model_from reads. */
static inline lpdist_rep *repetition_of(const char *words, double level) {
    return repetition_at(design_from(words), level);
}

/* The same with the analysis alone, which needs no planning values. */
static inline lpdist_rep *analysis_of(const char *words, double level) {
    lpdist_model *model = model_from(words);
    lpdist_analysis *analysis = NULL;
    lpdist_design *design = NULL;
    if (lpdist_model_analysis(model, &analysis) != LPDIST_OK) fail_msg("%s: %s", words, lpdist_model_message(model));
    assert_ok(lpdist_design_new(NULL, analysis, &design));
    lpdist_analysis_free(analysis);
    lpdist_model_free(model);
    return repetition_at(design, level);
}

#endif
