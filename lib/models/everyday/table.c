#include "models/model.h"

extern const struct lpd_model lpd_mean_model;

const struct lpd_model *const lpd_everyday_models[] = {&lpd_mean_model, NULL};
