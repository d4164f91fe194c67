#ifndef LPD_COX_POSTERIOR_H
#define LPD_COX_POSTERIOR_H

#include "models/survival/partial_likelihood.h"
#include "question/measure.h"

#include <stdbool.h>

/* Finds the equal-tailed interval about the median or, if `shortest`, the highest-density interval about the mode.
 * The likelihood has a prior, and `peak` is its maximum. */
lpdist_status lpd_cox_posterior(lpdist_rep *rep, const struct lpd_partial_likelihood *likelihood,
                                struct lpd_log_density peak, bool shortest, struct lpd_limits *interval);

#endif
