/* What the law of one count works out from a beta or a gamma posterior. */
#ifndef LPD_EXACT_POSTERIOR_H
#define LPD_EXACT_POSTERIOR_H

#include "exact/law.h"

/* Whether the interval is a posterior's, and that law can answer this target for it. */
bool lpd_posterior_applies(const struct lpd_exact_counts *counts, const struct lpd_target *target);
/* The probability that the interval covers a truth that is drawn from the count's design prior. */
double lpd_coverage_under_prior(struct lpd_exact_job *job, struct lpd_size size);
/* As a law's `average_coverage`. */
double lpd_average_coverage(struct lpd_exact_job *job, struct lpd_size sample, struct lpd_size analysis);

#endif
