#include "models/model.h"

const struct lpd_model *const lpd_bootstrap_models[] = {NULL};
