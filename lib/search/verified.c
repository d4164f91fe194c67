/* The verified method: scout for sizes on both sides of the target, then close in by regression or by counting. */
#include "search/verified.h"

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

static double width_over(const struct lpd_verifier *v, double share, int64_t ranks) {
    const double *value = v->answer->value;
    double n = value[LPDIST_FIELD_N];
    double below = fmax(share * n, n - lpd_neighbour(v, (int64_t)n, -ranks));
    double above = fmax(share * n, lpd_neighbour(v, (int64_t)n, ranks) - n);
    /* Nothing can be learnt of sizes past the largest. */
    double high = fmin(value[LPDIST_FIELD_N_HIGH], (double)lpd_size_at(&v->plan->sizes, v->plan->sizes.last));
    return fmax((n - value[LPDIST_FIELD_N_LOW]) / below, (high - n) / above);
}

double lpd_imprecision(const struct lpd_verifier *v) {
    return v->plan->tolerance > 0 ? width_over(v, v->plan->tolerance, 1) : 0;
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
    else if (v->plan->tolerance == 0 && width_over(v, 0.1, 2) > 1)
        lpd_warn(v->answer, LPDIST_WARN_IMPRECISE,
                 "the Monte Carlo interval reaches more than 10%% from n: use more repetitions, or set a tolerance");
}

/* An infinite length at a size that is in play makes the mean infinite, however rare it is. */
static const struct lpd_cell *infinite_mean(const struct lpd_verifier *v) {
    for (int i = 0; v->by_mean && i < v->ledger->cells; i++) {
        const struct lpd_cell *cell = &v->ledger->cell[i];
        if (cell->infinite && cell->count > 2 * LPD_SCOUT_COUNT && cell->mean > 0 &&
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
    if (request->count && !plan->cut_short) return LPDIST_OK; /* no one would see this curve */
    return lpd_draw_curve(ledger, counts ? (int64_t)v.m / 8 : INT64_MAX, answer);
}

const struct lpd_method lpd_verified_method = {step, lpd_drawn_curve};
