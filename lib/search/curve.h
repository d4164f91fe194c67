/* The LP curve through simulated sizes. Each quantile of the log length is smoothed across sizes, and the curve is the
 * probability at which the smoothed quantiles meet the target length. */
#ifndef LPD_CURVE_H
#define LPD_CURVE_H

#include "search/method.h"

/* Gives an answer its curve, for the length that it holds. At a size with `direct` lengths or more, the curve is their
 * own share. */
lpdist_status lpd_draw_curve(const struct lpd_ledger *ledger, int64_t direct, struct lpd_answer *answer);
/* The `curve` of a method that does so. */
double lpd_drawn_curve(const struct lpd_plan *plan, const struct lpd_answer *answer, int64_t n);

/* The allowed size, nearest to `start`, at which a method's curve rises through `probability`; 0 if it never does. */
int64_t lpd_curve_crossing(const struct lpd_method *method, const struct lpd_plan *plan,
                           const struct lpd_answer *answer, double probability, double start);

#endif
