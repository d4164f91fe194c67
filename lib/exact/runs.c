#include "exact/runs.h"

#include "numeric/distribution.h"

#include <float.h>
#include <math.h>

#define BEYOND_ANY_COUNT 0x1p60

static double likely_peak(const struct lpd_exact_counts *counts, int axis, double n, enum lpd_sought sought) {
    const struct lpd_count *count = &counts->group[axis];
    if (sought == LPD_COVERING) return n * count->rate;
    return count->poisson ? BEYOND_ANY_COUNT : (n + counts->tilt) / 2;
}

struct lpd_slice lpd_slice_at(struct lpd_exact_job *job, struct lpd_size size, int axis, enum lpd_sought sought) {
    struct lpd_slice slice = {.job = job, .n = {size.n1, size.n2}, .axis = axis, .sought = sought};
    slice.level = lpd_two_sided_level(&job->target);
    slice.z = -lpdist_normal_quantile((1 - slice.level) / 2);
    slice.peak = llround(likely_peak(&job->curve->counts, axis, slice.n[axis], sought));
    return slice;
}

bool lpd_slice_is_regular(const struct lpd_slice *slice, int group) {
    return slice->n[group] >= 4 + 3 * slice->z * slice->z;
}

/* Negative if the interval misses. */
static double room_around(double truth, const struct lpd_measure *measure, struct lpd_limits limits) {
    double below = measure->has_lower ? truth - limits.lower : INFINITY;
    double above = measure->has_upper ? limits.upper - truth : INFINITY;
    return below < above ? below : above;
}

double lpd_slice_value(struct lpd_slice *slice, double x) {
    struct lpd_exact_job *job = slice->job;
    const struct lpd_exact_counts *counts = &job->curve->counts;
    slice->x[slice->axis] = x;
    job->work += counts->cost;
    struct lpd_limits limits = counts->interval(job->curve->context, slice->level, slice->z, slice->x, slice->n);

    const struct lpd_measure *measure = &lpd_measures[job->target.measure];
    if (slice->sought == LPD_COVERING) return room_around(counts->truth, measure, limits);
    double low = measure->has_lower ? limits.lower : limits.estimate;
    double high = measure->has_upper ? limits.upper : limits.estimate;
    if (!measure->relative) return high - low;
    return limits.estimate > 0 ? (high - low) / limits.estimate : INFINITY;
}

/* The run sought has the values above this. */
static double threshold(const struct lpd_slice *slice) {
    return slice->sought == LPD_COVERING ? -DBL_MIN : slice->job->target.length;
}

/* Steps uphill, with a step that doubles after each success and halves after each failure. */
int64_t lpd_slice_peak(struct lpd_slice *slice, struct lpd_run domain, double enough, double *value) {
    int64_t x = lpd_nearest(slice->peak, domain);
    *value = lpd_slice_value(slice, x);
    int64_t step = 1;
    while (step > 0 && !(*value > enough)) {
        bool moved = false;
        for (int side = -1; side <= 1 && !moved; side += 2) {
            int64_t next = lpd_nearest(x + side * step, domain);
            if (next == x) continue;
            double there = lpd_slice_value(slice, next);
            moved = there > *value;
            if (!moved) continue;
            x = next;
            *value = there;
        }
        step = moved ? step * 2 : step / 2;
    }
    return x;
}

/* The end of the run between a count inside it and one beyond it: by doubling steps from the guess, then halving. */
static int64_t find_end(struct lpd_slice *slice, int64_t inside, int64_t beyond, int64_t guess) {
    int64_t outward = beyond > inside ? 1 : -1;
    int64_t next = guess;
    for (int64_t step = 1; beyond - inside != outward; step = lpd_min(2 * step, LPD_ENDLESS / 2)) {
        struct lpd_run untried = {lpd_min(inside, beyond) + 1, lpd_max(inside, beyond) - 1};
        bool overshot = step > 1 && next != lpd_nearest(next, untried);
        next = overshot ? inside + (beyond - inside) / 2 : lpd_nearest(next, untried);
        if (lpd_slice_value(slice, next) > threshold(slice)) {
            inside = next;
            next += outward * step;
        } else {
            beyond = next;
            next -= outward * step;
        }
    }
    return inside;
}

struct lpd_run lpd_slice_run(struct lpd_slice *slice, struct lpd_run domain, struct lpd_run guess) {
    double value = NAN;
    int64_t inside = lpd_slice_peak(slice, domain, threshold(slice), &value);
    if (!(value > threshold(slice))) return LPD_NO_RUN;
    int64_t low = find_end(slice, inside, domain.low - 1, guess.low);
    int64_t high = find_end(slice, inside, domain.high + 1, guess.high);
    return (struct lpd_run){low, high};
}

struct lpd_run lpd_related_counts(struct lpd_run window, int64_t more) {
    return (struct lpd_run){window.low - lpd_max(more, 0), window.high - lpd_min(more, 0)};
}
