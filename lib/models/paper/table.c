#include "models/paper/paper.h"

const struct lpd_model *const lpd_paper_models[] = {&lpd_agreement_model, &lpd_survival_quantile_model, &lpd_gee_model,
                                                    &lpd_cox_model, NULL};
