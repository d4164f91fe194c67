/* Closing in on n by counting, for lengths that regression cannot be trusted with: ties, saw-teeth, many failures.
 *
 * It is bisection between a failing and a passing size, with verdicts that are cheap at first and open to appeal. The
 * gap is split only while the repetitions can tell its ends apart; otherwise the ends get more of them. If a verdict
 * flips, the crossing moves to another pair of sizes and the same goes on there. */
#include "search/verified/verified.h"

#include <math.h>
#include <stdlib.h>

/* As multiples of m: the repetitions in all; those for the rest of the LP curve; and those that make a size's verdict
 * one to answer with. */
#define BUDGET 3.0
#define SKETCH 0.25
#define EARNEST 0.25
/* Verdicts with these scores can be built on, and need no appeal. */
#define LIKELY 2
#define CERTAIN 4

static bool is_verified(const struct lpd_verifier *v, const struct lpd_cell *cell) {
    return lpd_score(v, cell) >= 3 || (cell->repetitions >= EARNEST * v->m && lpd_score(v, cell) >= 0);
}

static double first_count(const struct lpd_verifier *v) { return fmax(LPD_SCOUT_COUNT, v->m / 128); }

static bool are_apart(const struct lpd_verifier *v, const struct lpd_cell *low) {
    return lpd_neighbour(v, low->n, 1) < low[1].n;
}

static double share(const struct lpd_verifier *v, const struct lpd_cell *cell) {
    return lpd_cell_share(cell, v->plan->target.length);
}

/* The log of a cell's p-quantile over the target, or of its longest finite length if the quantile is infinite. */
static double finite_gap(const struct lpd_verifier *v, const struct lpd_cell *cell, double p) {
    return lpd_gap(v, cell, lpd_logit(fmin(p, (cell->count - cell->infinite - 0.5) / cell->count)));
}

/* Have two splits in a row barely moved this end of a gap? `outward` is -1 for the lower end, and 1 for the upper. */
static bool creeps(const struct lpd_verifier *v, const struct lpd_cell *end, ptrdiff_t outward) {
    ptrdiff_t start = end - v->ledger->cell + 2 * outward;
    return start >= 0 && start < v->ledger->cells && end->stage == LPD_DIRECT && end[outward].stage == LPD_DIRECT &&
           4 * llabs(end[2 * outward].n - end->n) < llabs(end->n - end[-outward].n);
}

/* The size between a cell and the next at which the LP curve is about p, by interpolating that quantile of their
 * lengths. Where one tooth lies between them, the quantile is the tooth's own length, which finds its edge at once. */
static double size_between(const struct lpd_verifier *v, const struct lpd_cell *low, double p) {
    const struct lpd_cell *high = low + 1;
    double above = finite_gap(v, low, p), way = above / (above - finite_gap(v, high, p));
    if (!(way > 0 && way < 1)) way = v->by_mean ? 0.5 : (p - share(v, low)) / (share(v, high) - share(v, low));
    if (way < 0.5 ? creeps(v, low, -1) : creeps(v, high, 1)) way = 0.5;
    double n = low->n * pow((double)high->n / low->n, way);
    return fmin(fmax(n, (double)lpd_neighbour(v, low->n, 1)), (double)lpd_neighbour(v, high->n, -1));
}

/* Requests a size where the LP curve moves much between two cells, or more repetitions where it is barely known. */
static bool sketch(const struct lpd_verifier *v) {
    const struct lpd_cell *cell = v->ledger->cell, *widest = NULL;
    double count = ceil(fmax(LPD_SCOUT_COUNT, v->m / 50)), most = 0;
    if (lpd_ledger_spent(v->ledger, LPD_TAIL) + count > SKETCH * v->m || lpd_ledger_last(v->ledger, LPD_DIRECT))
        return false;
    for (int i = 0; i < v->ledger->cells; i++) {
        double p = share(v, &cell[i]), rise = i ? fabs(p - share(v, &cell[i - 1])) : 0;
        if (p > 0 && p < 1 && cell[i].repetitions < count) {
            lpd_ask(v, (double)cell[i].n, count - cell[i].repetitions, LPD_TAIL);
            return true;
        }
        double area = rise > 0.15 && are_apart(v, &cell[i - 1]) ? rise * log((double)cell[i].n / cell[i - 1].n) : 0;
        if (area > most) most = area, widest = &cell[i - 1];
    }
    if (widest) lpd_ask(v, size_between(v, widest, (share(v, widest) + share(v, widest + 1)) / 2), count, LPD_TAIL);
    return widest;
}

