/* What all parts of the verified method need. */
#include "search/verified/tuning.h"
#include "search/verified/verified.h"

#include <math.h>

struct lpd_verifier lpd_verifier_of(const struct lpd_plan *plan, const struct lpd_ledger *ledger,
                                    struct lpd_answer *answer, struct lpd_request *request) {
    struct lpd_verifier v = {plan, ledger, answer, request, &plan->target, lpd_summary_of(&plan->target)};
    double position = v.summary->position(v.target);
    v.logit = lpd_logit(position);
    v.tail = fmin(position, 1 - position);
    v.m = (double)plan->repetitions;
    if (plan->tolerance > 0) v.m = fmin(fmax(TOLERANCE_FIRST_COUNT, TOLERANCE_TAIL_COUNT / v.tail), LPD_MAX_BATCH);
    v.crossing = lpd_last_crossing(ledger, v.target);
    return v;
}

bool lpd_request_batch(const struct lpd_verifier *v, double n, double count, enum lpd_stage stage) {
    count = fmin(fmax(ceil(count), 1), LPD_MAX_BATCH);
    double usual_effort = stage == LPD_STAGE_COUNT ? USUAL_COUNTING_EFFORT : USUAL_REGRESSION_EFFORT;
    double to_come = fmax(usual_effort * v->m - v->ledger->spent - count, 0);
    *v->request = (struct lpd_request){lpd_allowed_size(&v->plan->sizes, n), (int64_t)count, stage, (int64_t)to_come};
    return true;
}

double lpd_gap(const struct lpd_verifier *v, const struct lpd_cell *cell, double logit) {
    return v->summary->log_length(cell, logit) - log(v->target->length);
}

double lpd_smallest_size(const struct lpd_verifier *v) {
    return (double)lpd_size_at(&v->plan->sizes, v->plan->sizes.first);
}

double lpd_largest_size(const struct lpd_verifier *v) {
    return (double)lpd_size_at(&v->plan->sizes, v->plan->sizes.last);
}

int64_t lpd_neighbour(const struct lpd_verifier *v, int64_t n, int64_t ranks) {
    const struct lpd_sizes *sizes = &v->plan->sizes;
    int64_t rank = lpd_rank_from(sizes, (double)n) + ranks;
    return lpd_size_at(sizes, lpd_allowed_rank(sizes, rank));
}

int64_t lpd_edge_of_share(const struct lpd_verifier *v, double share, int side) {
    const struct lpd_sizes *sizes = &v->plan->sizes;
    double n = v->answer->value[LPDIST_FIELD_N];
    double edge = n * (1 + side * share);
    int64_t rank = side < 0 ? lpd_rank_from(sizes, edge) : lpd_rank_from(sizes, floor(edge) + 1) - 1;
    if (rank == lpd_rank_from(sizes, n)) rank += side;
    return lpd_size_at(sizes, lpd_allowed_rank(sizes, rank));
}

double lpd_interval_over_share(const struct lpd_verifier *v, double share) {
    if (share == 0) return 0;
    const double *value = v->answer->value;
    double n = value[LPDIST_FIELD_N];
    double high = fmin(value[LPDIST_FIELD_N_HIGH], lpd_largest_size(v));
    /* Nothing can be learnt of sizes that are not allowed. There 0 / 0 is NaN, which fmax ignores. */
    double below = (n - value[LPDIST_FIELD_N_LOW]) / (n - lpd_edge_of_share(v, share, -1));
    double above = (high - n) / (lpd_edge_of_share(v, share, 1) - n);
    return fmax(fmax(below, above), 0);
}
