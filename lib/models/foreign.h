/* A model's analysis, on a sample that its own generator did not make. */
#ifndef LPD_FOREIGN_H
#define LPD_FOREIGN_H

#include "models/model.h"
#include "run/process.h"

typedef lpdist_status (*lpd_model_analysis_fn)(lpdist_rep *rep, const struct lpd_setup *setup);

/* Shows `analyse` another model's columns in its own order, and checks any sample before `analyse` sees it. The
 * repetition keeps its sample as it was. `process` is the setup's. */
lpdist_status lpd_analyse_foreign(lpdist_rep *rep, const struct lpd_setup *setup, const struct lpd_process *process,
                                  lpd_model_analysis_fn analyse);

#endif
