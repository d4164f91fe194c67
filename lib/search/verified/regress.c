/* Closing in on n by regression. The gap, log(q-quantile of L) - log(target), is smooth in log n, and n is its root.
 *
 * Batches go to the running root and grow as it settles, so nearly every repetition counts as if it had been run at
 * the answer. A few go to the wings, to measure the slope, and to the tails of the LP curve, to draw it. */
#include "search/verified/verified.h"

#include "numeric/distribution.h"
#include "search/trend.h"

#include <math.h>

/* The repetitions to spend in all, and the least to spend at the root, as multiples of m. */
#define BUDGET 1.16
#define CORE 0.85
/* No batch is larger, so that the root is tried at each size that it lingers on, and a rough curve shows itself. */
#define LARGEST 0.125
/* The fewest at the answer's own size. */
#define CONFIRM 0.02

struct regression {
    const struct lpd_verifier *v;
    double t;                    /* the logit of q */
    double gap[LPD_MAX_BATCHES]; /* by cell */
    double sd, support;          /* of the gap near the root, as by lpd_gap_sd */
    double steepness, smoothness;
    double lean; /* how many standard errors the best estimate of the gap lies above the fit */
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
        if (pass > 0) {
            struct lpd_fit fit = fit_at(r, n);
            r->steepness = fmax(fmin(fabs(fit.slope), 10), fmin(fmax(fit.slope_se, 0.1), 0.5));
        }
        pool_sd(r, n);
        if (!(r->sd > 0)) return 0;
        int64_t found = root(r, 0, n);
        /* A root far beyond all that was simulated is a guess, and could be a costly one. */
        double most = 4.0 * ledger->cell[ledger->cells - 1].n;
        n = found && found < most ? found : lpd_allowed_size(&r->v->plan->sizes, most);
    }
    return n;
}

/* Smoothed quantiles give a steadier n, but rest on the shape of the lengths' density. So they may move n by less than
 * a standard error, are ignored if they ask for much more, and leave the interval alone. */
static double lean(const struct regression *r, int64_t n) {
    const struct lpd_ledger *ledger = r->v->ledger;
    double sum = 0, count = 0;
    for (const struct lpd_cell *cell = ledger->cell; cell < ledger->cell + ledger->cells; cell++) {
        if (r->v->by_mean || fabs(log((double)cell->n / n)) > 0.25) continue;
        double move = lpd_cell_smooth_log_quantile(cell, r->t) - lpd_cell_log_quantile(cell, r->t);
        if (isfinite(move)) sum += cell->count * move;
        count += cell->count;
    }
    double z = sum / count / fit_at(r, n).level_se;
    return fabs(z) < 1.3 ? fmin(fmax(z, -0.8), 0.8) : 0;
}

/* Do lengths of 0 or infinity take up most of a tail, and leave the quantile too little room? */
static bool is_crowded(const struct lpd_cell *cell, double q) {
    return lpd_binomial_score((double)cell->infinite, (double)cell->count, 0.6 * (1 - q)) > 2 ||
           lpd_binomial_score((double)cell->zeros, (double)cell->count, 0.6 * q) > 2;
}

/* The p-value of the scatter of the cells near n about the fit. The SD is itself an estimate, hence F. */
static double smoothness(const struct regression *r, int64_t n) {
    const struct lpd_ledger *ledger = r->v->ledger;
    struct lpd_trend trend = trend_at(r, (double)n);
    struct lpd_fit fit = lpd_trend_fit(&trend);
    double squares = 0, terms = 0, df = fmax(r->support / 2, 1);
    for (int i = 0; i < ledger->cells; i++) {
        const struct lpd_cell *cell = &ledger->cell[i];
        if (cell->count * r->v->tail < 20 || fabs(log((double)cell->n / n)) > 0.1) continue;
        squares += pow(lpd_trend_residual(&trend, &fit, (double)cell->n, r->gap[i], se_of(r, cell)), 2);
        terms++;
    }
    return terms > 0 ? lpd_beta_cdf(df / (df + squares), df / 2, terms / 2) : 1;
}

