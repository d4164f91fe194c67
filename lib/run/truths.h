/* Thresholds against the truth: a limit closes in on the truth, so no size clears a threshold on its wrong side. */
#ifndef LPD_TRUTHS_H
#define LPD_TRUTHS_H

#include "run/study.h"

/* LPDIST_ERR_UNREACHABLE if the truth fails the target's thresholds, or does so too often for its probability. It asks
 * only a model's generator, and only if the analysis estimates that truth: no callback is run. */
lpdist_status lpd_check_truths(const struct lpd_study *study, struct lpd_message *message);
/* Whether the truth is fixed, and on a threshold or its wrong side. False where that cannot be found out. */
bool lpd_claim_is_false(const struct lpd_study *study);

#endif
