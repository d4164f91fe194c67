/* A look at a sample: a few cheap numbers, from which a screened search predicts the length of its interval. */
#ifndef LPD_LOOK_H
#define LPD_LOOK_H

#include "question/outcome.h"

/* The public header promises this many, and checkpoints rely on it. */
#define LPD_MAX_LOOK 64

struct lpd_look {
    int count;
    double value[LPD_MAX_LOOK]; /* one that is not finite makes the sample unpredictable */
};

/* The scale on which lengths are predicted. It rises with the length as a search sees it (question/target.h), and may
 * be infinite. */
double lpd_predicted_scale(const struct lpd_target *target, double length);

/* The look that a proxy's intervals give. They need not say all that the target asks: a bare length will do.
 * LPDIST_OK, or LPDIST_ERR_CALLBACK if they are not intervals. */
lpdist_status lpd_look_by_proxy(const struct lpd_target *target, const struct lpd_interval *intervals, int count,
                                struct lpd_look *look, struct lpd_message *message);
/* The look where the generator or the proxy gave no interval. */
#define LPD_BLIND_LOOK ((struct lpd_look){1, {NAN}})

#endif
