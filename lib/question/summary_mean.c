/* The summary behind E(L) <= l: the mean of the lengths. */
#include "question/criterion.h"

#include <inttypes.h>
#include <math.h>

#define FEWEST_REPETITIONS 10
/* The SD of long-tailed lengths is known about as well as a normal one from this many times fewer. */
#define LENGTHS_A_SUPPORT 10.0
/* A size is in play if it has more lengths than two scouting batches, and their finite mean is near the target. */
#define IN_PLAY_COUNT 64
#define IN_PLAY_LENGTH 1.1
/* From this many lengths on, one that makes over a quarter of their variance is a sign of a long tail. */
#define DOMINANCE_COUNT 100
/* Under a tail that falls as a power, the mean is infinite from a heaviness of 1, and the variance from 0.5. A tail is
 * too heavy if it is over halfway between, and over 0.5 by this score. */
#define INFINITE_VARIANCE_HEAVINESS 0.5
#define TOO_HEAVY 0.75
#define HEAVY_SCORE 3
/* The tail is this share of the lengths, at the sizes within this reach, in log n, of the one with the most. Its tip
 * has to be heavy too, which tells it from a rare second kind of study. */
#define TAIL_SHARE (1 / 40.0)
#define TIP_SHARE (1 / 200.0)
#define TAIL_REACH 0.5

static double middle(const struct lpd_target *target) { return 0.5; }

static double all(const struct lpd_target *target) { return 1; }

static lpdist_status check_effort(const struct lpd_target *target, int64_t repetitions, struct lpd_message *message) {
    if (repetitions >= FEWEST_REPETITIONS) return LPDIST_OK;
    return lpd_fail(message, LPDIST_ERR_INVALID, "%" PRId64 " repetitions cannot check a mean length: use %d or more",
                    repetitions, FEWEST_REPETITIONS);
}

static double log_length(const struct lpd_cell *cell, double logit) {
    if (cell->count == 0) return NAN;
    return cell->infinite ? INFINITY : log(cell->mean);
}

static double log_length_sd(const struct lpd_cell *cell, double logit, double *support) {
    *support = cell->count / LENGTHS_A_SUPPORT;
    return cell->infinite ? NAN : cell->sd / cell->mean;
}

static double no_smoothing(const struct lpd_cell *cell, double logit) { return NAN; }

static bool suits_regression(const struct lpd_cell *cell, const struct lpd_target *target) {
    return !lpd_cell_is_constant(cell);
}

lpdist_status lpd_refuse_infinite_mean(const struct lpd_cell *cell, struct lpd_message *message) {
    return lpd_fail(message, LPDIST_ERR_UNREACHABLE,
                    "the mean length is infinite: at n = %" PRId64 ", %" PRId64 " of %" PRId64
                    " repetitions gave no interval or an infinite one; use the length criterion, which allows for them",
                    cell->n, cell->infinite, cell->repetitions);
}

struct tail {
    double heaviness, count;
};

/* Hill's estimate: the mean log of the longest lengths over the next. A tail that falls as x^(-1/h) gives h. */
static struct tail tail_of(const struct lpd_cell *cells, int count, double share) {
    const struct lpd_cell *fullest = lpd_fullest_cell(cells, count);
    struct tail tail = {0};
    for (int index = 0; index < count; index++) {
        const struct lpd_cell *cell = &cells[index];
        struct lpd_cell regular = lpd_cell_regular(cell);
        if (regular.count <= IN_PLAY_COUNT || fabs(log((double)cell->n / fullest->n)) > TAIL_REACH) continue;
        int64_t longest = (int64_t)ceil(share * regular.count);
        const double *next = regular.length + regular.count - 1 - longest;
        for (int64_t i = 1; i <= longest; i++) tail.heaviness += log(next[i] / *next);
        tail.count += (double)longest;
    }
    tail.heaviness /= fmax(tail.count, 1);
    return tail;
}

