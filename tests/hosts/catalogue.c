/* What every language's catalogue program must print. */
#include <inttypes.h>
#include <lpdist/lpdist.h>
#include <stdio.h>

int main(void) {
    lpdist_model *model;
    lpdist_design *design;
    lpdist_result *result;
    lpdist_model_new("agreement", &model);
    lpdist_model_set(model, "replicates", "3");
    lpdist_model_design(model, &design);
    lpdist_design_set_length(design, 0.05);
    lpdist_design_set_probability(design, 0.8);
    lpdist_design_set_repetitions(design, 2000);
    lpdist_design_set_seed(design, 2024);
    lpdist_status status = lpdist_solve(design, &result);
    printf("%" PRId64 " %.12f\n", lpdist_result_n(result), lpdist_result_value(result, LPDIST_FIELD_PROBABILITY));
    lpdist_result_free(result);
    lpdist_design_free(design);
    lpdist_model_free(model);
    return status;
}
