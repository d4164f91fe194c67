/* The sizes at which to show a scenario's LP curve. */
#ifndef CURVE_H
#define CURVE_H

#include "scenario.h"

struct curve {
    double *n, *probability; /* from allocate, and in step */
    size_t count;
    bool complete; /* no size between its ends is left out */
};

/* About `points` round sizes across the rise of the curve, and the answer among them. Empty if there is no curve. */
struct curve trace_curve(const struct scenario *scenario, size_t points);
/* The curve at the sizes of --curve; if they are left to us, or it was not given, at about `points` sizes. */
struct curve requested_curve(const struct scenario *scenario, size_t points);
void release_curve(struct curve curve);

bool is_extrapolated(const struct scenario *scenario, double n);

#endif
