/* What the cells say by counting alone, with no model of the lengths. */
#ifndef LPD_EVIDENCE_H
#define LPD_EVIDENCE_H

#include "question/criterion.h"
#include "search/ledger.h"
#include "search/method.h"

/* The index of the cell at which the LP curve most likely rises through the target for the last time: that cell passes
 * and the one before it fails. ledger->cells if the last fails. */
int lpd_last_crossing(const struct lpd_ledger *ledger, const struct lpd_target *target);

/* Answers with this cell's size and its share, and an interval from the sizes that clearly fail and clearly pass. */
void lpd_answer_with(const struct lpd_plan *plan, const struct lpd_ledger *ledger, const struct lpd_cell *cell,
                     struct lpd_answer *answer);

/* Refuses the target because this cell, the largest allowed, misses it. */
lpdist_status lpd_refuse_at_largest(const struct lpd_target *target, const struct lpd_cell *cell,
                                    struct lpd_message *message);

#endif
