#include "models/model.h"

const struct lpd_model *const lpd_paper_models[] = {NULL};
