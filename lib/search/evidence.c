#include "search/evidence.h"

#include <inttypes.h>
#include <math.h>

/* The score that bounds n: a little above 1.96, because several runs of cells are tried against it. */
#define BOUND_SCORE 2.2
/* Higher again for a search that goes on until its interval is narrow, since luck can end it at any of many looks. */
#define STOPPING_SCORE 3.0
/* The most cells that are pooled for a bound. */
#define LONGEST_RUN 16

double lpd_bound_score(const struct lpd_plan *plan) { return plan->tolerance > 0 ? STOPPING_SCORE : BOUND_SCORE; }

/* Where the curve rises, a run of cells that fails together shows that its first fails. This is the last such cell
 * below `answer`, or NULL. */
static const struct lpd_cell *last_sure_failure(const struct lpd_ledger *ledger, const struct lpd_target *target,
                                                const struct lpd_cell *answer, double score) {
    for (int first = (int)(answer - ledger->cell) - 1; first >= 0; first--)
        for (int last = first; last < ledger->cells && last < first + LONGEST_RUN; last++)
            if (lpd_summary_of(target)->score(&ledger->cell[first], &ledger->cell[last], target) <= -score)
                return &ledger->cell[first];
    return NULL;
}

/* Likewise a run that passes together shows that its last passes. This is the first such cell from `answer` on, or
 * NULL. No run starts before `lowest`. */
static const struct lpd_cell *first_sure_pass(const struct lpd_ledger *ledger, const struct lpd_target *target,
                                              const struct lpd_cell *lowest, const struct lpd_cell *answer,
                                              double score) {
    for (const struct lpd_cell *last = answer; last < ledger->cell + ledger->cells; last++) {
        const struct lpd_cell *earliest = last - lowest > LONGEST_RUN ? last - LONGEST_RUN : lowest;
        for (const struct lpd_cell *first = earliest; first <= last; first++)
            if (lpd_summary_of(target)->score(first, last, target) >= score) return last;
    }
    return NULL;
}

struct lpd_bracket lpd_bracket_about(const struct lpd_ledger *ledger, const struct lpd_target *target,
                                     const struct lpd_cell *cell, double score) {
    const struct lpd_cell *failing = last_sure_failure(ledger, target, cell, score);
    const struct lpd_cell *lowest = failing ? failing + 1 : ledger->cell;
    return (struct lpd_bracket){failing, first_sure_pass(ledger, target, lowest, cell, score)};
}

void lpd_answer_with(const struct lpd_plan *plan, const struct lpd_ledger *ledger, const struct lpd_cell *cell,
                     struct lpd_answer *answer) {
    const struct lpd_target *target = &plan->target;
    answer->value[LPDIST_FIELD_N] = (double)cell->n;
    answer->value[LPDIST_FIELD_PROBABILITY] = lpd_cell_share(cell, target->length);
    answer->value[LPDIST_FIELD_PROBABILITY_SE] = lpd_cell_share_se(cell, target->length);

    struct lpd_bracket sure = lpd_bracket_about(ledger, target, cell, lpd_bound_score(plan));
    answer->value[LPDIST_FIELD_N_LOW] =
        (double)lpd_allowed_size(&plan->sizes, sure.failing ? sure.failing->n + 1.0 : 1);
    answer->value[LPDIST_FIELD_N_HIGH] = sure.passing ? (double)sure.passing->n : INFINITY;
}

lpdist_status lpd_refuse_at_largest(const struct lpd_target *target, const struct lpd_cell *cell,
                                    struct lpd_message *message) {
    char *text = message->text;
    size_t size = sizeof message->text;
    lpd_fail(message, LPDIST_OK, "at the largest size allowed, n = %" PRId64 ", ", cell->n);
    if (cell->failed == cell->repetitions) lpd_append(text, size, "no repetition gave an interval");
    else if (cell->count == 0) lpd_append(text, size, "no interval covers the truth");
    else lpd_summary_of(target)->describe(cell, target, message);
    if (cell->failed && cell->failed < cell->repetitions)
        lpd_append(text, size, " (%.3g%% gave no interval)", 100.0 * cell->failed / cell->repetitions);
    lpd_append(text, size, ": raise the largest n, or accept a longer interval");
    return LPDIST_ERR_UNREACHABLE;
}
