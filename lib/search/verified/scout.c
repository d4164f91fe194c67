/* Scouting: small batches at sizes far apart, until one fails and a larger one passes, or the target is refused. */
#include "search/verified/verified.h"

#include <inttypes.h>
#include <math.h>

#define FIRST_N 16
#define LEAP 8
#define CAREFUL_COUNT 256
/* A length that has not begun to fall by this size, or by 1000 times the smallest, is taken never to. */
#define HORIZON 50000

static double size_at(const struct lpd_verifier *v, int64_t rank) { return (double)lpd_size_at(&v->plan->sizes, rank); }

/* In log n. */
static double room_above(const struct lpd_verifier *v, const struct lpd_cell *cell) {
    return log(size_at(v, v->plan->sizes.last) / cell->n);
}

static double horizon(const struct lpd_verifier *v) { return fmax(HORIZON, 1000 * size_at(v, v->plan->sizes.first)); }

/* The largest cell that is at least `times` smaller, or NULL. */
static const struct lpd_cell *below(const struct lpd_verifier *v, const struct lpd_cell *cell, double times) {
    for (int i = cell ? (int)(cell - v->ledger->cell) - 1 : -1; i >= 0; i--)
        if (times * v->ledger->cell[i].n <= cell->n) return &v->ledger->cell[i];
    return NULL;
}

/* The target's quantile, or the nearest to it that so few lengths can show. */
static double visible_logit(const struct lpd_verifier *v, int64_t count) {
    double edge = log(fmax(count / 3.0, 1));
    return v->by_mean ? 0 : fmin(fmax(lpd_logit(v->plan->target.probability), -edge), edge);
}

/* Lengths of 0 are left out of the scouts' view: at tiny sizes they pass for the wrong reason. */
static double gap(const struct lpd_verifier *v, const struct lpd_cell *cell) {
    struct lpd_cell positive = lpd_cell_positive(cell);
    return lpd_gap(v, &positive, visible_logit(v, positive.count));
}

struct slope {
    double value, se; /* NaN if unknown */
};

static struct slope slope_between(const struct lpd_verifier *v, const struct lpd_cell *low,
                                  const struct lpd_cell *high) {
    if (!low || !high) return (struct slope){NAN, NAN};
    struct lpd_cell a = lpd_cell_positive(low), b = lpd_cell_positive(high);
    double t = visible_logit(v, a.count < b.count ? a.count : b.count), span = log((double)b.n / a.n);
    double rise = lpd_gap(v, &b, t) - lpd_gap(v, &a, t);
    a = lpd_cell_regular(low), b = lpd_cell_regular(high);
    double se =
        hypot(lpd_gap_sd(v, &a, t, NULL) / sqrt((double)a.count), lpd_gap_sd(v, &b, t, NULL) / sqrt((double)b.count));
    return (struct slope){rise / span, (se + 1e-12) / span};
}

/* Requests more at a cell that has fewer repetitions than wanted. */
static bool enlarge(const struct lpd_verifier *v, const struct lpd_cell *cell, double wanted) {
    if (!cell || cell->repetitions >= wanted) return false;
    lpd_ask(v, (double)cell->n, fmin(wanted - cell->repetitions, 3.0 * cell->repetitions), LPD_SCOUT);
    return true;
}

/* Requests more at a failing cell that is too close to the target to refuse it on. */
static bool is_too_close(const struct lpd_verifier *v, const struct lpd_cell *cell) {
    return lpd_score(v, cell) > -4 && enlarge(v, cell, v->plan->tolerance > 0 ? 10 * v->m : v->m);
}

static double finite_share(const struct lpd_cell *cell) {
    return (double)(cell->count - cell->infinite) / fmax((double)cell->count, 1);
}

static bool fails_by_infinities(const struct lpd_verifier *v, const struct lpd_cell *cell) {
    return finite_share(cell) < (v->by_mean ? 1 : v->plan->target.probability);
}

static lpdist_status refuse_uncovered(const struct lpd_verifier *v, const struct lpd_cell *cell) {
    return lpd_fail(&v->answer->message, LPDIST_ERR_UNREACHABLE,
                    "at n = %" PRId64 " no interval covers the truth: check the analysis and the truth", cell->n);
}

/* These three judge a failing top cell. They refuse the target, request more evidence, or let the climb go on. */

