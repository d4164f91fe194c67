/* The logistic function 1 / (1 + exp(-x)), in which a logistic regression spends its time. */
#ifndef LPD_VECTOR_EXPIT_H
#define LPD_VECTOR_EXPIT_H

#include "numeric/vector/lanes.h"

#define EXPONENT_LIMIT 700.0 /* exp of this is a normal double, and so is its inverse */
#define ROUNDER 0x1.8p52     /* adding this rounds to a whole number, and leaves it in the lowest bits */

/* log 2 in two parts. The first has so few bits that its whole multiples are exact. */
#define LOG_2_HEAD 0x1.62e42feep-1
#define LOG_2_TAIL 0x1.a39ef35793c76p-33

/* The nearest value within EXPONENT_LIMIT of 0. */
INLINE doubles limit_exponent(doubles x) {
    const words sign = (words)(-(doubles){0});
    const words limit = (words)((doubles){0} + EXPONENT_LIMIT);
    words size = (words)x & ~sign;
    words beyond = (words)((doubles)size > EXPONENT_LIMIT);
    return (doubles)(((words)x & sign) | (size & ~beyond) | (limit & beyond));
}

/* With x = k log 2 + r and |r| <= (log 2) / 2, exp(x) = 2^k exp(r). The [6/6] Pade approximant of exp(r) is a
 * polynomial over its mirror image, and is right to rounding there. Its division is the logistic function's own. */
INLINE doubles expit_lanes(doubles x) {
    x = limit_exponent(x);
    doubles shifted = x * M_LOG2E + ROUNDER;
    doubles k = shifted - ROUNDER;
    doubles power = (doubles)(((words)shifted + 1023) << 52);
    doubles r = x - k * LOG_2_HEAD - k * LOG_2_TAIL;

    doubles square = r * r;
    doubles even = 1 + square * (5.0 / 44 + square * (1.0 / 792 + square * (1.0 / 665280)));
    doubles odd = r * (1.0 / 2 + square * (1.0 / 66 + square * (1.0 / 15840)));
    doubles numerator = power * (even + odd);
    return numerator / (numerator + (even - odd));
}

KERNEL void expit(double *x, int64_t n) {
    int64_t i = 0;
    for (; i + WIDTH <= n; i += WIDTH) store(x, i, n, expit_lanes(load(x + i)));
    if (i == n) return;
    double rest[WIDTH] = {0};
    memcpy(rest, x + i, (size_t)(n - i) * sizeof *x);
    store(x, i, n, expit_lanes(load(rest)));
}

#endif
