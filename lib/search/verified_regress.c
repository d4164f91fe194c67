/* Closing in on n by regression. The gap, log(q-quantile of L) - log(target), is smooth in log n, and n is its root.
 *
 * Batches go to the running root and grow as it settles, so nearly every repetition counts as if it had been run at
 * the answer. A few go to the wings, to measure the slope, and to the tails of the LP curve, to draw it. */
#include "search/verified.h"

#include "search/trend.h"

#include <lpdist/quantile.h>
#include <math.h>

/* The repetitions to spend in all, and the least to spend at the root, as multiples of m. */
#define BUDGET 1.19
#define CORE 0.9
/* The last two batches, of this share of m each, are at the answer itself. */
#define CONFIRM 0.05

struct regression {
    const struct lpd_verifier *v;
    double t;                    /* the logit of q */
    double gap[LPD_MAX_BATCHES]; /* by cell */
    double sd, support;          /* of the gap near the root, as by lpd_gap_sd */
    double steepness;
};

static double se_of(const struct regression *r, const struct lpd_cell *cell) {
    return r->sd / sqrt((double)cell->count);
}

static struct lpd_trend trend_at(const struct regression *r, double n) {
    const struct lpd_ledger *ledger = r->v->ledger;
    struct lpd_trend trend = lpd_trend_about(n, r->steepness);
    for (int i = 0; i < ledger->cells; i++)
        lpd_trend_add(&trend, (double)ledger->cell[i].n, r->gap[i], se_of(r, &ledger->cell[i]));
    return trend;
}

static struct lpd_fit fit_at(const struct regression *r, int64_t n) {
    struct lpd_trend trend = trend_at(r, (double)n);
    return lpd_trend_fit(&trend);
}

/* One SD serves all cells. Each cell's own would be noisy, and its noise would be correlated with the gap's. */
static void pool_sd(struct regression *r, int64_t n) {
    const struct lpd_ledger *ledger = r->v->ledger;
    double sum = 0, weights = 0, variance = 0;
    for (const struct lpd_cell *cell = ledger->cell; cell < ledger->cell + ledger->cells; cell++) {
        double support, sd = lpd_gap_sd(r->v, cell, r->t, &support), u = log((double)cell->n / n);
        if (!isfinite(sd)) continue;
        double weight = 1 / (1 / support + u * u);
        sum += weight * sd;
        weights += weight;
        variance += weight * weight / support;
    }
    r->sd = sum / weights;
    r->support = weights * weights / variance;
}

struct band {
    const struct regression *r;
    double z;
};

static bool band_passes(const void *context, int64_t n) {
    const struct band *band = context;
    struct lpd_fit fit = fit_at(band->r, n);
    return fit.level + band->z * fit.level_se <= 0;
}

/* The size from which the fit, raised by z standard errors, meets the target. */
static int64_t root(const struct regression *r, double z, int64_t start) {
    return lpd_crossing(&r->v->plan->sizes, band_passes, &(struct band){r, z}, (double)start);
}

/* Fits, and returns the root; 0 if there is none to be had. */
static int64_t solve(struct regression *r) {
    const struct lpd_ledger *ledger = r->v->ledger;
    for (int i = 0; i < ledger->cells; i++) r->gap[i] = lpd_gap(r->v, &ledger->cell[i], r->t);
    int64_t n = ledger->cell[r->v->crossing].n;
    r->steepness = 0.5;
    for (int pass = 0; pass < 3; pass++) {
        pool_sd(r, n);
        if (!(r->sd > 0)) return 0;
        int64_t found = root(r, 0, n);
        /* A root far beyond all that was simulated is a guess, and could be a costly one. */
        double most = 4.0 * ledger->cell[ledger->cells - 1].n;
        n = found && found < most ? found : lpd_allowed_size(&r->v->plan->sizes, most);
        struct lpd_fit fit = fit_at(r, n);
        r->steepness = fmax(fmin(fabs(fit.slope), 10), fmin(fmax(fit.slope_se, 0.1), 0.5));
    }
    return n;
}

/* Are the lengths about n continuous, and in line with the fit? */
static bool suits(const struct regression *r, int64_t n) {
    const struct lpd_verifier *v = r->v;
    struct lpd_trend trend = trend_at(r, (double)n);
    struct lpd_fit fit = lpd_trend_fit(&trend);
    for (int i = 0; i < v->ledger->cells; i++) {
        const struct lpd_cell *cell = &v->ledger->cell[i];
        double distance = fabs(log((double)cell->n / n));
        if (distance > 0.25 && cell->n != lpd_neighbour(v, n, -1)) continue;
        if (v->by_mean ? lpd_cell_is_constant(cell) : lpd_cell_is_lumpy(cell)) return false;
        if (cell->count * v->tail < 20) continue;
        if (cell->n >= n && lpd_score(v, cell) < -4) return false;
        if (distance > 0.1) continue;
        double residual = lpd_trend_residual(&trend, &fit, (double)cell->n, r->gap[i], se_of(r, cell));
        if (!(fabs(residual) < 5) || !isfinite(lpd_gap_sd(v, cell, r->t, NULL))) return false;
    }
    /* A slope that stays in doubt for all the wings is one that regression cannot use. */
    return fit.slope < 0 || lpd_ledger_batches(v->ledger, LPD_WING) < 8;
}

