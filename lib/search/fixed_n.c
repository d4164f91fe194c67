/* The paper's Algorithm 1: the probability or the length that a given n reaches. */
#include "search/curve.h"
#include "search/evidence.h"

#include <inttypes.h>
#include <math.h>

static lpdist_status find_length(const struct lpd_plan *plan, const struct lpd_cell *cell, struct lpd_answer *answer) {
    double q = plan->target.probability, *value = answer->value;
    if (plan->target.criterion == LPDIST_CRITERION_MEAN_LENGTH) {
        if (cell->infinite) return lpd_refuse_infinite_mean(cell, &answer->message);
        value[LPDIST_FIELD_LENGTH] = cell->mean;
        value[LPDIST_FIELD_LENGTH_SE] = cell->count > 1 ? cell->sd / sqrt((double)cell->count) : NAN;
        return LPDIST_OK;
    }
    int64_t rank = lpd_round_up(q * cell->count) - 1;
    if (isinf(cell->length[rank]))
        return lpd_fail(&answer->message, LPDIST_ERR_UNREACHABLE,
                        "at n = %" PRId64
                        ", %.3g%% of repetitions gave no interval or an infinite one, so no length is "
                        "reached with probability %g: raise n, or lower the probability",
                        cell->n, 100.0 * cell->infinite / cell->count, q);
    /* From the order statistics two binomial standard deviations either side. */
    double reach = ceil(2 * sqrt(cell->count * q * (1 - q)));
    double low = fmax(rank - reach, 0), high = fmin(rank + reach, cell->count - 1.0);
    value[LPDIST_FIELD_LENGTH] = cell->length[rank];
    value[LPDIST_FIELD_LENGTH_SE] =
        (cell->length[(int64_t)high] - cell->length[(int64_t)low]) * reach / 2 / (high - low);
    return LPDIST_OK;
}

static lpdist_status step(const struct lpd_plan *plan, const struct lpd_ledger *ledger, struct lpd_answer *answer,
                          struct lpd_request *request) {
    bool finds_length = plan->unknown == LPD_FIND_LENGTH;
    if (finds_length && lpd_check_effort(&plan->target, plan->repetitions, &answer->message)) return LPDIST_ERR_INVALID;
    const struct lpd_cell *cell = lpd_ledger_cell(ledger, plan->n);
    int64_t done = cell ? cell->repetitions : 0;
    if (done < plan->repetitions) *request = (struct lpd_request){plan->n, plan->repetitions - done};
    if (!cell) return LPDIST_OK;

    if (cell->count == cell->failed)
        return lpd_fail(&answer->message, LPDIST_ERR_UNREACHABLE,
                        "none of the %" PRId64 " repetitions at n = %" PRId64 " gave an interval%s: raise n, or check "
                        "the analysis",
                        done, cell->n, cell->failed < done ? " that covers the truth" : "");
    lpdist_status status = finds_length ? find_length(plan, cell, answer) : LPDIST_OK;
    if (status) return status;
    answer->value[LPDIST_FIELD_PROBABILITY] = lpd_cell_share(cell, answer->value[LPDIST_FIELD_LENGTH]);
    answer->value[LPDIST_FIELD_PROBABILITY_SE] = lpd_cell_share_se(cell, answer->value[LPDIST_FIELD_LENGTH]);
    answer->draw = lpd_draw_quantiles;
    return LPDIST_OK;
}

const struct lpd_method lpd_fixed_n_method = {step, lpd_drawn_curve};
