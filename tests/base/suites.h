#ifndef SUITES_H
#define SUITES_H

#include "testing.h"

/* Each runs one file's tests, and returns the number that failed. */
int test_cores(void);
int test_threads(void);

#endif
