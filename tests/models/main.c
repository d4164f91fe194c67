#include "suite.h"

#include <stdio.h>

int main(int argc, char **argv) {
    if (argc != 2) {
        fputs("usage: test-models FIXTURES\n", stderr);
        return 2;
    }
    return run_interval_tests(argv[1]) + run_fit_tests() + run_generator_tests() + run_exact_tests() != 0;
}