static void report(const struct regression *r, int64_t n) {
    const struct lpd_verifier *v = r->v;
    double *value = v->answer->value, z = lpdist_t_quantile(0.975, fmax(r->support / 2, 1));
    int64_t low = root(r, -z, n), high = root(r, z, n);
    value[LPDIST_FIELD_N] = (double)n;
    value[LPDIST_FIELD_N_LOW] = (double)(low && low < n ? low : n);
    value[LPDIST_FIELD_N_HIGH] = high ? (double)(high > n ? high : n) : INFINITY;

    /* Close to the target the fit gives the probability from every batch. Further off, n's own batches do. */
    struct lpd_fit fit = fit_at(r, n);
    const struct lpd_cell *cell = lpd_ledger_cell(v->ledger, n);
    double per_logit = r->sd / (2 * cosh(r->t / 2)), shift = -fit.level / per_logit, length = v->plan->target.length;
    if (!v->by_mean && (!cell || fabs(shift) < 0.3 || lpd_cell_excess(cell, &v->plan->target) < 0)) {
        double p = value[LPDIST_FIELD_PROBABILITY] = 1 / (1 + exp(-r->t - shift));
        value[LPDIST_FIELD_PROBABILITY_SE] = p * (1 - p) * fit.level_se / per_logit;
    } else if (cell) {
        value[LPDIST_FIELD_PROBABILITY] = lpd_cell_share(cell, length);
        value[LPDIST_FIELD_PROBABILITY_SE] = lpd_cell_share_se(cell, length);
    }
}

/* Of n and the size before it, the one whose verdict is more in doubt. */
static double contested(const struct regression *r, int64_t n) {
    int64_t before = lpd_neighbour(r->v, n, -1);
    return (double)(fabs(fit_at(r, before).level) < fabs(fit_at(r, n).level) ? before : n);
}

/* Wings take turns on the two sides, far enough out for the gap there to be ten standard errors. */
static void ask_wing(const struct regression *r, int64_t n, double count) {
    const struct lpd_verifier *v = r->v;
    double factor = exp(fmin(10 * r->sd / sqrt(count) / r->steepness, 0.8));
    double above = fmax(n * factor, (double)lpd_neighbour(v, n, 1)),
           below = fmin(n / factor, (double)lpd_neighbour(v, n, -1));
    bool upward =
        lpd_ledger_batches(v->ledger, LPD_WING) % 2 ? lpd_neighbour(v, n, 1) > n : lpd_neighbour(v, n, -1) == n;
    lpd_ask(v, upward ? above : below, count, LPD_WING);
}

/* Where the LP curve is about 0.05 or 0.97, by the spread of the lengths at the root. */
static void ask_tail(const struct regression *r, int64_t n, bool upper) {
    const struct lpd_verifier *v = r->v;
    const struct lpd_cell *cell = lpd_ledger_cell(v->ledger, lpd_ledger_last(v->ledger, LPD_REFINE)->n);
    struct lpd_cell regular = lpd_cell_regular(cell);
    double gap = lpd_cell_log_quantile(&regular, upper ? 3.5 : -3) - log(v->plan->target.length);
    lpd_ask(v, n * exp(fmin(fmax(gap / r->steepness, -2), 1)), v->m / 40, LPD_TAIL);
}

static void plan_next(const struct regression *r, int64_t n) {
    const struct lpd_verifier *v = r->v;
    const struct lpd_ledger *ledger = v->ledger;
    struct lpd_fit fit = fit_at(r, n);
    double m = v->m, core = (double)lpd_ledger_spent(ledger, LPD_REFINE);
    double worth = pow(r->sd / fit.level_se, 2); /* the repetitions at n that the fit is as good as */
    double wing = fmax(fmax(LPD_SCOUT_COUNT, m / 40), fmin(3 / v->tail, m / 4));
    double growth = fmax(fmax(3 * fmin(worth, core + LPD_SCOUT_COUNT), core / 2), LPD_SCOUT_COUNT);
    double left = floor(fmax((BUDGET - 2 * CONFIRM) * m - ledger->spent, (CORE - 2 * CONFIRM) * m - core));
    int wings = lpd_ledger_batches(ledger, LPD_WING), tails = lpd_ledger_batches(ledger, LPD_TAIL);
    double doubt = fit.slope < 0 ? fit.slope_se / -fit.slope : INFINITY;

    if (core < wing) lpd_ask(v, contested(r, n), fmin(growth, wing), LPD_REFINE);
    else if (wings < 2 || wings % 2 || (wings < 4 && doubt > 0.15) || (wings < 8 && doubt > 0.25))
        ask_wing(r, n, wings < 4 ? wing : 4 * wing);
    else if (tails < 2 && core >= m / 16) ask_tail(r, n, tails == 1);
    else if (left >= 1) lpd_ask(v, contested(r, n), growth > 0.7 * left ? left : growth, LPD_REFINE);
    else if (lpd_ledger_batches(ledger, LPD_CONFIRM) < 2) lpd_ask(v, (double)n, CONFIRM * m, LPD_CONFIRM);
    else if (lpd_imprecision(v) > 1) {
        double short_by = worth * (1.1 * pow(lpd_imprecision(v), 2) - 1);
        lpd_ask(v, contested(r, n), fmin(fmax(short_by, core / 8), 2 * core), LPD_REFINE);
    }
}

bool lpd_regress(const struct lpd_verifier *v) {
    struct regression r = {v, .t = v->by_mean ? 0 : lpd_logit(v->plan->target.probability)};
    int64_t n = solve(&r);
    if (n == 0 || !suits(&r, n)) return false;
    report(&r, n);
    plan_next(&r, n);
    if (v->request->count || fit_at(&r, n).level <= 0) return true;
    /* The root lies past the sizes that may be tried, and counting has the last word on that. */
    return false;
}
