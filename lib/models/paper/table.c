#include "models/paper/paper.h"

const struct lpd_model *const lpd_paper_models[] = {&lpd_agreement_model, NULL};
