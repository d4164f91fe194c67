/* What the tests of screening, and of asking for all at once, share. */
#ifndef SUITE_H
#define SUITE_H

#include "core.h"

/* Each runs one file's tests, and returns the number that failed. */
int test_ask_all(void);

#endif
