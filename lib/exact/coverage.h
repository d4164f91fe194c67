/* Two ways to the probability that an interval covers the truth, for laws that have no shorter one. */
#ifndef LPD_EXACT_COVERAGE_H
#define LPD_EXACT_COVERAGE_H

#include "exact/law.h"

/* For a law that answers thresholds: among the studies that give an interval, those that do not exclude the truth. */
double lpd_coverage_by_exclusion(struct lpd_exact_job *job, struct lpd_size size, double truth);
/* For two counts under a design prior, where a sum would need an integral for each pair of counts. It is the one value
 * of the exact method that is simulated, always from the same draws; it sets the job's `coverage_se`. */
double lpd_drawn_coverage(struct lpd_exact_job *job, struct lpd_size size);

#endif
