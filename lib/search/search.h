/* The search: a state machine that asks for batches and is told their outcomes. It knows no threads or callbacks. */
#ifndef LPD_SEARCH_H
#define LPD_SEARCH_H

#include "search/ledger.h"
#include "search/method.h"

struct lpd_search {
    struct lpd_plan plan;
    struct lpd_ledger ledger;
    struct lpd_answer answer; /* from the closed batches */
    lpdist_status status;     /* LPDIST_STOPPED until it has ended */
    int64_t expected;         /* repetitions in all */
};

/* One with no plan and a blank answer, that has ended with this status. */
void lpd_search_init(struct lpd_search *search, lpdist_status status);
void lpd_search_release(struct lpd_search *search);

/* Brings the answer up to date with the ledger, and opens the next batch unless one is open or the search has ended. */
void lpd_search_advance(struct lpd_search *search);
/* Makes `copy` the search as it would stand had it been stopped now, with the best answer so far. */
lpdist_status lpd_search_snapshot(const struct lpd_search *search, struct lpd_search *copy);

/* As lpdist_search_ask. */
void lpd_search_ask(const struct lpd_search *search, int64_t *n, int64_t *first, int64_t *count);
/* Whether these repetitions are all asked for and still untold. If not, LPDIST_ERR_STATE. */
lpdist_status lpd_search_awaits(const struct lpd_search *search, int64_t first, int64_t count,
                                struct lpd_message *message);
/* As lpdist_search_tell, for one outcome or more. */
lpdist_status lpd_search_tell(struct lpd_search *search, int64_t first, int64_t count,
                              const struct lpd_outcome *outcomes, struct lpd_message *message);

const struct lpd_method *lpd_method_of(const struct lpd_plan *plan);
/* Does the plan's ledger keep Lambda_r? */
bool lpd_keeps_lambda(const struct lpd_plan *plan);
/* Adds what every method's answer has: groups, enrolment, counts, coverage, and the warnings that follow from them. */
void lpd_annotate(const struct lpd_plan *plan, const struct lpd_ledger *ledger, struct lpd_answer *answer);

#endif
