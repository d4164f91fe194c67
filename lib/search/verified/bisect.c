/* Closing in on n by counting, for lengths that regression cannot be trusted with: ties, jumps, many failures.
 *
 * It is bisection between a failing and a passing size. A new size gets few repetitions, and more only if the search
 * goes on to rely on it. The gap is split only while the repetitions can tell its ends apart; otherwise the ends get
 * more of them. If that turns a pass into a failure or the reverse, the search goes on between another pair of sizes.
 *
 * A function named request_... makes a request if one of its kind is due, and says whether it did. */
#include "search/verified/tuning.h"
#include "search/verified/verified.h"

#include <math.h>
#include <stdlib.h>

enum direction { DOWN = -1, UP = 1 };

static double score(const struct lpd_verifier *v, const struct lpd_cell *cell) {
    return lpd_cell_score(cell, v->target);
}

static double share(const struct lpd_verifier *v, const struct lpd_cell *cell) {
    return lpd_cell_share(cell, v->target->length);
}

/* The standard error of a share near q, from m repetitions. */
static double share_se(const struct lpd_verifier *v) { return sqrt(v->tail * (1 - v->tail) / v->m); }

static double first_look(const struct lpd_verifier *v) { return fmax(SCOUT_COUNT, v->m / FIRST_LOOK_PARTS); }

static double answer_count(const struct lpd_verifier *v) { return ceil(ANSWER_EFFORT * v->m); }

static bool may_be_answer(const struct lpd_verifier *v, const struct lpd_cell *cell) {
    return score(v, cell) >= (cell->repetitions >= answer_count(v) ? 0 : ANSWER_SCORE);
}

/* Is there an allowed size between this cell and the next? */
static bool has_room_above(const struct lpd_verifier *v, const struct lpd_cell *low) {
    return lpd_neighbour(v, low->n, 1) < low[1].n;
}

/* The gap of a cell's p-quantile, or of its longest finite length if the quantile is infinite. */
static double finite_gap(const struct lpd_verifier *v, const struct lpd_cell *cell, double p) {
    double longest_finite = (cell->count - cell->infinite - 0.5) / cell->count;
    return lpd_gap(v, cell, lpd_logit(fmin(p, longest_finite)));
}

/* Have two splits in a row barely moved this end of a gap? `outward` points away from the gap. */
static bool has_stalled(const struct lpd_verifier *v, const struct lpd_cell *end, ptrdiff_t outward) {
    ptrdiff_t start = end - v->ledger->cell + 2 * outward;
    if (start < 0 || start >= v->ledger->cells) return false;
    if (end->stage != LPD_STAGE_COUNT || end[outward].stage != LPD_STAGE_COUNT) return false;
    int64_t moved = llabs(v->ledger->cell[start].n - end->n);
    int64_t width = llabs(end->n - end[-outward].n);
    return STALLED_PARTS * moved < width;
}

/* The size between a cell and the next at which the LP curve is about p, by interpolating that quantile of their
 * lengths. Where one tooth lies between them, the quantile is the tooth's own length, which finds its edge at once. */
static double size_between(const struct lpd_verifier *v, const struct lpd_cell *low, double p) {
    const struct lpd_cell *high = low + 1;
    double low_gap = finite_gap(v, low, p);
    double way = low_gap / (low_gap - finite_gap(v, high, p));
    if (!(way > 0 && way < 1)) {
        bool by_shares = lpd_criterion_of(v->target)->has_probability;
        way = by_shares ? (p - share(v, low)) / (share(v, high) - share(v, low)) : 0.5;
    }
    if (way < 0.5 ? has_stalled(v, low, DOWN) : has_stalled(v, high, UP)) way = 0.5;
    double n = low->n * pow((double)high->n / low->n, way);
    n = fmax(n, (double)lpd_neighbour(v, low->n, UP));
    return fmin(n, (double)lpd_neighbour(v, high->n, DOWN));
}

