#include "models/survival/kaplan_meier.h"

#include <math.h>
#include <stdbool.h>

#define LEVEL 0x1p-26 /* a curve this near to p is level with it */

/* Heights are on a scale that rises as survival falls: the share that has failed, or the cumulative hazard. */
struct step {
    double height, time;
};

/* What one pass over a curve keeps, to find where it reaches p. The edges of a band can turn back where few are at
 * risk. R then takes the step that passes p by the least, which need not be the first to pass it; so do we. */
struct crossing {
    double below, target, above; /* p, and the ends of what is level with it */
    struct step reaches, passes; /* the lowest steps from `below` up, and from `above` up */
    bool attained;               /* some step is at the target or past it */
};

static struct crossing crossing_at(double below, double target, double above) {
    return (struct crossing){below, target, above, {INFINITY, INFINITY}, {INFINITY, INFINITY}, false};
}

static inline void follow(struct crossing *crossing, double height, double time) {
    crossing->attained |= height >= crossing->target;
    if (height >= crossing->below && height < crossing->reaches.height) crossing->reaches = (struct step){height, time};
    if (height >= crossing->above && height < crossing->passes.height) crossing->passes = (struct step){height, time};
}

/* Where the curve runs level with p, the middle of that stretch. */
static double time_of(const struct crossing *crossing, double last_time) {
    if (!crossing->attained) return INFINITY;
    return crossing->reaches.time / 2 + fmin(crossing->passes.time, last_time) / 2;
}

/* Follows the band's two edges: as shares if it is plain, else as hazards. `half` is z standard errors of the log of
 * `survival`. */
static void follow_band(struct crossing *lower, struct crossing *upper, enum lpd_band band, double survival,
                        double half, double time) {
    if (band == LPD_BAND_PLAIN) {
        follow(lower, half < 1 ? 1 - survival * (1 - half) : 1, time);
        follow(upper, 1 - survival * (1 + half), time);
        return;
    }
    double hazard = -log(survival), least = hazard - half;
    if (band == LPD_BAND_LOG) {
        follow(lower, hazard + half, time);
        follow(upper, least, time);
        return;
    }
    /* The band lies between `least` and hazard^2 / least. That spares most steps the exponential. */
    if (hazard * hazard < least * lower->below || (least > lower->passes.height && least > upper->passes.height))
        return;
    double stretch = exp(half / hazard);
    follow(lower, hazard * stretch, time);
    follow(upper, hazard / stretch, time);
}

struct lpd_crossings lpd_kaplan_meier_quantile(const struct lpd_life_table *table, double p, enum lpd_band band,
                                               double z) {
    struct crossing estimate = crossing_at(p - LEVEL, p, p + LEVEL), lower = estimate;
    if (band != LPD_BAND_PLAIN) lower = crossing_at(-log1p(LEVEL - p), -log1p(-p), -log1p(-p - LEVEL));
    struct crossing upper = lower;
    double survival = 1, greenwood = 0;
    for (const struct lpd_risk_set *set = table->sets; set < table->sets + table->count; set++) {
        double at_risk = set->at_risk[0], events = set->events[0];
        survival *= (at_risk - events) / at_risk;
        follow(&estimate, 1 - survival, set->time);
        if (events == at_risk) break; /* at 0 the curve has no standard error */
        greenwood += events / (at_risk * (at_risk - events));
        follow_band(&lower, &upper, band, survival, z * sqrt(greenwood), set->time);
    }
    double last = table->last_time;
    return (struct lpd_crossings){time_of(&estimate, last), time_of(&lower, last), time_of(&upper, last)};
}
