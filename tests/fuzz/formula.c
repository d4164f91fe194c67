/* A cost formula. */
#include "fuzz.h"

#include <lpdist/lpdist.h>

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size) {
    char *text = copy_of(data, size, 1);
    lpdist_model *model = NULL;
    lpdist_design *design = NULL;
    lpdist_choice *choice = NULL;
    require(!lpdist_model_new("mean-difference", &model) && !lpdist_model_design(model, &design));
    require(!lpdist_design_set_max_n(design, 100) && !lpdist_choice_new(&choice));

    lpdist_status status = lpdist_choice_add_formula(choice, design, text);
    require(status == LPDIST_OK || status == LPDIST_ERR_INVALID);
    require((status == LPDIST_OK) == !*lpdist_choice_message(choice));
    /* A message quotes only what was read before the mistake, so it is never broken UTF-8. */
    for (const char *c = lpdist_choice_message(choice); *c; c++) require((unsigned char)*c < 0x80);

    lpdist_choice_free(choice);
    lpdist_design_free(design);
    lpdist_model_free(model);
    free(text);
    return 0;
}
