// The size of the paper's agreement study, from the catalogue.
#include "lpdist.hpp"

#include <cinttypes>
#include <cstdio>

int main() try {
    lpdist::Model model;
    lpdist::Design design;
    lpdist::Result result;
    model.check(lpdist_model_new("agreement", model.out()));
    model.check(lpdist_model_set(model, "replicates", "3"));
    model.check(lpdist_model_design(model, design.out()));
    design.check(lpdist_design_set_length(design, 0.05));
    design.check(lpdist_design_set_probability(design, 0.8));
    design.check(lpdist_design_set_repetitions(design, 2000));
    design.check(lpdist_design_set_seed(design, 2024));
    result.check(lpdist_solve(design, result.out()));
    std::printf("%" PRId64 " %.12f\n", lpdist_result_n(result), lpdist_result_value(result, LPDIST_FIELD_PROBABILITY));
} catch (const std::exception &error) {
    std::fprintf(stderr, "%s\n", error.what());
    return 1;
}