/* For the drawn curve: more repetitions where it is barely known, or a size where it moves much between two cells. */
static bool request_sketch(const struct lpd_verifier *v) {
    double count = ceil(fmax(SCOUT_COUNT, v->m / SKETCH_PARTS));
    if (lpd_ledger_spent(v->ledger, LPD_STAGE_SKETCH) + count > SKETCH_EFFORT * v->m) return false;
    if (lpd_ledger_last(v->ledger, LPD_STAGE_COUNT)) return false;

    const struct lpd_cell *widest = NULL;
    double largest_area = 0;
    for (const struct lpd_cell *cell = v->ledger->cell; cell <= lpd_top_cell(v); cell++) {
        double p = share(v, cell);
        if (p > 0 && p < 1 && cell->repetitions < count)
            return lpd_request_batch(v, (double)cell->n, count - cell->repetitions, LPD_STAGE_SKETCH);
        if (cell == v->ledger->cell) continue;
        const struct lpd_cell *before = cell - 1;
        double rise = fabs(p - share(v, before));
        double area = rise * log((double)cell->n / before->n);
        if (rise > SKETCH_RISE && area > largest_area && has_room_above(v, before)) {
            largest_area = area;
            widest = before;
        }
    }
    if (!widest) return false;
    double midway = (share(v, widest) + share(v, widest + 1)) / 2;
    return lpd_request_batch(v, size_between(v, widest, midway), count, LPD_STAGE_SKETCH);
}

/* As many again at a cell, in steps that stop at the counts that matter. */
static bool request_more(const struct lpd_verifier *v, const struct lpd_cell *cell, double left) {
    double doubling = fmin(fmax((double)cell->repetitions, first_look(v)), answer_count(v));
    double next_stop = cell->repetitions < answer_count(v) ? answer_count(v) : v->m;
    double count = fmin(fmin(doubling, next_stop - cell->repetitions), left);
    /* At the smallest size there is nothing to bisect, and should it fail, regression may yet take over. */
    return lpd_request_batch(v, (double)cell->n, count, v->crossing ? LPD_STAGE_COUNT : LPD_STAGE_SCOUT);
}

/* Bisection presumes that the largest sizes pass, which a few repetitions cannot show for a q near 1. */
static bool largest_sizes_pass(const struct lpd_verifier *v) {
    const struct lpd_cell *top = lpd_top_cell(v);
    for (const struct lpd_cell *cell = &v->ledger->cell[v->crossing]; cell <= top; cell++)
        if (v->summary->score(cell, top, v->target) >= LIKELY_SCORE || cell->repetitions >= answer_count(v))
            return true;
    return false;
}

/* Is the verdict on one end of the gap too weak to build on, beside the other's? */
static bool is_weaker_end(const struct lpd_verifier *v, const struct lpd_cell *end, const struct lpd_cell *other) {
    double strength = fabs(score(v, end));
    double due = strength < LIKELY_SCORE ? (double)other->repetitions : other->repetitions / 2.0;
    return strength < CERTAIN_SCORE && end->repetitions <= due && end->repetitions < answer_count(v);
}

/* The share of a cell's lengths that tie for the longest within the target. */
static double share_of_last_tie(const struct lpd_verifier *v, const struct lpd_cell *cell) {
    int64_t within = lpd_cell_within(cell, v->target->length);
    if (within == 0) return 0;
    int64_t shorter = lpd_cell_within(cell, cell->length[within - 1] * (1 - TIE_WIDTH));
    return (double)(within - shorter) / cell->count;
}

/* Is a smaller size than the passing one likely to pass, or cheap to rule out? */
static bool is_worth_splitting(const struct lpd_verifier *v, const struct lpd_cell *failing) {
    const struct lpd_cell *passing = failing + 1;
    if (score(v, passing) >= (passing->repetitions >= answer_count(v) ? LEANING_SCORE : LIKELY_SCORE)) return true;
    if (score(v, failing) > -LIKELY_SCORE) return false;
    if (passing->repetitions < fmin(SPLIT_IMBALANCE * failing->repetitions, answer_count(v))) return false;
    if (passing->repetitions >= 2 * ANSWER_EFFORT * v->m) return true;
    double rise = share(v, passing) - share(v, failing);
    return rise > STEEP_RISE_SCORE * share_se(v) || share_of_last_tie(v, passing) > rise / 2;
}

static bool request_split(const struct lpd_verifier *v, const struct lpd_cell *failing) {
    if (!has_room_above(v, failing) || !is_worth_splitting(v, failing)) return false;
    double from = share(v, failing);
    double to = share(v, failing + 1);
    double margin = (to - from) / SPLIT_PARTS;
    double aim = fmin(fmax(v->target->probability, from + margin), to - margin);
    return lpd_request_batch(v, size_between(v, failing, aim), first_look(v), LPD_STAGE_COUNT);
}

/* A size that barely passes may yet fail when little is left to spend. This requests one to fall back on, a little
 * larger, unless there is one already. */
