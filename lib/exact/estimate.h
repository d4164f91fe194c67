/* The part of the law of squares in which it matters where a normal estimate lies. */
#ifndef LPD_EXACT_ESTIMATE_H
#define LPD_EXACT_ESTIMATE_H

#include "exact/law.h"

/* Whether it can answer this target, for a curve of that law. */
bool lpd_estimate_applies(const struct lpd_exact_curve *curve, const struct lpd_target *target);
double lpd_estimate_probability(struct lpd_exact_job *job, struct lpd_size sample, struct lpd_size analysis);

#endif
