#include "search/paper/lines.h"

#include "numeric/rng.h"
#include "numeric/select.h"

#include <math.h>
#include <stdlib.h>

#define FEWEST_IN_BIN 20
/* Of the median and of the log deviations, in log n: equations (9) and (10). */
#define LIMITING_SLOPE (-0.5)
/* In the log of a length that equals the target, and was rounded on its way here. */
#define ROUNDING 1e-13

/* At u = log(n / n0), the log length over the target is level + slope u + deviation exp(decay u). */
struct line {
    double level, slope, deviation, decay;
};

struct lpd_lines {
    double n0, slope;
    int64_t count;
    struct line line[];
};

struct draw {
    double lambda, y;
};

/* A batch's log lengths over the target, in bins of equal size by Lambda_r, each bin sorted. */
struct side {
    double *y;
    int64_t count;
};

static int by_lambda(const void *a, const void *b) {
    const struct draw *p = a;
    const struct draw *q = b;
    if (p->lambda != q->lambda) return p->lambda > q->lambda ? 1 : -1;
    return (p->y > q->y) - (p->y < q->y);
}

static bool can_bin(const struct lpd_batch *batch) {
    bool varies = false;
    for (int64_t i = 0; batch->lambda && i < batch->count; i++) {
        if (isnan(batch->lambda[i])) return false;
        varies |= batch->lambda[i] != batch->lambda[0];
    }
    return varies;
}

static double jittered(const struct lpd_plan *plan, double length, int64_t repetition) {
    if (plan->jitter == 0) return length;
    lpdist_rng rng;
    lpd_rng_seed(&rng, plan->seed, LPD_JITTER_STREAMS + repetition);
    return fabs(length + lpdist_rng_normal(&rng, 0, plan->jitter));
}

static struct side bin_of(const struct side *side, int64_t b, int64_t bins) {
    int64_t start = b * side->count / bins;
    return (struct side){side->y + start, (b + 1) * side->count / bins - start};
}

static bool arrange(const struct lpd_plan *plan, const struct lpd_batch *batch, int64_t bins, struct side *side) {
    struct draw *draw = malloc(batch->count * sizeof *draw);
    *side = (struct side){malloc(batch->count * sizeof *side->y), 0};
    if (draw && side->y) {
        for (int64_t i = 0; i < batch->count; i++) {
            double length = lpd_counted_length(batch, i, &plan->target);
            if (isnan(length)) continue;
            double y = log(jittered(plan, length, batch->first + i)) - log(plan->target.length);
            draw[side->count++] = (struct draw){bins > 1 ? batch->lambda[i] : 0, y};
        }
        if (bins > 1) qsort(draw, side->count, sizeof *draw, by_lambda);
        for (int64_t i = 0; i < side->count; i++) side->y[i] = draw[i].y;
        for (int64_t b = 0; b < bins; b++) {
            struct side bin = bin_of(side, b, bins);
            lpd_sort(bin.y, bin.count);
        }
    }
    bool done = draw && side->y;
    free(draw);
    return done;
}

static double median(const struct side *bin) {
    return bin->count ? (bin->y[(bin->count - 1) / 2] + bin->y[bin->count / 2]) / 2 : NAN;
}

/* Lines 9 to 11: one rank's line, from its log lengths y and the medians m at the two sizes, which are `span` apart in
 * log n. */
static struct line join(double y0, double y1, double m0, double m1, double span) {
    double slope = (m1 - m0) / span;
    double decay = log((y1 - m1) / (y0 - m0)) / span;
    if (isfinite(decay)) return (struct line){m0, slope, y0 - m0, decay};
    /* A tie with the median has no log deviation, so the log length itself is interpolated. */
    if (isfinite(y1 - y0)) return (struct line){y0, (y1 - y0) / span};
    /* Lengths of 0 and infinity have no line. The second size is the nearer to the answer, so it decides. */
    return (struct line){y1 - slope * span, slope};
}

/* Lines 4 to 6: one rank's line from the first size alone. */
static struct line extend(double y0, double m0) {
    if (!isfinite(y0)) return (struct line){y0};
    return (struct line){m0, LIMITING_SLOPE, y0 - m0, LIMITING_SLOPE};
}

/* Pairs the ranks of a bin, which keeps each side of the median apart. Without a second batch the span is 0. */
static bool add_bin(struct lpd_lines *lines, struct side first, struct side second, double span) {
    double m0 = median(&first);
    double m1 = median(&second);
    if (!isfinite(m0) || !isfinite(m1)) return false;
    for (int64_t r = 0; r < first.count; r++) {
        double y0 = first.y[r];
        double y1 = second.y[(2 * r + 1) * second.count / (2 * first.count)];
        lines->line[lines->count++] = span != 0 ? join(y0, y1, m0, m1, span) : extend(y0, m0);
    }
    lines->slope += (span != 0 ? (m1 - m0) / span : LIMITING_SLOPE) * first.count;
    return true;
}

static lpdist_status fit(const struct lpd_plan *plan, const struct lpd_batch *first, const struct lpd_batch *second,
                         int64_t bins, struct lpd_lines *lines) {
    *lines = (struct lpd_lines){.n0 = (double)first->n};
    struct side a = {0};
    struct side b = {0};
    bool arranged = arrange(plan, first, bins, &a) && arrange(plan, second, bins, &b);
    lpdist_status status = arranged ? LPDIST_OK : LPDIST_ERR_NOMEM;
    for (int64_t i = 0; !status && i < bins; i++)
        if (!add_bin(lines, bin_of(&a, i, bins), bin_of(&b, i, bins), log(second->n / lines->n0)))
            status = LPDIST_ERR_UNSUPPORTED;
    free(a.y);
    free(b.y);
    return status;
}

lpdist_status lpd_lines_new(const struct lpd_plan *plan, const struct lpd_batch *first, const struct lpd_batch *second,
                            struct lpd_lines **lines) {
    if (!second) second = first;
    int64_t bins = (first->count < second->count ? first->count : second->count) / FEWEST_IN_BIN;
    if (bins > plan->bins) bins = plan->bins;
    if (bins < 1 || !can_bin(first) || !can_bin(second)) bins = 1;

    *lines = malloc(sizeof **lines + first->count * sizeof(struct line));
    return *lines ? fit(plan, first, second, bins, *lines) : LPDIST_ERR_NOMEM;
}

/* For t <= 1, exp(t) is within t^2 of 1 + t, which settles most lines without it. */
static bool is_within(const struct line *line, double u) {
    double room = ROUNDING - line->level - line->slope * u;
    double t = line->decay * u;
    double spare = room - line->deviation * (1 + t);
    if (t <= 1 && fabs(spare) > fabs(line->deviation) * t * t) return spare > 0;
    return line->deviation * exp(t) <= room;
}

double lpd_lines_share(const struct lpd_lines *lines, double n) {
    double u = log(n / lines->n0);
    int64_t within = 0;
    for (int64_t i = 0; i < lines->count; i++) within += is_within(&lines->line[i], u);
    return (double)within / lines->count;
}

double lpd_lines_slope(const struct lpd_lines *lines) { return lines->slope / lines->count; }
