/* Kaplan and Meier's estimate S, with Greenwood's variance of log S: the sum of d / (r (r - d)) over the times at which
 * d of r units at risk fail. The limits of a quantile are where the edges of the pointwise band cross it, as in
 * Brookmeyer and Crowley (1982). */
#include "models/survival/kaplan_meier.h"

#include <math.h>
#include <stdbool.h>

#define LEVEL 0x1p-26 /* a curve this near to p is level with it */
#define SLACK 1e-7    /* by which bounds on the hazard are widened: far more than rounding can move them */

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

static void follow(struct crossing *crossing, double height, double time) {
    crossing->attained |= height >= crossing->target;
    if (height >= crossing->below && height < crossing->reaches.height) crossing->reaches = (struct step){height, time};
    if (height >= crossing->above && height < crossing->passes.height) crossing->passes = (struct step){height, time};
}

/* Where the curve runs level with p, the middle of that stretch. */
static double time_of(const struct crossing *crossing, double last_time) {
    if (!crossing->attained) return INFINITY;
    return crossing->reaches.time / 2 + fmin(crossing->passes.time, last_time) / 2;
}

/* Follows the band's two edges: as shares if it is plain, else as hazards. `margin` is z standard errors of the log of
 * `survival`. */
static void follow_band(struct crossing *lower, struct crossing *upper, enum lpd_band band, double survival,
                        double margin, double time) {
    if (band == LPD_BAND_PLAIN) {
        follow(lower, margin < 1 ? 1 - survival * (1 - margin) : 1, time);
        follow(upper, 1 - survival * (1 + margin), time);
        return;
    }
    double hazard = -log(survival);
    if (band == LPD_BAND_LOG) {
        follow(lower, hazard + margin, time);
        follow(upper, hazard - margin, time);
        return;
    }
    double stretch = exp(margin / hazard);
    follow(lower, hazard * stretch, time);
    follow(upper, hazard / stretch, time);
}

/* The hazard -log S lies between the sums of d / r and of d / (r - d). */
struct hazard_bounds {
    double least, most;
};

/* Whether both edges are surely short of their crossings or past them, which spares nearly every step its logarithm.
 * With hazard H and margin m, the edge of the lower limit lies from H + m to H^2 / (H - m), and that of the upper from
 * H - m to H^2 / (H + m). */
static bool changes_nothing(const struct crossing *lower, const struct crossing *upper, struct hazard_bounds hazard,
                            double margin) {
    double least = hazard.least - SLACK;
    double most = hazard.most + SLACK;
    if (least - margin > upper->passes.height) return least + margin > lower->passes.height;
    if (most * most < (least - margin) * lower->below) return true;
    return least + margin > lower->passes.height && most * most < (least + margin) * upper->below;
}

struct lpd_crossings lpd_kaplan_meier_quantile(const struct lpd_life_table *table, double p, enum lpd_band band,
                                               double z) {
    struct crossing estimate = crossing_at(p - LEVEL, p, p + LEVEL);
    struct crossing lower = estimate;
    if (band != LPD_BAND_PLAIN) lower = crossing_at(-log1p(LEVEL - p), -log1p(-p), -log1p(-p - LEVEL));
    struct crossing upper = lower;

    double survival = 1;
    double greenwood = 0;
    struct hazard_bounds hazard = {0, 0};
    for (const struct lpd_risk_set *set = table->sets; set < table->sets + table->count; set++) {
        double at_risk = set->at_risk[0];
        double events = set->events[0];
        double survivors = at_risk - events;
        survival *= survivors / at_risk;
        if (1 - survival >= estimate.below && 1 - survival <= estimate.passes.height)
            follow(&estimate, 1 - survival, set->time);
        if (survivors == 0) break; /* at 0 the curve has no standard error */

        double term = events / (at_risk * survivors);
        greenwood += term;
        hazard.least += term * survivors;
        hazard.most += term * at_risk;
        double margin = z * sqrt(greenwood);
        if (band == LPD_BAND_PLAIN || !changes_nothing(&lower, &upper, hazard, margin))
            follow_band(&lower, &upper, band, survival, margin, set->time);
    }
    double last = table->last_time;
    return (struct lpd_crossings){time_of(&estimate, last), time_of(&lower, last), time_of(&upper, last)};
}
