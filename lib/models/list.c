#include "models/model.h"
#include "rows.h"

extern const struct lpd_model LPD_ROW_NAMES;

const struct lpd_model *const lpd_models[] = {LPD_ROWS, NULL};
