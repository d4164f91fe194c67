#ifndef SUITES_H
#define SUITES_H

#include "testing.h"

/* Each runs one file's tests, and returns the number that failed. */
int test_dirichlet(void);
int test_net_benefit(void);
int test_resample(void);

/* A repetition of the design, which it frees. */
static inline lpdist_rep *rep_of(lpdist_design *design) {
    lpdist_rep *rep = NULL;
    assert_ok(lpdist_rep_new(design, &rep));
    lpdist_design_free(design);
    return rep;
}

/* The standard error of the p-quantile of m draws from a law with this density there. */
static inline double quantile_error(double p, double m, double density) { return sqrt(p * (1 - p) / m) / density; }

#endif
