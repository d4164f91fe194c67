#include "suite.h"
int run_planning_tests(void) { return 0; }
