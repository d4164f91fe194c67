#include "models/bootstrap/bootstrap.h"

const struct lpd_model *const lpd_bootstrap_models[] = {&lpd_net_benefit_model, &lpd_resample_model, NULL};