static lpdist_status judge_infinities(const struct lpd_verifier *v, const struct lpd_cell *top) {
    const struct lpd_cell *before = below(v, top, 4);
    if (!before || enlarge(v, top, CAREFUL_COUNT) || enlarge(v, before, CAREFUL_COUNT)) return LPDIST_OK;
    double now = finite_share(top), then = finite_share(before), both = (now + then) / 2;
    if (now - then > 2.5 * sqrt(both * (1 - both) * (1.0 / top->repetitions + 1.0 / before->repetitions)))
        return LPDIST_OK;
    if (is_too_close(v, top)) return LPDIST_OK;
    if (v->by_mean && now > 0) return lpd_refuse_infinite_mean(top, &v->answer->message);
    if (top->count == 0) return refuse_uncovered(v, top);
    return lpd_fail(&v->answer->message, LPDIST_ERR_UNREACHABLE,
                    "%.3g%% of repetitions give %s even at n = %" PRId64 ", and that share is not falling: %scheck the "
                    "analysis, or raise the smallest n if it needs far more units",
                    100 * (1 - now), 2 * top->failed >= top->infinite ? "no interval" : "an infinite interval", top->n,
                    now > 0 ? "lower the probability, " : "");
}

static lpdist_status judge_flatness(const struct lpd_verifier *v, const struct lpd_cell *top) {
    const struct lpd_cell *base = below(v, top, 32);
    struct slope slope = slope_between(v, base, top);
    if (!base || isinf(slope.value) || top->zeros > 0) return LPDIST_OK;
    /* Going on is costly from here, so it takes a clear fall towards a target in reach, or else more evidence. */
    if (slope.value + 3 * slope.se < -0.1 && gap(v, top) < -slope.value * room_above(v, top)) return LPDIST_OK;
    for (const struct lpd_cell *cell = base; cell <= top; cell++)
        if (enlarge(v, cell, CAREFUL_COUNT)) return LPDIST_OK;
    if (slope.value + 3 * slope.se < 0) return LPDIST_OK;
    if (base->count == 0) return refuse_uncovered(v, base);
    if (!isfinite(gap(v, base) + gap(v, top)) || is_too_close(v, top)) return LPDIST_OK;
    double length = v->plan->target.length;
    return lpd_fail(&v->answer->message, LPDIST_ERR_UNREACHABLE,
                    "the length does not shrink as n grows: it is about %.4g at n = %" PRId64
                    " and %.4g at n = %" PRId64
                    ", against a target of %g; check that the callbacks use n, accept a longer interval, or raise the "
                    "smallest n if it takes far more units to move it",
                    length * exp(gap(v, base)), base->n, length * exp(gap(v, top)), top->n, length);
}

static lpdist_status judge_distance(const struct lpd_verifier *v, const struct lpd_cell *top) {
    const struct lpd_cell *middle = below(v, top, 4);
    struct slope now = slope_between(v, middle, top), then = slope_between(v, below(v, middle, 4), middle);
    double quickening = then.value - now.value, noise = 3 * hypot(now.se, then.se);
    bool studied = top->n >= horizon(v) && top->repetitions >= CAREFUL_COUNT;
    if (!(studied || now.value + 3 * now.se < 0) || !(quickening < noise + 0.1 * fabs(then.value))) return LPDIST_OK;

    /* The benefit of the doubt: the steepest slope that the evidence allows, and the usual one unless the fall is
     * clearly petering out. */
    bool levels_off = studied && now.value - 3 * now.se > -0.1 && quickening < noise / 3;
    double steepest = 1.1 * fmax(3 * now.se - now.value, levels_off ? 0 : 0.5);
    double left = v->by_mean ? gap(v, top) : fmin(gap(v, top), lpd_gap(v, top, lpd_logit(v->plan->target.probability)));
    double largest = size_at(v, v->plan->sizes.last), length = v->plan->target.length;
    /* An infinite gap tells of failures, not of distance, and those are judged at the horizon. */
    if (!isfinite(left) || !(left > steepest * room_above(v, top))) return LPDIST_OK;
    if (levels_off)
        return lpd_fail(&v->answer->message, LPDIST_ERR_UNREACHABLE,
                        "the length levels off as n grows: it is about %.4g at n = %" PRId64
                        " and has nearly stopped shrinking, short of the target of %g; accept a longer interval",
                        length * exp(left), top->n, length);
    return lpd_fail(&v->answer->message, LPDIST_ERR_UNREACHABLE,
                    "the length is about %.4g at n = %" PRId64 ", and at the rate it falls the target of %g needs some "
                    "%.1g units, past the largest size allowed, %.0f: accept a longer interval, or raise the largest n",
                    length * exp(left), top->n, length, top->n * exp(left / fmax(-now.value, steepest / 1.5)), largest);
}

