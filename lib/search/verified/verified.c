/* The verified method: scout for sizes on both sides of the target, then close in by regression or by counting. */
#include "search/verified/verified.h"

#include "search/curve.h"

#include <math.h>

void lpd_ask(const struct lpd_verifier *v, double n, double count, int stage) {
    count = fmin(fmax(ceil(count), 1), LPD_MAX_BATCH);
    double in_all = (stage == LPD_DIRECT ? 2 : 1.19) * v->m;
    *v->request = (struct lpd_request){lpd_allowed_size(&v->plan->sizes, n), (int64_t)count, stage,
                                       (int64_t)fmax(in_all - v->ledger->spent - count, 0)};
}

double lpd_gap(const struct lpd_verifier *v, const struct lpd_cell *cell, double t) {
    if (!v->by_mean) return lpd_cell_log_quantile(cell, t) - log(v->plan->target.length);
    if (cell->count == 0) return NAN;
    return cell->infinite ? INFINITY : log(cell->mean) - log(v->plan->target.length);
}

double lpd_gap_sd(const struct lpd_verifier *v, const struct lpd_cell *cell, double t, double *support) {
    if (!v->by_mean) return lpd_cell_spread(cell, t, support) * 2 * cosh(t / 2);
    if (support) *support = cell->count / 10.0; /* allows for long tails */
    return cell->infinite ? NAN : cell->sd / cell->mean;
}

double lpd_score(const struct lpd_verifier *v, const struct lpd_cell *cell) {
    return lpd_cells_score(cell, cell, &v->plan->target);
}

int64_t lpd_neighbour(const struct lpd_verifier *v, int64_t n, int64_t ranks) {
    const struct lpd_sizes *sizes = &v->plan->sizes;
    return lpd_size_at(sizes, lpd_allowed_rank(sizes, lpd_rank_from(sizes, (double)n) + ranks));
}

int64_t lpd_tolerated(const struct lpd_verifier *v, double share, int side) {
    const struct lpd_sizes *sizes = &v->plan->sizes;
    double n = v->answer->value[LPDIST_FIELD_N], edge = n * (1 + side * share);
    int64_t own = lpd_rank_from(sizes, n), rank = lpd_rank_from(sizes, side < 0 ? edge : floor(edge) + 1) - (side > 0);
    return lpd_size_at(sizes, lpd_allowed_rank(sizes, rank == own ? own + side : rank));
}

/* The answer's interval, as a multiple of what lies within this share of n. */
static double width_over(const struct lpd_verifier *v, double share) {
    const double *value = v->answer->value;
    double n = value[LPDIST_FIELD_N];
    /* Nothing can be learnt of sizes past the largest. There 0 / 0 is NaN, which fmax ignores. */
    double high = fmin(value[LPDIST_FIELD_N_HIGH], (double)lpd_size_at(&v->plan->sizes, v->plan->sizes.last));
    double below = (n - value[LPDIST_FIELD_N_LOW]) / (n - lpd_tolerated(v, share, -1));
    return fmax(fmax(below, (high - n) / (lpd_tolerated(v, share, 1) - n)), 0);
}

double lpd_imprecision(const struct lpd_verifier *v) {
    return v->plan->tolerance > 0 ? width_over(v, v->plan->tolerance) : 0;
}

static void warn_if_imprecise(const struct lpd_verifier *v) {
    const struct lpd_cell *largest = v->ledger->cell;
    for (int i = 0; i < v->ledger->cells; i++)
        if (v->ledger->cell[i].count > largest->count) largest = &v->ledger->cell[i];
    if (v->by_mean && largest->count > 100 && largest->sd > 0 &&
        (largest->length[largest->count - 1] - largest->mean) / largest->sd > sqrt(largest->count / 4.0))
        lpd_warn(v->answer, LPDIST_WARN_IMPRECISE,
                 "one simulated length makes over a quarter of their variance, so the mean length and its error may be "
                 "larger than they seem; the length criterion does not suffer from long tails");
    else if (v->plan->tolerance == 0 && width_over(v, fmax(0.1, 2 / v->answer->value[LPDIST_FIELD_N])) > 1)
        lpd_warn(v->answer, LPDIST_WARN_IMPRECISE,
                 "the Monte Carlo interval reaches more than 10%% from n: use more repetitions, or set a tolerance");
}

/* Counting takes over from regression where the curve is rough, even if lengths are continuous, or where fits fail. */
static void warn_if_rough(const struct lpd_verifier *v) {
    const struct lpd_cell *cell = lpd_ledger_cell(v->ledger, (int64_t)v->answer->value[LPDIST_FIELD_N]);
    if (v->crossing > 0 && !cell->infinite && !lpd_cell_is_constant(cell))
        lpd_warn(v->answer, LPDIST_WARN_SAW_TOOTH,
                 "the LP curve is not smooth near this n, and can be a saw-tooth: a slightly larger n may miss the "
                 "target, and should be checked before it is used");
}

/* An infinite length at a size that is in play makes the mean infinite, however rare it is. */
static const struct lpd_cell *infinite_mean(const struct lpd_verifier *v) {
    for (int i = 0; v->by_mean && i < v->ledger->cells; i++) {
        const struct lpd_cell *cell = &v->ledger->cell[i];
        if (cell->infinite && cell->count > 2.0 * LPD_SCOUT_COUNT && cell->mean > 0 &&
            cell->mean < 1.1 * v->plan->target.length)
            return cell;
    }
    return NULL;
}

static lpdist_status step(const struct lpd_plan *plan, const struct lpd_ledger *ledger, struct lpd_answer *answer,
                          struct lpd_request *request) {
    double q = plan->target.probability;
    struct lpd_verifier v = {plan, ledger, answer, request, .by_mean = isnan(q)};
    v.tail = v.by_mean ? 0.5 : fmin(q, 1 - q);
    /* With a tolerance this is where the effort starts. */
    v.m = plan->tolerance > 0 ? fmin(fmax(2000, 30 / v.tail), LPD_MAX_BATCH) : (double)plan->repetitions;
    v.crossing = lpd_last_crossing(ledger, &plan->target);
    if (lpd_check_effort(&plan->target, (int64_t)v.m, &answer->message)) return LPDIST_ERR_INVALID;
    if (infinite_mean(&v)) return lpd_refuse_infinite_mean(infinite_mean(&v), &answer->message);

    lpdist_status status = lpd_scout(&v);
    if (status || v.crossing == ledger->cells) return status;
    bool counts = request->count || v.crossing == 0 || lpd_ledger_last(ledger, LPD_DIRECT) || !lpd_regress(&v);
    if (counts && request->count) lpd_answer_with(plan, ledger, &ledger->cell[v.crossing], answer);
    else if (counts) lpd_bisect(&v);

    if (!request->count) warn_if_imprecise(&v);
    if (!request->count && counts) warn_if_rough(&v);
    answer->draw = counts ? lpd_draw_shares : lpd_draw_quantiles;
    return LPDIST_OK;
}

const struct lpd_method lpd_verified_method = {step, lpd_drawn_curve};
