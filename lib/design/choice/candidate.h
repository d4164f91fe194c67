/* One design in a choice, and what its searches have shown of its merit. */
#ifndef LPD_CANDIDATE_H
#define LPD_CANDIDATE_H

#include "design/choice/cost.h"

#include <lpdist/result.h>

/* What a choice is after. The merit is the cost, minus the probability, or the length: less is always better. */
enum lpd_aim { LPD_CHEAPEST, LPD_MOST_PROBABLE, LPD_SHORTEST };

/* A weighted mean of independent estimates. */
struct lpd_pool {
    double weight, sum, variance; /* the last is of the sum */
};

struct lpd_candidate {
    lpdist_design design;
    struct lpd_cost cost;

    enum lpd_aim aim;
    struct lpd_sizes sizes;
    int64_t affordable_n; /* unless the aim is the cheapest; 0 if the budget buys no study */

    lpdist_result *latest; /* NULL before its first search has ended */
    bool settled;          /* that search was the design's own, in full */
    /* Of the merit; for the cheapest, of the point between two sizes at which the curve meets the target. */
    struct lpd_pool pool;
    double latest_cost;       /* these are for a candidate that has an answer */
    double merit;             /* what that says if it is settled; else what to expect, given the searches' error */
    double at_best, at_worst; /* a 95% interval for the merit */

    int round;     /* the last round of the race that it ran in; 0 for none */
    bool contends; /* it has a place in the present round */
};

void lpd_candidate_release(struct lpd_candidate *candidate);

/* Checks the design and its cost, and finds the sizes. */
lpdist_status lpd_candidate_check(struct lpd_candidate *candidate, struct lpd_message *message);
/* Finds the aim, and what the budget buys. That is NaN if there is none. */
lpdist_status lpd_candidate_pose(struct lpd_candidate *candidate, double budget, struct lpd_message *message);
/* The design to solve: the caller's, with the n that it can afford. It borrows what it points to. */
lpdist_design lpd_candidate_question(const struct lpd_candidate *candidate);
/* Takes over the result of a search that has ended, with an answer or without. */
void lpd_candidate_learn(struct lpd_candidate *candidate, lpdist_result *result, bool in_full);

bool lpd_has_answer(const struct lpd_candidate *candidate);

#endif
