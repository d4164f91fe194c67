/* Closing in on n by counting, for lengths that regression cannot be trusted with: ties, saw-teeth, many failures.
 *
 * It is bisection with verdicts that are cheap at first and open to appeal. Once a failing and a passing size are
 * neighbours, their repetitions are doubled in turn. If a verdict flips, the crossing moves and bisection resumes. */
#include "search/verified.h"

#include "numeric/distribution.h"
#include "search/trend.h"

#include <math.h>

/* As multiples of m: the repetitions in all, and those after which only the passing size gets more. */
#define BUDGET 3.0
#define CLOSING 1.8
/* A verdict with this score needs no more repetitions. */
#define CERTAIN 5

static bool is_verified(const struct lpd_verifier *v, const struct lpd_cell *cell) {
    return lpd_score(v, cell) >= 3 || (cell->repetitions >= v->m / 3 && lpd_cell_excess(cell, &v->plan->target) >= 0);
}

/* Bisection presumes that the largest sizes pass, which a few repetitions cannot show for a q near 1. */
static bool has_anchor(const struct lpd_verifier *v) {
    const struct lpd_cell *top = &v->ledger->cell[v->ledger->cells - 1];
    for (const struct lpd_cell *cell = &v->ledger->cell[v->crossing]; cell <= top; cell++)
        if (lpd_cells_score(cell, top, &v->plan->target) >= 2 || cell->repetitions >= v->m / 4) return true;
    return false;
}

/* Makes a request, or returns the cell that is the answer. */
static const struct lpd_cell *advance(const struct lpd_verifier *v) {
    const struct lpd_cell *passing = &v->ledger->cell[v->crossing], *failing = v->crossing ? passing - 1 : NULL;
    const struct lpd_cell *top = &v->ledger->cell[v->ledger->cells - 1], *next = NULL;
    double left = floor(BUDGET * v->m) - v->ledger->spent, least = fmax(LPD_SCOUT_COUNT, v->m / 128);
    /* At the smallest size there is nothing to bisect, and should it fail, regression may yet take over. */
    int stage = failing ? LPD_DIRECT : LPD_SCOUT;

    if (left < 1) {
        for (const struct lpd_cell *cell = passing; cell <= top; cell++)
            if (is_verified(v, cell)) return cell;
        /* An unchecked answer would be worse than an overrun. */
        lpd_ask(v, (double)top->n, (double)top->repetitions, stage);
        return NULL;
    }
    if (!has_anchor(v)) next = top;
    else if (failing && lpd_neighbour(v, failing->n, 1) < passing->n) {
        double middle = fmin(sqrt((double)failing->n * passing->n), (double)lpd_neighbour(v, passing->n, -1));
        lpd_ask(v, middle, fmin(least, left), stage);
        return NULL;
    } else if (failing && failing->repetitions < fmin((double)passing->repetitions + 1, v->m) &&
               lpd_score(v, failing) > -CERTAIN && v->ledger->spent + failing->repetitions < CLOSING * v->m)
        next = failing;
    else if (passing->repetitions < v->m) next = passing;
    else return passing;

    double more = fmax((double)next->repetitions, least);
    if (next == passing && lpd_score(v, passing) > CERTAIN && (!failing || lpd_score(v, failing) < -CERTAIN))
        more = v->m;
    lpd_ask(v, (double)next->n, fmin(fmin(more, v->m - next->repetitions), left), stage);
    return NULL;
}

/* The probit of a cell's share over that of q, if it is near enough to the target for a line to hold. */
static double probit_gap(const struct lpd_verifier *v, const struct lpd_cell *cell, double *se) {
    double q = v->plan->target.probability, z = lpdist_normal_quantile(q);
    double p = (lpd_cell_within(cell, v->plan->target.length) + q / 2) / (cell->count + 0.5);
    double gap = lpdist_normal_quantile(p) - z;
    *se = fmax(sqrt(p * (1 - p)) / lpd_normal_density(z + gap), sqrt(q * (1 - q)) / lpd_normal_density(z)) /
          sqrt((double)cell->count);
    return fabs(gap) < 1.2 ? gap : NAN;
}

/* Counting bounds n only as closely as the sizes that it happened to try. Where the teeth are too fine to matter, a
 * line through the shares bounds it better. */
static void tighten(const struct lpd_verifier *v, const struct lpd_cell *cell) {
    const struct lpd_ledger *ledger = v->ledger;
    double length = v->plan->target.length, n = (double)cell->n, se, *value = v->answer->value;
    int64_t within = lpd_cell_within(cell, length);
    if (v->by_mean || within == 0) return;
    int64_t tied = within - lpd_cell_within(cell, cell->length[within - 1] * (1 - 1e-9));
    if (tied > 0.15 * v->tail * cell->count) return;

    struct lpd_trend trend = lpd_trend_about(n, 10);
    for (const struct lpd_cell *c = ledger->cell; c < ledger->cell + ledger->cells; c++) {
        double gap = probit_gap(v, c, &se);
        lpd_trend_add(&trend, (double)c->n, gap, se);
    }
    struct lpd_fit fit = lpd_trend_fit(&trend);
    if (!(fit.slope > 4 * fit.slope_se)) return;
    for (const struct lpd_cell *c = ledger->cell; c < ledger->cell + ledger->cells; c++) {
        double gap = probit_gap(v, c, &se);
        if (fabs(lpd_trend_residual(&trend, &fit, (double)c->n, gap, se)) > 3.5) return;
    }
    /* Wider than 1.96, for the sizes were chosen by the very noise that is fitted, and by the shallowest likely slope.
     */
    double slope = fit.slope - fit.slope_se, root = -fit.level / fit.slope, reach = 2.3 * fit.level_se / slope;
    double low = (double)lpd_allowed_size(&v->plan->sizes, n * exp(root - reach));
    double high = (double)lpd_allowed_size(&v->plan->sizes, n * exp(root + reach));
    value[LPDIST_FIELD_N_LOW] = fmax(value[LPDIST_FIELD_N_LOW], fmin(low, n));
    value[LPDIST_FIELD_N_HIGH] = fmin(value[LPDIST_FIELD_N_HIGH], fmax(high, n));
}

void lpd_bisect(const struct lpd_verifier *verifier) {
    struct lpd_verifier v = *verifier;
    /* With a tolerance, the effort is the first of m, 2m, 4m, ... that meets it. */
    for (;; v.m *= 2) {
        const struct lpd_cell *cell = advance(&v);
        lpd_answer_with(v.plan, v.ledger, cell ? cell : &v.ledger->cell[v.crossing], v.answer);
        if (!cell) return;
        tighten(&v, cell);
        if (lpd_imprecision(&v) <= 1) return;
    }
}
