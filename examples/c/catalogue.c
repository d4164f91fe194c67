/* Plans a study from the catalogue. Statuses need no checking on the way: a mistake makes the last call fail. */
#include <inttypes.h>
#include <lpdist/lpdist.h>
#include <stdio.h>

int main(void) {
    lpdist_model *model;
    lpdist_design *design;
    lpdist_result *result;
    lpdist_model_new("proportion", &model);
    lpdist_model_set(model, "p", "0.1");
    if (lpdist_model_design(model, &design) != LPDIST_OK) puts(lpdist_model_message(model));
    lpdist_design_set_length(design, 0.1);
    lpdist_design_set_probability(design, 0.8);
    if (lpdist_solve(design, &result) != LPDIST_OK) puts(lpdist_result_message(result));
    else printf("n = %" PRId64 "\n", lpdist_result_n(result)); /* n = 165 */

    lpdist_status status = lpdist_result_status(result);
    lpdist_result_free(result);
    lpdist_design_free(design);
    lpdist_model_free(model);
    return status != LPDIST_OK;
}
