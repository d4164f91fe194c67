/* The groups of tests on the models of surveys, regression, prediction, growth and lifetimes. */
#ifndef MODELS_SUITE_H
#define MODELS_SUITE_H

#include "base/text.h"
#include "testing.h"

#define ERRORS 5 /* standard errors allowed */

/* Each returns the number of tests that failed. */
int run_interval_tests(const char *fixtures);
int run_fit_tests(void);
int run_generator_tests(void);
int run_exact_tests(void);

#endif
