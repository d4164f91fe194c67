/* The summary behind Pr(L <= l) >= q: the q-quantile of the lengths, and the share of them within l. */
#include "question/criterion.h"
#include "question/sizes.h"

#include <inttypes.h>
#include <math.h>

/* The fewest repetitions that may be expected on the rarer side of the target. */
#define FEWEST_IN_TAIL 5
/* The largest number of repetitions that a design may ask for. */
#define MOST_REPETITIONS 1e7
/* Zeros or infinities that take up more of their tail than this, by this score, leave the quantile too little room. */
#define CROWDED_SHARE 0.6
#define CROWDED_SCORE 2

static double probability(const struct lpd_target *target) { return target->probability; }

static lpdist_status check_effort(const struct lpd_target *target, int64_t repetitions, struct lpd_message *message) {
    double q = target->probability;
    double needed = round(FEWEST_IN_TAIL / fmin(q, 1 - q));
    if (repetitions >= needed) return LPDIST_OK;
    return lpd_fail(message, LPDIST_ERR_INVALID,
                    "%" PRId64 " repetitions are too few to check a probability of %.10g: use at least %.0f%s, or a "
                    "less extreme probability",
                    repetitions, q, needed, needed > MOST_REPETITIONS ? " (past the limit of 1e7)" : "");
}

/* The logit of a share has an SD of 1 / sqrt(q (1 - q)) = 2 cosh(logit / 2); the spread turns logits into lengths. */
static double log_length_sd(const struct lpd_cell *cell, double logit, double *support) {
    return lpd_cell_spread(cell, logit, support) * 2 * cosh(logit / 2);
}

static double smoothing(const struct lpd_cell *cell, double logit) {
    return lpd_cell_smooth_log_quantile(cell, logit) - lpd_cell_log_quantile(cell, logit);
}

static bool crowd_their_tail(int64_t odd_lengths, int64_t count, double tail) {
    return lpd_binomial_score((double)odd_lengths, (double)count, CROWDED_SHARE * tail) > CROWDED_SCORE;
}

static bool suits_regression(const struct lpd_cell *cell, const struct lpd_target *target) {
    if (crowd_their_tail(cell->infinite, cell->count, 1 - target->probability)) return false;
    if (crowd_their_tail(cell->zeros, cell->count, target->probability)) return false;
    return !lpd_cell_is_lumpy(cell);
}

static lpdist_status reached_length(const struct lpd_cell *cell, const struct lpd_target *target, double *length,
                                    double *se, struct lpd_message *message) {
    double q = target->probability;
    int64_t rank = lpd_round_up(q * cell->count) - 1;
    if (isinf(cell->length[rank]))
        return lpd_fail(message, LPDIST_ERR_UNREACHABLE,
                        "at n = %" PRId64 ", %.3g%% of repetitions gave no interval or an infinite one, so no length "
                        "is reached with probability %g: raise n, or lower the probability",
                        cell->n, 100.0 * cell->infinite / cell->count, q);
    *length = cell->length[rank];

    /* The error is read off the order statistics two binomial standard deviations either side. */
    double reach = ceil(2 * sqrt(cell->count * q * (1 - q)));
    double low = fmax(rank - reach, 0);
    double high = fmin(rank + reach, cell->count - 1.0);
    double span = cell->length[(int64_t)high] - cell->length[(int64_t)low];
    *se = span * reach / 2 / (high - low);
    return LPDIST_OK;
}

static double excess(const struct lpd_cell *cell, const struct lpd_target *target) {
    if (cell->count == 0) return -1;
    /* By the share, so that 8 in 10 meet 0.8 whichever way 0.8 was rounded. */
    return cell->count * (lpd_cell_share(cell, target->length) - target->probability);
}

static double score(const struct lpd_cell *first, const struct lpd_cell *last, const struct lpd_target *target) {
    double count = 0;
    double hits = 0;
    double surplus = 0;
    for (const struct lpd_cell *cell = first; cell <= last; cell++) {
        count += cell->count;
        hits += lpd_cell_within(cell, target->length);
        surplus += cell->surplus;
    }
    return count > 0 ? lpd_binomial_score(hits, count, target->probability) / sqrt(1 + surplus / count) : -INFINITY;
}

static void describe(const struct lpd_cell *cell, const struct lpd_target *target, struct lpd_message *message) {
    lpd_append(message->text, sizeof message->text, "%.3g%% of lengths are at most %g",
               100 * lpd_cell_share(cell, target->length), target->length + lpd_origin(target));
}

static lpdist_status always_exists(const struct lpd_cell *cells, int count, const struct lpd_target *target,
                                   struct lpd_message *message) {
    return LPDIST_OK;
}

static const char *no_doubt(const struct lpd_cell *cell) { return NULL; }

const struct lpd_length_summary lpd_quantile_summary = {
    .position = probability,
    .least_finite_share = probability,
    .check_effort = check_effort,
    .log_length = lpd_cell_log_quantile,
    .log_length_sd = log_length_sd,
    .smoothing = smoothing,
    .suits_regression = suits_regression,
    .reached_length = reached_length,
    .excess = excess,
    .score = score,
    .describe = describe,
    .check_existence = always_exists,
    .doubt = no_doubt,
};
