/* The area under an ROC curve, with the variance of DeLong, DeLong and Clarke-Pearson (1988, Biometrics 44, 837-845).
 */
#ifndef LPD_DELONG_H
#define LPD_DELONG_H

#include "models/shared/sample.h"

struct lpd_roc_area {
    double area, rest; /* they add up to 1 */
    double variance;
};

/* From the scores of at least two cases and two controls, each in ascending order. LPDIST_NO_INTERVAL if the variance
 * is 0, as it is when they do not overlap. */
lpdist_status lpd_delong(lpdist_rep *rep, struct lpd_group cases, struct lpd_group controls, struct lpd_roc_area *roc);

#endif
