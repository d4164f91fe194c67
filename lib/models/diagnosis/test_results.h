/* A study of a diagnostic test: each recruit has the disease by chance, and a result that is right by chance. */
#ifndef LPD_TEST_RESULTS_H
#define LPD_TEST_RESULTS_H

#include "models/model.h"

/* The first parameters of such a model. The first two are indexed by disease status. */
enum { LPD_SPECIFICITY, LPD_SENSITIVITY, LPD_PREVALENCE, LPD_TEST_PARAMETERS };

/* Their rows. The argument is the default, or `.required = true`. */
/* clang-format off */
#define LPD_SPECIFICITY_PARAMETER(...)                                                                                 \
    {"specificity", "the probability of a negative result without the disease", LPDIST_KIND_UNCERTAIN, __VA_ARGS__,    \
     .half = LPD_GENERATOR, .planning = true, .range = LPD_FROM(0, 1), .other_names = LPD_NAMES("spec", "sp")}
#define LPD_SENSITIVITY_PARAMETER(...)                                                                                 \
    {"sensitivity", "the probability of a positive result with the disease", LPDIST_KIND_UNCERTAIN, __VA_ARGS__,       \
     .half = LPD_GENERATOR, .planning = true, .range = LPD_FROM(0, 1), .other_names = LPD_NAMES("sens", "se")}
#define LPD_PREVALENCE_PARAMETER(...)                                                                                  \
    {"prevalence", "the probability that a recruit has the disease", LPDIST_KIND_UNCERTAIN, __VA_ARGS__,               \
     .half = LPD_GENERATOR, .planning = true, .range = LPD_BETWEEN(0, 1), .other_names = LPD_NAMES("prev")}
/* clang-format on */

#define LPD_TEST_UNITS "recruits, with and without the disease"
#define LPD_TEST_SAMPLE LPD_COLUMNS({"disease", LPD_ROLE_GROUP}, {"test", LPD_ROLE_VALUE})

/* By disease status, and then by result: counts, or their probabilities. */
struct lpd_test_table {
    double cell[2][2];
};

lpdist_status lpd_make_test_results(lpdist_rep *rep, const double *p);
lpdist_status lpd_count_test_results(lpdist_rep *rep, struct lpd_test_table *table);

#endif