/* Are the lengths about n continuous, and in line with the fit? */
static bool suits(const struct regression *r, int64_t n) {
    const struct lpd_verifier *v = r->v;
    for (const struct lpd_cell *cell = v->ledger->cell; cell < v->ledger->cell + v->ledger->cells; cell++) {
        if (fabs(log((double)cell->n / n)) > 0.25 && cell->n != lpd_neighbour(v, n, -1)) continue;
        if (v->by_mean ? lpd_cell_is_constant(cell) : lpd_cell_is_lumpy(cell)) return false;
        if (!v->by_mean && is_crowded(cell, v->plan->target.probability)) return false;
        if (cell->count * v->tail >= 20 && cell->n >= n && lpd_score(v, cell) < -3.7) return false;
    }
    /* A slope that stays in doubt for all the wings is one that regression cannot use. */
    return r->smoothness > 0.001 && (fit_at(r, n).slope < 0 || lpd_ledger_batches(v->ledger, LPD_WING) < 8);
}

static void report(const struct regression *r, int64_t n) {
    const struct lpd_verifier *v = r->v;
    double *value = v->answer->value, z = lpdist_t_quantile(0.98, fmax(r->support / 2, 1));
    /* 96%, not 95%: that the sizes were chosen by the very noise that is fitted costs about the difference. */
    int64_t low = root(r, -z, n), high = root(r, z, n);
    value[LPDIST_FIELD_N] = (double)n;
    value[LPDIST_FIELD_N_LOW] = (double)(low && low < n ? low : n);
    value[LPDIST_FIELD_N_HIGH] = high ? (double)(high > n ? high : n) : INFINITY;

    /* Close to the target the fit gives the probability from every batch. Further off, n's own batches do. */
    struct lpd_fit fit = fit_at(r, n);
    const struct lpd_cell *cell = lpd_ledger_cell(v->ledger, n);
    double per_logit = r->sd / (2 * cosh(r->t / 2)), shift = -(fit.level + r->lean * fit.level_se) / per_logit,
           length = v->plan->target.length;
    if (!v->by_mean && (!cell || fabs(shift) < 0.3 || lpd_cell_excess(cell, &v->plan->target) < 0)) {
        double p = value[LPDIST_FIELD_PROBABILITY] = 1 / (1 + exp(-r->t - shift));
        value[LPDIST_FIELD_PROBABILITY_SE] = p * (1 - p) * fit.level_se / per_logit;
    } else if (cell) {
        value[LPDIST_FIELD_PROBABILITY] = lpd_cell_share(cell, length);
        value[LPDIST_FIELD_PROBABILITY_SE] = lpd_cell_share_se(cell, length);
    }
}

/* The root, or the size before it once the root is past doubt and that one is less so. */
static double contested(const struct regression *r, int64_t n) {
    const struct lpd_cell *cell = lpd_ledger_cell(r->v->ledger, n);
    int64_t before = lpd_neighbour(r->v, n, -1);
    bool sure = cell && lpd_score(r->v, cell) > 3;
    return (double)(sure && fabs(fit_at(r, before).level) < fabs(fit_at(r, n).level) ? before : n);
}

static bool is_suspect(const struct regression *r) { return r->smoothness < 0.05; }

/* Do a cell's own lengths bear the fit out? More is asked of them if the curve shows signs of being rough. */
static bool confirms(const struct regression *r, const struct lpd_cell *cell) {
    return cell->repetitions >= (is_suspect(r) ? LARGEST : CONFIRM) * r->v->m &&
           lpd_score(r->v, cell) >= (is_suspect(r) ? -0.5 : -1);
}

/* The first size from the root on that is confirmed, if it is as good as the root; else 0. */
static int64_t confirmed(const struct regression *r, int64_t n) {
    const struct lpd_cell *cell = r->v->ledger->cell, *end = cell + r->v->ledger->cells;
    while (cell < end && (cell->n < n || !confirms(r, cell))) cell++;
    return cell < end && cell->n <= root(r, r->lean + 0.5, n) ? cell->n : 0;
}

