/* Bulk draws in double precision, without branches or tables. */
#ifndef LPD_VECTOR_DRAWS_H
#define LPD_VECTOR_DRAWS_H

#include "numeric/vector/lanes.h"

#define BITS_OF_ONE 0x3FF0000000000000U
#define BITS_OF_SQRT_HALF 0x3FE6A09E667F3BCDU
#define BITS_OF_2_TO_52 0x4330000000000000U
#define MANTISSA 0x000FFFFFFFFFFFFFU
#define SIGN 0x8000000000000000U

/* An odd multiple of 2^-53, from the top 52 bits. */
INLINE doubles uniform(words bits) { return (doubles)((bits >> 12) | BITS_OF_ONE) - (1 - 0x1p-53); }

INLINE doubles square_root(doubles x) {
    UNROLLED for (int i = 0; i < WIDTH; i++) x[i] = sqrt(x[i]);
    return x;
}

/* c[0] + c[1] x + ... + c[7] x^7, in an order with few steps that wait on each other. */
INLINE doubles polynomial(doubles x, const double c[8]) {
    doubles square = x * x;
    doubles low = (c[0] + c[1] * x) + (c[2] + c[3] * x) * square;
    doubles high = (c[4] + c[5] * x) + (c[6] + c[7] * x) * square;
    return low + high * (square * square);
}

/* -log x, for normal x > 0. With x = 2^e m and m near 1, log m = 2 atanh((m - 1) / (m + 1)). */
INLINE doubles minus_log(doubles x) {
    static const double series[] = {2. / 3, 2. / 5, 2. / 7, 2. / 9, 2. / 11, 2. / 13, 2. / 15, 2. / 17};
    words shifted = (words)x + (BITS_OF_ONE - BITS_OF_SQRT_HALF);
    doubles minus_e = (0x1p52 + 1023) - (doubles)((shifted >> 52) | BITS_OF_2_TO_52);
    doubles m = (doubles)((shifted & MANTISSA) + BITS_OF_SQRT_HALF);
    doubles s = (1 - m) / (1 + m), square = s * s;
    return minus_e * M_LN2 + s * (2 + square * polynomial(square, series));
}

KERNEL void fill_uniform(lpdist_rng *rng, double *out, int64_t count) {
    struct key key = draw_key(rng);
    for (int first = 0; first < LANES; first += WIDTH) {
        struct streams streams = open_streams(&key, first);
        for (int64_t i = first; i < count; i += LANES) store(out, i, count, uniform(next_bits(&streams)));
    }
}

KERNEL void fill_exponential(lpdist_rng *rng, double *out, int64_t count, double mean) {
    struct key key = draw_key(rng);
    for (int first = 0; first < LANES; first += WIDTH) {
        struct streams streams = open_streams(&key, first);
        for (int64_t i = first; i < count; i += LANES)
            store(out, i, count, mean * minus_log(uniform(next_bits(&streams))));
    }
}

/* Box and Muller's method. For an angle within pi/4 of 0, cos + sin and cos - sin trace a quarter of a circle of radius
 * sqrt(2); two spare bits give the signs. */
KERNEL void fill_normal(lpdist_rng *rng, double *out, int64_t count, double mean, double sd) {
    static const double sine[] = {1,           -1. / 6,        1. / 120,        -1. / 5040,
                                  1. / 362880, -1. / 39916800, 1. / 6227020800, -1. / 1307674368000};
    static const double cosine[] = {1,          -1. / 2,       1. / 24,        -1. / 720,
                                    1. / 40320, -1. / 3628800, 1. / 479001600, -1. / 87178291200};
    struct key key = draw_key(rng);
    for (int first = 0; first < LANES; first += WIDTH) {
        struct streams streams = open_streams(&key, first);
        for (int64_t i = first; i < count; i += LANES + LANES) {
            doubles radius = sd * square_root(minus_log(uniform(next_bits(&streams))));
            words bits = next_bits(&streams);
            doubles angle = (uniform(bits) - 0.5) * M_PI_2, square = angle * angle;
            doubles s = angle * polynomial(square, sine), c = polynomial(square, cosine);
            store(out, i, count, mean + radius * (doubles)((words)(c + s) ^ ((bits << 52) & SIGN)));
            store(out, i + LANES, count, mean + radius * (doubles)((words)(c - s) ^ ((bits << 53) & SIGN)));
        }
    }
}

#endif
