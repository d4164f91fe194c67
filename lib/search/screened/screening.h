/* Screening: how a method's request for so many repetitions is met with fewer analyses.
 *
 * Many samples are given a cheap look (question/look.h), a predictor turns the looks into likely lengths (predictor.h),
 * a few samples are analysed (strata.h), and the method is shown the plain batch that they are worth (evidence.h).
 * Where that would not pay, every sample is analysed. docs/screening.md tells more. */
#ifndef LPD_SCREENING_H
#define LPD_SCREENING_H

#include "search/method.h"
#include "search/screened/record.h"

/* These two are false if memory ran out. Each leaves a viewing or the ledger's next batch open. */

bool lpd_begin_screen(const struct lpd_plan *plan, const struct lpd_request *request, struct lpd_record *record,
                      struct lpd_ledger *ledger);
/* Once the viewing has been told all its looks. */
bool lpd_end_viewing(const struct lpd_plan *plan, struct lpd_record *record, struct lpd_ledger *ledger);

/* The work that the record has taken, and that so much more worth would take, in plain repetitions. */
double lpd_work_done(const struct lpd_plan *plan, const struct lpd_record *record);
double lpd_work_for(const struct lpd_record *record, double worth);

/* Corrects an answer's counts, and says so if screening did not help. */
void lpd_annotate_screening(const struct lpd_plan *plan, const struct lpd_tally *tally, const struct lpd_ledger *ledger,
                            struct lpd_answer *answer);

#endif