static lpdist_status check_tail(const struct lpd_cell *cells, int count, struct lpd_message *message) {
    struct tail tail = tail_of(cells, count, TAIL_SHARE);
    double beyond_noise = INFINITE_VARIANCE_HEAVINESS * (1 + HEAVY_SCORE / sqrt(tail.count));
    if (tail.heaviness <= fmax(TOO_HEAVY, beyond_noise)) return LPDIST_OK;
    if (tail_of(cells, count, TIP_SHARE).heaviness <= INFINITE_VARIANCE_HEAVINESS) return LPDIST_OK;
    return lpd_fail(
        message, LPDIST_ERR_UNREACHABLE,
        "the mean length is infinite, or too nearly so to be simulated: the chance of a length over x falls "
        "only as x^-%.1f; use the length criterion, or a design prior with a shorter tail",
        1 / tail.heaviness);
}

static lpdist_status reached_length(const struct lpd_cell *cell, const struct lpd_target *target, double *length,
                                    double *se, struct lpd_message *message) {
    if (cell->infinite) return lpd_refuse_infinite_mean(cell, message);
    if (check_tail(cell, 1, message)) return LPDIST_ERR_UNREACHABLE;
    *length = cell->mean;
    *se = cell->count > 1 ? cell->sd / sqrt((double)cell->count) : NAN;
    return LPDIST_OK;
}

/* As a share of the target length, and at worst -1 a length, so that one wild cell cannot outweigh all others. */
static double excess(const struct lpd_cell *cell, const struct lpd_target *target) {
    if (cell->count == 0) return -1;
    double each = cell->infinite ? -1 : fmax(1 - cell->mean / target->length, -1);
    return cell->count * each;
}

static double score(const struct lpd_cell *first, const struct lpd_cell *last, const struct lpd_target *target) {
    double count = 0;
    double sum = 0;
    double variance = 0;
    for (const struct lpd_cell *cell = first; cell <= last; cell++) {
        double relative_sd = cell->infinite ? 0 : cell->sd / fmax(cell->mean, target->length);
        count += cell->count;
        sum += excess(cell, target);
        variance += (cell->count + cell->surplus) * relative_sd * relative_sd;
    }
    if (count == 0) return -INFINITY;
    return variance > 0 ? sum / sqrt(variance) : copysign(INFINITY, sum);
}

static void describe(const struct lpd_cell *cell, const struct lpd_target *target, struct lpd_message *message) {
    if (cell->infinite) lpd_append(message->text, sizeof message->text, "the mean length is infinite");
    else lpd_append(message->text, sizeof message->text, "the mean length is %.4g", cell->mean + lpd_origin(target));
}

/* An infinite length at a size that is in play makes the mean infinite, however rare it is. */
static lpdist_status check_existence(const struct lpd_cell *cells, int count, const struct lpd_target *target,
                                     struct lpd_message *message) {
    if (count == 0) return LPDIST_OK;
    for (const struct lpd_cell *cell = cells; cell < cells + count; cell++) {
        bool near_target = cell->mean > 0 && cell->mean < IN_PLAY_LENGTH * target->length;
        if (cell->infinite && cell->count > IN_PLAY_COUNT && near_target)
            return lpd_refuse_infinite_mean(cell, message);
    }
    return check_tail(cells, count, message);
}

static const char *doubt(const struct lpd_cell *cell) {
    if (cell->count <= DOMINANCE_COUNT || !(cell->sd > 0)) return NULL;
    double longest_in_sds = (cell->length[cell->count - 1] - cell->mean) / cell->sd;
    if (!(longest_in_sds > sqrt(cell->count / 4.0))) return NULL;
    return "one simulated length makes over a quarter of their variance, so the mean length and its error may be "
           "larger than they seem; the length criterion does not suffer from long tails";
}

const struct lpd_length_summary lpd_mean_summary = {
    .position = middle,
    .least_finite_share = all,
    .check_effort = check_effort,
    .log_length = log_length,
    .log_length_sd = log_length_sd,
    .smoothing = no_smoothing,
    .suits_regression = suits_regression,
    .reached_length = reached_length,
    .excess = excess,
    .score = score,
    .describe = describe,
    .check_existence = check_existence,
    .doubt = doubt,
};
