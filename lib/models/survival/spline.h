/* A survival curve through knots: Steffen's monotone cubic spline. A unit that outlasts the last knot never fails. */
#ifndef LPD_SPLINE_H
#define LPD_SPLINE_H

#include "base/text.h"

struct lpd_spline;

/* Times must rise from 0 or more, and survival must fall from 1, or stay level. If the first knot is below 1, the knot
 * (0, 1) is implied. The spline is one block, for free(). */
lpdist_status lpd_spline_new(const double *time, const double *survival, int64_t knots, struct lpd_spline **spline,
                             struct lpd_message *message);
/* The first time by which a share p > 0 has failed; infinite if there is none. */
double lpd_spline_quantile(const struct lpd_spline *spline, double p);
/* Draws failure times. */
void lpd_spline_fill(const struct lpd_spline *spline, lpdist_rng *rng, double *out, int64_t count);

#endif
