/* The groups of tests on the paper's models, and what they share. */
#ifndef PAPER_SUITE_H
#define PAPER_SUITE_H

#include "numeric/text.h"
#include "testing.h"

/* Each returns the number of tests that failed. */
int run_interval_tests(const char *fixtures);
int run_generator_tests(void);
int run_edge_tests(void);
int run_planning_tests(void);

/* A repetition of the model that design_from reads. */
static inline lpdist_rep *repetition_of(const char *words, double level) {
    lpdist_design *design = design_from(words);
    lpdist_rep *rep = NULL;
    assert_ok(lpdist_design_set_level(design, level));
    assert_ok(lpdist_rep_new(design, &rep));
    lpdist_design_free(design);
    return rep;
}

#endif
