#include "models/model.h"

const struct lpd_model *const lpd_everyday_models[] = {NULL};