/* It aims a little above the root, which this very batch will move. */
static void ask_confirmation(const struct regression *r, int64_t n) {
    double size = fmax((double)root(r, r->lean + 0.15, n), (double)n);
    const struct lpd_cell *cell = lpd_ledger_cell(r->v->ledger, (int64_t)size);
    double count = fmax((is_suspect(r) ? LARGEST / 2 : CONFIRM) * r->v->m, cell ? cell->repetitions / 8.0 : 0);
    lpd_ask(r->v, size, count, LPD_CONFIRM);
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

/* Where the LP curve is near 0 or 1, by the spread of the lengths at the root. */
static void ask_tail(const struct regression *r, int64_t n, bool upper) {
    const struct lpd_verifier *v = r->v;
    const struct lpd_cell *cell = lpd_ledger_cell(v->ledger, lpd_ledger_last(v->ledger, LPD_REFINE)->n);
    struct lpd_cell regular = lpd_cell_regular(cell);
    double gap = lpd_cell_log_quantile(&regular, upper ? 3.5 : -4.5) - log(v->plan->target.length);
    lpd_ask(v, n * exp(fmin(fmax(gap / r->steepness, -8), 1.5)), v->m / 40, LPD_TAIL);
}

static void plan_next(const struct regression *r, int64_t n) {
    const struct lpd_verifier *v = r->v;
    const struct lpd_ledger *ledger = v->ledger;
    struct lpd_fit fit = fit_at(r, n);
    double m = v->m, core = (double)lpd_ledger_spent(ledger, LPD_REFINE);
    double worth = pow(r->sd / fit.level_se, 2); /* the repetitions at n that the fit is as good as */
    double wing = fmax(fmax(LPD_SCOUT_COUNT, m / 40), fmin(3 / v->tail, m / 8));
    double growth = fmax(fmin(fmax(3 * fmin(worth, core + LPD_SCOUT_COUNT), core / 2), LARGEST * m), LPD_SCOUT_COUNT);
    double left = floor(fmax(BUDGET * m - ledger->spent, CORE * m - core));
    int wings = lpd_ledger_batches(ledger, LPD_WING), tails = lpd_ledger_batches(ledger, LPD_TAIL);
    double doubt = fit.slope < 0 ? fit.slope_se / -fit.slope : INFINITY;

    if (core < wing) lpd_ask(v, contested(r, n), fmin(growth, wing), LPD_REFINE);
    else if (wings < 2 || wings % 2 || (wings < 4 && doubt > 0.15) || (wings < 8 && doubt > 0.25))
        ask_wing(r, n, wings < 4 ? wing : fmin(4 * wing, m / 8));
    else if (tails < 2 && core >= m / 16) ask_tail(r, n, tails == 1);
    else if (left >= 1) lpd_ask(v, contested(r, n), growth > 0.7 * left ? left : growth, LPD_REFINE);
    else if (lpd_imprecision(v) > 1) {
        double short_by = worth * (1.1 * pow(lpd_imprecision(v), 2) - 1);
        lpd_ask(v, contested(r, n), fmin(fmax(short_by, core / 8), 2 * core), LPD_REFINE);
    } else if (!confirmed(r, n)) ask_confirmation(r, n);
}

bool lpd_regress(const struct lpd_verifier *v) {
    struct regression r = {v, .t = v->by_mean ? 0 : lpd_logit(v->plan->target.probability)};
    int64_t n = solve(&r);
    if (n == 0) return false;
    r.smoothness = smoothness(&r, n);
    if (!suits(&r, n)) return false;
    bool within_reach = fit_at(&r, n).level <= 0;
    r.lean = within_reach && !is_suspect(&r) ? lean(&r, n) : 0;
    int64_t best = within_reach ? root(&r, r.lean, n) : 0;
    if (best) n = best;
    else r.lean = 0;

    int64_t checked = confirmed(&r, n);
    report(&r, checked ? checked : n);
    plan_next(&r, n);
    /* On a root past the sizes that may be tried, counting has the last word. */
    return v->request->count || within_reach;
}
