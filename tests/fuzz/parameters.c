/* The library's parameter text: a model's name, then a line of name=value for each parameter. */
#include "fuzz.h"

#include <lpdist/lpdist.h>

/* The text that a model gives for a number, a prior or a choice sets the same value again. */
static void check_round_trip(lpdist_model *model) {
    const char *name;
    for (int32_t i = 0; (name = lpdist_model_parameter_text(model, i, LPDIST_TEXT_NAME)); i++) {
        const char *value = lpdist_model_parameter_text(model, i, LPDIST_TEXT_VALUE);
        if (!value || lpdist_model_parameter_kind(model, i) == LPDIST_KIND_TABLE) continue;
        char *before = strdup(value), *own_name = strdup(name);
        require(before && own_name && lpdist_model_set(model, own_name, before) == LPDIST_OK);
        require(strcmp(before, lpdist_model_parameter_text(model, i, LPDIST_TEXT_VALUE)) == 0);
        free(before);
        free(own_name);
    }
}

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size) {
    char *text = copy_of(data, size, 1), *rest = text;
    lpdist_model *model = NULL;
    lpdist_design *design = NULL;
    int refused = lpdist_model_new(strsep(&rest, "\n"), &model) != LPDIST_OK;
    while (rest && *rest) {
        char *value = strsep(&rest, "\n"), *name = strsep(&value, "=");
        lpdist_status status = lpdist_model_set(model, name, value);
        require((status == LPDIST_OK) == !*lpdist_model_message(model));
        refused += status != LPDIST_OK;
    }
    if (lpdist_model_design(model, &design) != LPDIST_OK) require(!design && *lpdist_model_message(model));
    if (!refused) check_round_trip(model);
    lpdist_design_free(design);
    lpdist_model_free(model);
    free(text);
    return 0;
}