/* Aims at the target, but a fifth of the way in from either end, so that the gap does shrink. */
static double split_size(const struct lpd_verifier *v, const struct lpd_cell *failing) {
    double from = share(v, failing), to = share(v, failing + 1), margin = (to - from) / 5;
    return size_between(v, failing, fmin(fmax(v->plan->target.probability, from + margin), to - margin));
}

/* The share of a cell's lengths that tie for the longest within the target. */
static double tooth(const struct lpd_verifier *v, const struct lpd_cell *cell) {
    int64_t within = lpd_cell_within(cell, v->plan->target.length);
    return within ? (double)(within - lpd_cell_within(cell, cell->length[within - 1] * (1 - 1e-9))) / cell->count : 0;
}

/* Bisection presumes that the largest sizes pass, which a few repetitions cannot show for a q near 1. */
static bool has_anchor(const struct lpd_verifier *v) {
    const struct lpd_cell *top = &v->ledger->cell[v->ledger->cells - 1];
    for (const struct lpd_cell *cell = &v->ledger->cell[v->crossing]; cell <= top; cell++)
        if (lpd_cells_score(cell, top, &v->plan->target) >= LIKELY || cell->repetitions >= v->m / 4) return true;
    return false;
}

/* The standard error of a share near q, from m repetitions. */
static double share_se(const struct lpd_verifier *v) { return sqrt(v->tail * (1 - v->tail) / v->m); }

/* Is one end's verdict too weak to build on, beside the other's? */
static bool is_appealed(const struct lpd_verifier *v, const struct lpd_cell *end, const struct lpd_cell *other) {
    double score = fabs(lpd_score(v, end)), due = (score < LIKELY ? 1 : 0.5) * other->repetitions;
    return score < CERTAIN && end->repetitions <= due && end->repetitions < EARNEST * v->m;
}

/* Is a smaller size than the passing one likely to pass, or cheap to rule out? */
static bool invites_split(const struct lpd_verifier *v, const struct lpd_cell *failing) {
    const struct lpd_cell *passing = failing + 1;
    double rise = share(v, passing) - share(v, failing);
    if (lpd_score(v, passing) >= (passing->repetitions >= EARNEST * v->m ? 1 : LIKELY)) return true;
    if (lpd_score(v, failing) > -LIKELY || passing->repetitions < fmin(4.0 * failing->repetitions, EARNEST * v->m))
        return false;
    return passing->repetitions >= 2 * EARNEST * v->m || rise > 20 * share_se(v) || tooth(v, passing) > rise / 2;
}

/* A size that barely passes may yet fail when little is left to spend. This requests one to fall back on, a little
 * larger, unless there is one already. */
static bool ask_fallback(const struct lpd_verifier *v, const struct lpd_cell *passing) {
    const struct lpd_cell *sure = passing, *end = v->ledger->cell + v->ledger->cells;
    for (; sure < end && lpd_score(v, sure) < LIKELY; sure++)
        if (sure->stage == LPD_CONFIRM) return false;
    if (sure == passing || sure == end || sure->stage == LPD_CONFIRM || !are_apart(v, sure - 1)) return false;
    double q = v->by_mean ? 0.5 : v->plan->target.probability;
    double n = size_between(v, sure - 1, fmin(q + 3 * share_se(v), (q + share(v, sure)) / 2));
    lpd_ask(v, n, EARNEST * v->m, LPD_CONFIRM);
    return true;
}

