#include "suites.h"

int main(void) { return test_cores() + test_threads() > 0; }
