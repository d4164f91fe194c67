/* Sums in 16 running parts, which are added up in a fixed order. */
#ifndef LPD_VECTOR_SUMS_H
#define LPD_VECTOR_SUMS_H

#include "numeric/vector/lanes.h"

enum { PARTS = 2 * LANES, REGISTERS = PARTS / WIDTH };

/* Folds the upper half of the parts on to the lower, until one is left. */
INLINE double fold(doubles parts[REGISTERS]) {
    UNROLLED for (int half = REGISTERS / 2; half > 0; half /= 2) {
        UNROLLED for (int r = 0; r < half; r++) parts[r] += parts[r + half];
    }
    doubles last = parts[0];
    UNROLLED for (int half = WIDTH / 2; half > 0; half /= 2) {
        UNROLLED for (int i = 0; i < half; i++) last[i] += last[i + half];
    }
    return last[0];
}

KERNEL double sum(const double *x, int64_t n, double centre) {
    doubles parts[REGISTERS] = {0};
    int64_t i = 0;
    while (i + PARTS <= n) {
        UNROLLED for (int r = 0; r < REGISTERS; r++, i += WIDTH) parts[r] += load(x + i) - centre;
    }
    double rest = 0;
    for (; i < n; i++) rest += x[i] - centre;
    return fold(parts) + rest;
}

KERNEL double sum_products(const double *x, const double *y, int64_t n, double x_centre, double y_centre) {
    doubles parts[REGISTERS] = {0};
    int64_t i = 0;
    while (i + PARTS <= n) {
        UNROLLED for (int r = 0; r < REGISTERS; r++, i += WIDTH) {
            parts[r] += (load(x + i) - x_centre) * (load(y + i) - y_centre);
        }
    }
    double rest = 0;
    for (; i < n; i++) rest += (x[i] - x_centre) * (y[i] - y_centre);
    return fold(parts) + rest;
}

#endif
