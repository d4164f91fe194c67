/* The parts of the verified method; docs/methods.md tells how they work together. */
#ifndef LPD_VERIFIED_H
#define LPD_VERIFIED_H

#include "search/evidence.h"

/* Checkpoints store these values. */
enum { LPD_SCOUT = 0, LPD_REFINE = 1, LPD_WING = 2, LPD_TAIL = 3, LPD_CONFIRM = 4, LPD_DIRECT = 5 };

#define LPD_SCOUT_COUNT 32

struct lpd_verifier {
    const struct lpd_plan *plan;
    const struct lpd_ledger *ledger;
    struct lpd_answer *answer;
    struct lpd_request *request;
    bool by_mean;
    double tail;  /* min(q, 1 - q); 0.5 for the mean length */
    double m;     /* the effort, in repetitions */
    int crossing; /* by lpd_last_crossing */
};

/* Makes a request unless there are sizes on both sides of the target. Refuses a target that is out of reach. */
lpdist_status lpd_scout(const struct lpd_verifier *v);
/* For continuous lengths: finds n by regression. False, with nothing changed, if the lengths prove not to suit. */
bool lpd_regress(const struct lpd_verifier *v);
/* For any lengths: finds n by counting, size by size. */
void lpd_bisect(const struct lpd_verifier *v);

/* Requests `count` repetitions at the allowed size next above n. */
void lpd_ask(const struct lpd_verifier *v, double n, double count, int stage);
/* The log of the length that the criterion holds against the target, over the target. t is the quantile's logit. */
double lpd_gap(const struct lpd_verifier *v, const struct lpd_cell *cell, double t);
/* Its standard error times the root of the cell's count, and the number of lengths that this rests on (or NULL). */
double lpd_gap_sd(const struct lpd_verifier *v, const struct lpd_cell *cell, double t, double *support);
double lpd_score(const struct lpd_verifier *v, const struct lpd_cell *cell);
/* The allowed size so many ranks from n, or the nearest there is. */
int64_t lpd_neighbour(const struct lpd_verifier *v, int64_t n, int64_t ranks);
/* The furthest allowed size below (-1) or above (1) the answer that is within this share of it, or else the next. */
int64_t lpd_tolerated(const struct lpd_verifier *v, double share, int side);
/* The answer's interval, as a multiple of the tolerance; 0 without one. */
double lpd_imprecision(const struct lpd_verifier *v);

#endif