static bool request_fallback(const struct lpd_verifier *v, const struct lpd_cell *passing) {
    if (passing->repetitions < answer_count(v)) return false;
    const struct lpd_cell *sure = passing;
    for (;; sure++) {
        if (sure > lpd_top_cell(v) || sure->stage == LPD_STAGE_CHECK) return false;
        if (score(v, sure) >= LIKELY_SCORE) break;
    }
    if (sure == passing || !has_room_above(v, sure - 1)) return false;
    double q = v->summary->position(v->target);
    double aim = fmin(q + FALLBACK_SCORE * share_se(v), (q + share(v, sure)) / 2);
    return lpd_request_batch(v, size_between(v, sure - 1, aim), answer_count(v), LPD_STAGE_CHECK);
}

/* Works on the gap between the failing cell and the next. */
static bool request_in_gap(const struct lpd_verifier *v, const struct lpd_cell *failing, double left) {
    const struct lpd_cell *passing = failing + 1;
    if (is_weaker_end(v, failing, passing) && left > FLIP_RESERVE * failing->repetitions)
        return request_more(v, failing, left);
    if (is_weaker_end(v, passing, failing)) return request_more(v, passing, left);
    return request_split(v, failing) || request_fallback(v, passing);
}

/* Brings the two ends of the gap up to m repetitions each, the failing one only while it is in doubt. */
static bool request_at_ends(const struct lpd_verifier *v, const struct lpd_cell *passing, double left) {
    const struct lpd_cell *failing = v->crossing > 0 ? passing - 1 : NULL;
    bool in_doubt = failing && failing->repetitions < v->m && score(v, failing) > -CERTAIN_SCORE;
    bool lags = in_doubt && (failing->repetitions < passing->repetitions || score(v, passing) > CERTAIN_SCORE);
    if (lags && passing->repetitions >= 2 * answer_count(v)) return request_more(v, failing, left);
    if (passing->repetitions < v->m) return request_more(v, passing, left);
    return in_doubt && request_more(v, failing, left);
}

static bool request_evidence(const struct lpd_verifier *v, double left) {
    const struct lpd_cell *passing = &v->ledger->cell[v->crossing];
    if (!largest_sizes_pass(v)) return request_more(v, lpd_top_cell(v), left);
    bool can_move = v->crossing > 0 && left >= answer_count(v);
    return (can_move && request_in_gap(v, passing - 1, left)) || request_at_ends(v, passing, left);
}

/* Makes a request, or returns the cell that is the answer. */
static const struct lpd_cell *advance(const struct lpd_verifier *v) {
    const struct lpd_cell *passing = &v->ledger->cell[v->crossing];
    double left = floor(COUNTING_EFFORT * v->m) - v->ledger->spent;
    if (left >= 1) return request_sketch(v) || request_evidence(v, left) ? NULL : passing;

    const struct lpd_cell *top = lpd_top_cell(v);
    for (const struct lpd_cell *cell = passing; cell <= top; cell++)
        if (may_be_answer(v, cell)) return cell;
    /* An unchecked answer would be worse than an overrun. */
    lpd_request_batch(v, (double)top->n, (double)top->repetitions, LPD_STAGE_COUNT);
    return NULL;
}

/* More at a size at the edge of the tolerance, if that could bring the interval within it. */
static bool request_at_edge(const struct lpd_verifier *v, enum direction side) {
    if (v->ledger->spent >= (COUNTING_EFFORT + 1) * v->m) return false;
    const double *value = v->answer->value;
    int64_t edge = lpd_edge_of_share(v, v->plan->tolerance, side);
    if (side == DOWN ? value[LPDIST_FIELD_N_LOW] >= edge : value[LPDIST_FIELD_N_HIGH] <= edge) return false;
    /* The interval starts above the last size that fails. */
    int64_t n = side == DOWN ? lpd_neighbour(v, edge, DOWN) : edge;
    const struct lpd_cell *cell = lpd_ledger_cell(v->ledger, n);
    double done = cell ? (double)cell->repetitions : 0;
    return done < v->m && lpd_request_batch(v, (double)n, fmax(done, EDGE_EFFORT * v->m), LPD_STAGE_COUNT);
}

void lpd_bisect(const struct lpd_verifier *verifier) {
    struct lpd_verifier v = *verifier;
    /* With a tolerance, the effort is the first of m, 2m, 4m, ... that meets it. */
    for (;; v.m *= 2) {
        const struct lpd_cell *cell = advance(&v);
        lpd_answer_with(v.plan, v.ledger, cell ? cell : &v.ledger->cell[v.crossing], v.answer);
        if (!cell || lpd_interval_over_share(&v, v.plan->tolerance) <= 1) return;
        if (request_at_edge(&v, DOWN) || request_at_edge(&v, UP)) return;
    }
}