static lpdist_status climb(const struct lpd_verifier *v, const struct lpd_cell *top) {
    double largest = size_at(v, v->plan->sizes.last);
    if (top->n >= largest) {
        if (is_too_close(v, top)) return LPDIST_OK;
        return lpd_refuse_at_largest(&v->plan->target, top, &v->answer->message);
    }
    /* A largest size within the horizon, or near the top, is tried instead of guessed at. */
    bool infinities = fails_by_infinities(v, top), far = top->n >= horizon(v);
    if (infinities && !v->by_mean && lpd_score(v, top) > -2 && enlarge(v, top, v->m / 16)) return LPDIST_OK;
    lpdist_status status = far ? (infinities ? judge_infinities : judge_flatness)(v, top) : LPDIST_OK;
    if (!status && !v->request->count && top->n >= 1000 && largest > fmax(horizon(v), 2.0 * top->n))
        status = judge_distance(v, top);
    if (status || v->request->count) return status;

    double slope = slope_between(v, below(v, top, 1.5), top).value, left = gap(v, top);
    double leap = slope < 0 && left > 0 && !infinities ? 1.5 * exp(left / -slope) : LEAP;
    double n = top->n * fmin(fmax(leap, 2), LEAP);
    /* The horizon is where a hopeless target is refused, so a blind leap lands on it if it lands near. */
    lpd_ask(v, !far && leap >= LEAP && 2 * n > horizon(v) ? horizon(v) : n, LPD_SCOUT_COUNT, LPD_SCOUT);
    return LPDIST_OK;
}

/* A size that passes is no upper anchor if larger ones may fail: if zeros carry it, or the length is still rising. */
static bool is_anchor(const struct lpd_verifier *v, const struct lpd_cell *top) {
    struct slope slope = slope_between(v, below(v, top, 2), top);
    return v->ledger->cells > 1 && !(top->zeros && !(gap(v, top) <= 0)) && !(slope.value > 3 * slope.se);
}

/* Between the sizes that zeros carry and those that pass in earnest, a short stretch may fail. */
static void search_for_dip(const struct lpd_verifier *v) {
    for (int i = v->ledger->cells - 2; i >= 0 && !v->request->count; i--) {
        const struct lpd_cell *cell = &v->ledger->cell[i];
        if (!cell->zeros || gap(v, cell) <= 0 || enlarge(v, cell, 128)) continue;
        int64_t between = lpd_allowed_size(&v->plan->sizes, sqrt((double)cell[0].n * cell[1].n));
        if (cell[1].n > 1.2 * cell[0].n && between < cell[1].n) lpd_ask(v, (double)between, 128, LPD_SCOUT);
    }
}

lpdist_status lpd_scout(const struct lpd_verifier *v) {
    const struct lpd_ledger *ledger = v->ledger;
    if (ledger->cells == 0) {
        lpd_ask(v, FIRST_N, LPD_SCOUT_COUNT, LPD_SCOUT);
        return LPDIST_OK;
    }
    const struct lpd_cell *bottom = ledger->cell, *top = &ledger->cell[ledger->cells - 1];
    if (v->crossing == ledger->cells) return climb(v, top);

    if (top->n < fmin(horizon(v), size_at(v, v->plan->sizes.last)) && !is_anchor(v, top))
        lpd_ask(v, (double)top->n * (top == bottom ? 4 : LEAP), LPD_SCOUT_COUNT, LPD_SCOUT);
    else if (top->zeros == top->count && v->crossing == 0)
        return lpd_fail(&v->answer->message, LPDIST_ERR_UNREACHABLE,
                        "every interval has length 0, up to n = %" PRId64
                        ", so it says nothing about precision (a Wald "
                        "interval does this where there are no events): choose another interval",
                        top->n);
    else if (v->crossing == 0 && bottom->n > size_at(v, v->plan->sizes.first))
        lpd_ask(v, fmin(bottom->n / 4.0, (double)lpd_neighbour(v, bottom->n, -1)), LPD_SCOUT_COUNT, LPD_SCOUT);
    else if (v->crossing == 0) search_for_dip(v);
    return LPDIST_OK;
}
