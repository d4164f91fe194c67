/* On half of the span between two knots, the spline's density is a quadratic with no negative Bernstein coefficient,
 * and so a mixture of the densities of the smallest, the middle and the largest of three uniforms. That gives exact
 * draws without solving a cubic for each. */
#include "models/survival/spline.h"

#include "models/shared/sample.h"
#include "numeric/extremes.h"
#include "numeric/root.h"

#include <stdlib.h>

enum { GUIDE_SIZE = 2048, BATCH = 512 };

struct component {
    double start, width;
    double failed; /* the mass of this component and all before it */
    int rank;      /* among the three uniforms */
};

struct lpd_spline {
    int32_t guide[GUIDE_SIZE]; /* the first component whose `failed` passes i / GUIDE_SIZE */
    int64_t count;
    struct component components[]; /* three a half span, then one for the units that never fail */
};

struct knots {
    const double *time, *survival;
    int64_t first, last; /* the first is -1 if (0, 1) is implied */
};

static double time_at(const struct knots *knots, int64_t i) { return i < 0 ? 0 : knots->time[i]; }
static double failed_at(const struct knots *knots, int64_t i) { return i < 0 ? 0 : 1 - knots->survival[i]; }
static double width_after(const struct knots *knots, int64_t i) { return time_at(knots, i + 1) - time_at(knots, i); }

static double secant_after(const struct knots *knots, int64_t i) {
    return (failed_at(knots, i + 1) - failed_at(knots, i)) / width_after(knots, i);
}

/* The slope of the parabola through three knots, but at most twice either secant. At an end it is the secant. */
static double density_at(const struct knots *knots, int64_t i) {
    if (i == knots->first) return secant_after(knots, i);
    if (i == knots->last) return secant_after(knots, i - 1);
    double left = secant_after(knots, i - 1), right = secant_after(knots, i);
    double weight = width_after(knots, i) / (time_at(knots, i + 1) - time_at(knots, i - 1));
    return fmin(weight * left + (1 - weight) * right, 2 * fmin(left, right));
}

/* The six components between knot i and the next. */
static void split_span(const struct knots *knots, int64_t i, struct component *out) {
    double width = width_after(knots, i), failed = failed_at(knots, i), end = failed_at(knots, i + 1);
    double a = width * density_at(knots, i), c = width * density_at(knots, i + 1), b = 3 * (end - failed) - a - c;
    double middle = (a + 2 * b + c) / 4;
    const double coefficients[6] = {a, (a + b) / 2, middle, middle, (b + c) / 2, c}; /* de Casteljau's halving */
    for (int k = 0; k < 6; k++) {
        failed = k == 5 ? end : fmin(failed + coefficients[k] / 6, end);
        out[k] = (struct component){time_at(knots, i) + (k < 3 ? 0 : width / 2), width / 2, failed, k % 3};
    }
}

static lpdist_status check(const struct knots *knots, struct lpd_message *message) {
    if (knots->time[0] < 0 || (knots->time[0] == 0 && knots->survival[0] != 1) || knots->survival[0] > 1)
        return lpd_fail(message, LPDIST_ERR_INVALID,
                        "knots: each row is a time and the share that survives it; times start at 0 or later, and "
                        "survival is 1 at time 0");
    for (int64_t i = knots->first; i < knots->last; i++) {
        if (!(width_after(knots, i) >= 1e-100 && time_at(knots, i + 1) <= 1e100))
            return lpd_fail(message, LPDIST_ERR_INVALID,
                            "knots: times must rise from row to row, to at most 1e100; row %d does not", (int)i + 2);
        if (secant_after(knots, i) < 0 || knots->survival[i + 1] < 0)
            return lpd_fail(message, LPDIST_ERR_INVALID,
                            "knots: survival must fall or stay level, and not pass below 0; see row %d", (int)i + 2);
    }
    if (failed_at(knots, knots->last) == 0)
        return lpd_fail(message, LPDIST_ERR_INVALID, "knots: no unit ever fails; survival must end below 1");
    return LPDIST_OK;
}

lpdist_status lpd_spline_new(const double *time, const double *survival, int64_t knots, struct lpd_spline **spline,
                             struct lpd_message *message) {
    const struct knots given = {time, survival, survival[0] < 1 ? -1 : 0, knots - 1};
    lpdist_status status = check(&given, message);
    if (status != LPDIST_OK) return status;

    int64_t count = 6 * (given.last - given.first);
    struct lpd_spline *made = malloc(sizeof *made + (size_t)(count + 1) * sizeof *made->components);
    if (!made) return lpd_fail(message, LPDIST_ERR_NOMEM, "there is no memory for the spline");
    made->count = count;
    for (int64_t i = given.first; i < given.last; i++) split_span(&given, i, made->components + 6 * (i - given.first));
    made->components[count] = (struct component){INFINITY, 0, 1, 0};
    for (int32_t i = 0, k = 0; i < GUIDE_SIZE; i++) {
        while (k < count && made->components[k].failed <= (double)i / GUIDE_SIZE) k++;
        made->guide[i] = k;
    }
    *spline = made;
    return LPDIST_OK;
}

/* The cubic with these four Bernstein coefficients, on [0, 1]. */
static double cubic(double x, void *coefficients) {
    const double *c = coefficients, y = 1 - x;
    return y * y * (y * c[0] + 3 * x * c[1]) + x * x * (3 * y * c[2] + x * c[3]);
}

double lpd_spline_quantile(const struct lpd_spline *spline, double p) {
    double before = 0;
    for (const struct component *c = spline->components; c < spline->components + spline->count; c += 3) {
        if (fabs(c[2].failed - p) < 1e-15) return c->start + c->width; /* at a knot, but for rounding */
        if (c[2].failed > p) {
            double excess[4] = {before - p, c[0].failed - p, c[1].failed - p, c[2].failed - p};
            return c->start + c->width * lpd_root(cubic, excess, 0, 1, 0);
        }
        before = c[2].failed;
    }
    return INFINITY;
}

static void fill_batch(const struct lpd_spline *spline, lpdist_rng *rng, double *out, int64_t count) {
    double uniforms[4 * BATCH];
    lpdist_rng_fill_uniform(rng, uniforms, 4 * count);
    double *low = uniforms, *middle = low + count, *high = middle + count, *choice = high + count;
    for (int64_t i = 0; i < count; i++) {
        double a = lpd_smaller(low[i], middle[i]), b = lpd_larger(low[i], middle[i]), c = high[i];
        low[i] = lpd_smaller(a, c);
        middle[i] = lpd_larger(a, lpd_smaller(b, c));
        high[i] = lpd_larger(b, c);
    }
    for (int64_t i = 0; i < count; i++) {
        const struct component *c = spline->components + spline->guide[(int)(choice[i] * GUIDE_SIZE)];
        while (c->failed <= choice[i]) c++;
        out[i] = c->start + c->width * uniforms[c->rank * count + i];
    }
}

void lpd_spline_fill(const struct lpd_spline *spline, lpdist_rng *rng, double *out, int64_t count) {
    for (int64_t i = 0; i < count; i += BATCH) fill_batch(spline, rng, out + i, count - i < BATCH ? count - i : BATCH);
}
