/* The probability of meeting the target when each unit that enrols is lost by chance, whatever its data.
 *
 * The units that a group keeps are binomial, so this is the LP curve averaged over a binomial size, or over two. */
#ifndef LPD_LOSSES_H
#define LPD_LOSSES_H

#include "search/method.h"

struct lpd_losses;

/* For enrolments near this one. It borrows the plan and the answer, and is one block from malloc; NULL if memory ran
 * out. */
struct lpd_losses *lpd_losses_new(const struct lpd_plan *plan, const struct lpd_answer *answer,
                                  struct lpd_size enrolled);
/* NaN if the answer has no curve there. */
double lpd_probability_despite(struct lpd_losses *losses, struct lpd_size enrolled);

/* The SD of the units that a group keeps, and the number of SDs beyond which sizes are too rare to matter. */
double lpd_kept_sd(const struct lpd_plan *plan, int64_t enrolled);
#define LPD_KEPT_REACH 6

#endif