/* Requests more at a cell: as many again, in steps that stop at the counts that matter. */
static bool enlarge(const struct lpd_verifier *v, const struct lpd_cell *cell, double left) {
    double earnest = ceil(EARNEST * v->m), more = fmin(fmax((double)cell->repetitions, first_count(v)), earnest);
    double room = (cell->repetitions < earnest ? earnest : v->m) - cell->repetitions;
    /* At the smallest size there is nothing to bisect, and should it fail, regression may yet take over. */
    lpd_ask(v, (double)cell->n, fmin(fmin(more, room), left), v->crossing ? LPD_DIRECT : LPD_SCOUT);
    return true;
}

/* Makes a request, unless the passing cell needs no more evidence. */
static bool gather(const struct lpd_verifier *v, double left) {
    const struct lpd_cell *passing = &v->ledger->cell[v->crossing], *failing = passing - (v->crossing > 0);
    double earnest = ceil(EARNEST * v->m);
    if (!has_anchor(v)) return enlarge(v, &v->ledger->cell[v->ledger->cells - 1], left);
    if (failing < passing && left >= earnest) {
        if (is_appealed(v, failing, passing) && left > 6.0 * failing->repetitions) return enlarge(v, failing, left);
        if (is_appealed(v, passing, failing)) return enlarge(v, passing, left);
        if (are_apart(v, failing) && invites_split(v, failing)) {
            lpd_ask(v, split_size(v, failing), first_count(v), LPD_DIRECT);
            return true;
        }
        if (passing->repetitions >= earnest && ask_fallback(v, passing)) return true;
    }
    bool in_doubt = failing < passing && failing->repetitions < v->m && lpd_score(v, failing) > -CERTAIN;
    bool lags = in_doubt && (failing->repetitions < passing->repetitions || lpd_score(v, passing) > CERTAIN);
    if (lags && passing->repetitions >= 2 * earnest) return enlarge(v, failing, left);
    if (passing->repetitions < v->m) return enlarge(v, passing, left);
    return in_doubt && enlarge(v, failing, left);
}

/* Makes a request, or returns the cell that is the answer. */
static const struct lpd_cell *advance(const struct lpd_verifier *v) {
    const struct lpd_cell *passing = &v->ledger->cell[v->crossing], *top = &v->ledger->cell[v->ledger->cells - 1];
    double left = floor(BUDGET * v->m) - v->ledger->spent;
    if (left >= 1) return sketch(v) || gather(v, left) ? NULL : passing;
    for (const struct lpd_cell *cell = passing; cell <= top; cell++)
        if (is_verified(v, cell)) return cell;
    /* An unchecked answer would be worse than an overrun. */
    lpd_ask(v, (double)top->n, (double)top->repetitions, LPD_DIRECT);
    return NULL;
}

/* Requests more at a size at the edge of the tolerance, if that could bring the interval within it. */
static bool probe_edge(const struct lpd_verifier *v) {
    const double *value = v->answer->value;
    for (int side = -1; side <= 1; side += 2) {
        int64_t edge = lpd_tolerated(v, v->plan->tolerance, side);
        if (side < 0 ? value[LPDIST_FIELD_N_LOW] >= edge : value[LPDIST_FIELD_N_HIGH] <= edge) continue;
        /* The interval starts above the last size that fails. */
        int64_t n = side < 0 ? lpd_neighbour(v, edge, -1) : edge;
        const struct lpd_cell *cell = lpd_ledger_cell(v->ledger, n);
        if (cell && cell->repetitions >= v->m) continue;
        lpd_ask(v, (double)n, fmax(cell ? (double)cell->repetitions : 0, v->m / 8), LPD_DIRECT);
        return true;
    }
    return false;
}

void lpd_bisect(const struct lpd_verifier *verifier) {
    struct lpd_verifier v = *verifier;
    /* With a tolerance, the effort is the first of m, 2m, 4m, ... that meets it. */
    for (;; v.m *= 2) {
        const struct lpd_cell *cell = advance(&v);
        lpd_answer_with(v.plan, v.ledger, cell ? cell : &v.ledger->cell[v.crossing], v.answer);
        if (!cell || lpd_imprecision(&v) <= 1 || (v.ledger->spent < (BUDGET + 1) * v.m && probe_edge(&v))) return;
    }
}
