#include "search/evidence.h"

#include <inttypes.h>
#include <math.h>

/* A little above 1.96, because several runs of cells are tried against it. */
#define BOUND_SCORE 2.2
/* Higher again for a search that goes on until its interval is narrow, since luck can end it at any of many looks. */
#define STOPPING_SCORE 3.0
/* The fewest repetitions that may be expected on the rarer side of the target. */
#define FEWEST_IN_TAIL 5

int lpd_last_crossing(const struct lpd_ledger *ledger, const struct lpd_target *target) {
    const struct lpd_cell *cell = ledger->cell;
    int from = ledger->cells, to;
    while (from > 0 && lpd_cells_score(&cell[from - 1], &cell[from - 1], target) > -2) from--;
    for (to = from; to < ledger->cells && lpd_cells_score(&cell[to], &cell[to], target) < 3;) to++;

    /* In between, the least cumulative excess marks where isotonic regression crosses the target. */
    int best = from;
    double sum = 0, least = 0;
    for (int i = from; i < to; i++) {
        sum += lpd_cell_excess(&cell[i], target);
        if (sum < least) least = sum, best = i + 1;
    }
    return best;
}

/* Where the curve rises, a run of cells that fails together shows that its first fails, and one that passes together
 * that its last passes. */
static void bound(const struct lpd_plan *plan, const struct lpd_ledger *ledger, const struct lpd_cell *cell,
                  struct lpd_answer *answer) {
    const struct lpd_cell *end = ledger->cell + ledger->cells, *low = ledger->cell;
    double fails = 0, passes = INFINITY, score = plan->tolerance > 0 ? STOPPING_SCORE : BOUND_SCORE;
    for (const struct lpd_cell *first = ledger->cell; first < cell; first++)
        for (const struct lpd_cell *last = first; last < end && last < first + 16; last++)
            if (lpd_cells_score(first, last, &plan->target) <= -score) fails = (double)first->n, low = first + 1;
    for (const struct lpd_cell *last = cell; last < end && isinf(passes); last++)
        for (const struct lpd_cell *first = last - low > 16 ? last - 16 : low; first <= last; first++)
            if (lpd_cells_score(first, last, &plan->target) >= score) passes = (double)last->n;
    answer->value[LPDIST_FIELD_N_LOW] = (double)lpd_allowed_size(&plan->sizes, fails + 1);
    answer->value[LPDIST_FIELD_N_HIGH] = passes;
}

void lpd_answer_with(const struct lpd_plan *plan, const struct lpd_ledger *ledger, const struct lpd_cell *cell,
                     struct lpd_answer *answer) {
    answer->value[LPDIST_FIELD_N] = (double)cell->n;
    answer->value[LPDIST_FIELD_PROBABILITY] = lpd_cell_share(cell, plan->target.length);
    answer->value[LPDIST_FIELD_PROBABILITY_SE] = lpd_cell_share_se(cell, plan->target.length);
    bound(plan, ledger, cell, answer);
}

lpdist_status lpd_check_effort(const struct lpd_target *target, int64_t repetitions, struct lpd_message *message) {
    bool mean = target->criterion == LPDIST_CRITERION_MEAN_LENGTH;
    double needed =
        mean ? 2 * FEWEST_IN_TAIL : round(FEWEST_IN_TAIL / fmin(target->probability, 1 - target->probability));
    if (repetitions >= needed) return LPDIST_OK;
    if (mean)
        return lpd_fail(message, LPDIST_ERR_INVALID,
                        "%" PRId64 " repetitions cannot check a mean length: use %.0f or more", repetitions, needed);
    return lpd_fail(message, LPDIST_ERR_INVALID,
                    "%" PRId64
                    " repetitions are too few to check a probability of %.10g: use at least %.0f%s, or a less "
                    "extreme probability",
                    repetitions, target->probability, needed, needed > LPD_MAX_BATCH ? " (past the limit of 1e7)" : "");
}

lpdist_status lpd_refuse_at_largest(const struct lpd_target *target, const struct lpd_cell *cell,
                                    struct lpd_message *message) {
    char *text = message->text;
    bool by_mean = target->criterion == LPDIST_CRITERION_MEAN_LENGTH;
    lpd_fail(message, LPDIST_OK, "at the largest size allowed, n = %" PRId64 ", ", cell->n);
    if (cell->failed == cell->repetitions) lpd_append(text, sizeof *message, "no repetition gave an interval");
    else if (cell->count == 0) lpd_append(text, sizeof *message, "no interval covers the truth");
    else if (by_mean && cell->infinite) lpd_append(text, sizeof *message, "the mean length is infinite");
    else if (by_mean) lpd_append(text, sizeof *message, "the mean length is %.4g", cell->mean);
    else
        lpd_append(text, sizeof *message, "%.3g%% of lengths are at most %g",
                   100 * lpd_cell_share(cell, target->length), target->length);
    if (cell->failed && cell->failed < cell->repetitions)
        lpd_append(text, sizeof *message, " (%.3g%% gave no interval)", 100.0 * cell->failed / cell->repetitions);
    lpd_append(text, sizeof *message, ": raise the largest n, or accept a longer interval");
    return LPDIST_ERR_UNREACHABLE;
}

lpdist_status lpd_refuse_infinite_mean(const struct lpd_cell *cell, struct lpd_message *message) {
    return lpd_fail(message, LPDIST_ERR_UNREACHABLE,
                    "the mean length is infinite: at n = %" PRId64 ", %" PRId64 " of %" PRId64
                    " repetitions gave no interval or an infinite one; use the length criterion, which allows for them",
                    cell->n, cell->infinite, cell->repetitions);
}
