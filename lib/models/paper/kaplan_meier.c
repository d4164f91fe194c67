#include "models/paper/kaplan_meier.h"

#include <math.h>
#include <stdbool.h>

#define LEVEL 0x1p-26 /* a curve this near to p is level with it */

struct step {
    double failed, time;
};

/* What one pass over a curve keeps, to find where it reaches p. The edges of a band can turn back where few are at
 * risk. R then takes the step that passes p by the least, which need not be the first to pass it; so do we. */
struct crossing {
    struct step reaches, passes; /* the least steps that are at least level with p, and clearly past it */
    bool attained;               /* some step is p or more, with no allowance for rounding */
};

static void follow(struct crossing *crossing, double p, double time, double survival) {
    struct step step = {1 - survival, time};
    crossing->attained |= step.failed >= p;
    if (step.failed + LEVEL >= p && step.failed < crossing->reaches.failed) crossing->reaches = step;
    if (step.failed - LEVEL >= p && step.failed < crossing->passes.failed) crossing->passes = step;
}

/* Where the curve runs level with p, the middle of that stretch. */
static double time_of(const struct crossing *crossing, double last_time) {
    if (!crossing->attained) return INFINITY;
    return crossing->reaches.time / 2 + fmin(crossing->passes.time, last_time) / 2;
}

/* `half` is z standard errors of the log of `survival`. */
static void band_edges(enum lpd_band band, double survival, double half, double *low, double *high) {
    if (band == LPD_BAND_LOG_LOG) {
        double log_survival = log(survival), stretch = exp(-half / log_survival);
        *low = exp(log_survival * stretch);
        *high = exp(log_survival / stretch);
    } else if (band == LPD_BAND_LOG) {
        double stretch = exp(half);
        *low = survival / stretch;
        *high = survival * stretch;
    } else {
        *low = half < 1 ? survival - survival * half : 0;
        *high = survival + survival * half;
    }
}

struct lpd_crossings lpd_kaplan_meier_quantile(const struct lpd_life_table *table, double p, enum lpd_band band,
                                               double z) {
    const struct crossing none = {{INFINITY, INFINITY}, {INFINITY, INFINITY}, false};
    struct crossing estimate = none, lower = none, upper = none;
    double survival = 1, greenwood = 0;
    for (const struct lpd_risk_set *set = table->sets; set < table->sets + table->count; set++) {
        double at_risk = set->at_risk[0], events = set->events[0], low, high;
        survival *= (at_risk - events) / at_risk;
        follow(&estimate, p, set->time, survival);
        if (events == at_risk) break; /* at 0 the curve has no standard error */
        greenwood += events / (at_risk * (at_risk - events));
        band_edges(band, survival, z * sqrt(greenwood), &low, &high);
        follow(&lower, p, set->time, low);
        follow(&upper, p, set->time, high);
    }
    double last = table->last_time;
    return (struct lpd_crossings){time_of(&estimate, last), time_of(&lower, last), time_of(&upper, last)};
}
