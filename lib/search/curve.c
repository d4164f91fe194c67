#include "search/curve.h"

#include "numeric/select.h"
#include "search/ledger.h"
#include "search/trend.h"

#include <math.h>
#include <stdlib.h>

#define LEVELS 25
#define LOGIT(level) (0.5 * (level)-6)

struct knot {
    double n, count;
    double share;           /* NaN unless the cell speaks for itself */
    double zeros, infinite; /* as shares */
    /* Of the other lengths: their log quantiles over the target, and the standard error of the median. */
    double quantile[LEVELS], se;
};

struct curve {
    int knots;
    struct knot knot[];
};

lpdist_status lpd_draw_curve(const struct lpd_ledger *ledger, int64_t direct, struct lpd_answer *answer) {
    double length = answer->value[LPDIST_FIELD_LENGTH];
    struct curve *curve = answer->curve = malloc(sizeof *curve + ledger->cells * sizeof *curve->knot);
    if (!curve) return lpd_out_of_memory(&answer->message);
    curve->knots = 0;
    for (const struct lpd_cell *cell = ledger->cell; cell < ledger->cell + ledger->cells; cell++) {
        if (cell->count == 0) continue;
        struct lpd_cell regular = lpd_cell_regular(cell);
        struct knot *knot = &curve->knot[curve->knots++];
        double count = (double)cell->count;
        *knot = (struct knot){(double)cell->n, count, cell->count >= direct ? lpd_cell_share(cell, length) : NAN,
                              cell->zeros / count, cell->infinite / count};
        for (int k = 0; k < LEVELS; k++) knot->quantile[k] = lpd_cell_log_quantile(&regular, LOGIT(k)) - log(length);
        double spread = (lpd_cell_log_quantile(&regular, 3) - lpd_cell_log_quantile(&regular, -3)) / 6;
        knot->se = 2 * (regular.count < 8 ? 1 : spread) / sqrt((double)regular.count);
    }
    if (curve->knots == 0) return LPDIST_OK;
    answer->value[LPDIST_FIELD_CURVE_LOW] = curve->knot[0].n;
    answer->value[LPDIST_FIELD_CURVE_HIGH] = curve->knot[curve->knots - 1].n;
    return LPDIST_OK;
}

/* The probability below 0, of a distribution with these quantiles. */
static double share_below_zero(const double quantile[LEVELS]) {
    int k = 0;
    while (k < LEVELS - 2 && quantile[k + 1] <= 0) k++;
    double gap = quantile[k + 1] - quantile[k];
    if (!(gap > 0)) return quantile[k] <= 0;
    return 1 / (1 + exp(-(LOGIT(k) - (LOGIT(1) - LOGIT(0)) * quantile[k] / gap)));
}

static double regular_share(const struct curve *curve, double n, double nearest) {
    double quantile[LEVELS];
    for (int k = 0; k < LEVELS; k++) {
        struct lpd_trend trend = lpd_trend_about(nearest, 0.5);
        for (const struct knot *knot = curve->knot; knot < curve->knot + curve->knots; knot++)
            lpd_trend_add(&trend, knot->n, knot->quantile[k], knot->se * cosh(LOGIT(k) / 2));
        quantile[k] = lpd_trend_fit(&trend).level;
    }
    lpd_sort(quantile, LEVELS);
    /* Beyond the sizes simulated, the median and the deviations from it shrink as they do in the limit. */
    double shrink = sqrt(nearest / n), median = quantile[LEVELS / 2];
    for (int k = 0; n != nearest && k < LEVELS; k++)
        quantile[k] = median + log(shrink) + (quantile[k] - median) * shrink;
    return share_below_zero(quantile);
}

double lpd_drawn_curve(const struct lpd_plan *plan, const struct lpd_answer *answer, int64_t n) {
    const struct curve *curve = answer->curve;
    if (!curve || curve->knots == 0) return NAN;
    if (n == answer->value[LPDIST_FIELD_N] && !isnan(answer->value[LPDIST_FIELD_PROBABILITY]))
        return answer->value[LPDIST_FIELD_PROBABILITY];

    double nearest = fmin(fmax((double)n, curve->knot[0].n), curve->knot[curve->knots - 1].n);
    double weights = 0, zeros = 0, infinite = 0;
    for (const struct knot *knot = curve->knot; knot < curve->knot + curve->knots; knot++) {
        if (knot->n == n && !isnan(knot->share)) return knot->share;
        double weight = 1 / (1 / knot->count + pow(log(knot->n / nearest), 4));
        weights += weight;
        zeros += weight * knot->zeros;
        infinite += weight * knot->infinite;
    }
    double regular = fmax(weights - zeros - infinite, 0);
    return fmin((zeros + regular * regular_share(curve, (double)n, nearest)) / weights, 1);
}

struct threshold {
    const struct lpd_method *method;
    const struct lpd_plan *plan;
    const struct lpd_answer *answer;
    double probability;
};

static bool reaches(const void *context, int64_t n) {
    const struct threshold *threshold = context;
    return threshold->method->curve(threshold->plan, threshold->answer, n) >= threshold->probability;
}

int64_t lpd_curve_crossing(const struct lpd_method *method, const struct lpd_plan *plan,
                           const struct lpd_answer *answer, double probability, double start) {
    return lpd_crossing(&plan->sizes, reaches, &(struct threshold){method, plan, answer, probability}, start);
}
