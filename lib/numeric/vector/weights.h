/* The Bayesian bootstrap's inner loops. Each 32-bit lane is one resample, and no weight is ever stored.
 *
 * They rest on one fact: two gamma weights of one shape are their sum, which is a gamma of twice the shape, and an
 * independent symmetric beta share of it. Here the share is drawn as a tilt, 2 share - 1, so that values x and y add
 * sum x ((x + y) / 2 + tilt (x - y) / 2). Single precision and short polynomials move a weight by 1e-5 at most.
 *
 * The work is cut into several short loops, because a processor overlaps the turns of those better than of a long one.
 */
#ifndef LPD_VECTOR_WEIGHTS_H
#define LPD_VECTOR_WEIGHTS_H

#include "numeric/vector/lanes.h"

typedef float floats __attribute__((vector_size(VECTOR_BYTES)));
typedef int32_t integers __attribute__((vector_size(VECTOR_BYTES)));
typedef uint32_t halves __attribute__((vector_size(VECTOR_BYTES)));

#define TO_FLOATS(x) __builtin_convertvector((integers)(x), floats)

/* 2^31 times a uniform on (0, 1]. */
INLINE floats wide_uniform(halves bits) { return TO_FLOATS((bits >> 1) | 1); }

/* -log2(x / 2^scale). */
INLINE floats minus_log2(floats x, int32_t scale) {
    const int32_t sqrt_half = 0x3F3504F3, mantissa = 0x007FFFFF;
    integers shifted = (integers)x - (sqrt_half + (scale << 23));
    floats f = (floats)((shifted & mantissa) + sqrt_half) - 1;
    floats high = 0.366925771F + f * (-0.316898187F + f * 0.202289264F);
    return f * (-1.44270044F + f * (0.721195752F + f * (-0.479925573F + f * high))) - TO_FLOATS(shifted >> 23);
}

/* sin(v pi / 2), for v in [-1, 1]. Of a uniform v, it is the tilt between two weights of shape 1/2. */
INLINE floats quarter_sine(floats v) {
    floats square = v * v;
    return v * (1.57079513F + square * (-0.645925721F + square * (0.0795000068F + square * -0.00437058594F)));
}

/* Adds a register of floats, times a factor, to as many doubles. */
INLINE void add_to(double *sums, floats x, double factor) {
    typedef double widened __attribute__((vector_size(2 * VECTOR_BYTES)));
    union {
        widened whole;
        doubles half[2];
    } wide = {__builtin_convertvector(x, widened)};
    UNROLLED for (int i = 0; i < 2; i++, sums += WIDTH) store(sums, 0, WIDTH, load(sums) + factor * wide.half[i]);
}

/* With shape 1 a pair's sum is -log(u1 u2) and its tilt uniform; with shape 1/2 they are -log u and a sine. */
INLINE void weigh_pairs(struct streams *streams, const struct lpd_pairs *pairs, bool whole, floats *weighted,
                        floats *total) {
    floats uniform[LPD_MAX_PAIRS], value[LPD_MAX_PAIRS];
    for (int i = 0; i < pairs->count; i++) {
        halves first = (halves)next_bits(streams), second = (halves)next_bits(streams);
        floats tilt;
        if (whole) { /* the low 16 bits hardly touch u1 and u2, and their exclusive or is independent of each */
            uniform[i] = wide_uniform(first) * wide_uniform(second);
            tilt = TO_FLOATS(((first ^ second) << 16) | 0x8000) * 0x1p-31F;
        } else {
            uniform[i] = wide_uniform(first);
            tilt = quarter_sine(TO_FLOATS(second) * 0x1p-31F);
        }
        value[i] = pairs->middle[i] + tilt * pairs->half_gap[i];
    }
    for (int i = 0; i < pairs->count; i++) {
        floats sum = minus_log2(uniform[i], whole ? 62 : 31);
        *total += sum;
        *weighted += sum * value[i];
    }
}

KERNEL void add_pairs(lpdist_rng *rng, const struct lpd_pairs *pairs, double *weighted, double *total, int resamples) {
    struct key key = draw_key(rng);
    for (int first = 0; first < LANES; first += WIDTH) {
        struct streams streams = open_streams(&key, first);
        for (int r = 2 * first; r < resamples; r += LPD_RESAMPLE_STEP) {
            floats lane_weighted = {0}, lane_total = {0};
            if (pairs->whole) weigh_pairs(&streams, pairs, true, &lane_weighted, &lane_total);
            else weigh_pairs(&streams, pairs, false, &lane_weighted, &lane_total);
            add_to(weighted + r, lane_weighted, M_LN2 * pairs->scale);
            add_to(total + r, lane_total, M_LN2);
        }
    }
}

/* (1 - q) / q for q = 2^-y, as a numerator and a denominator. */
INLINE void odds_against(floats y, floats *complement, floats *q) {
    const float most = 80, rounder = 0x1.8p23F;
    integers past = y > most;
    y = (floats)(((integers)y & ~past) | ((integers)((floats){0} + most) & past));

    /* q = power + rest, in two parts so that 1 - q keeps its digits. */
    floats rounded = y + rounder, f = y - (rounded - rounder);
    floats power = (floats)(0x3F800000 - ((halves)rounded << 23));
    floats high = -0.0555038101F + f * (0.00966636852F + f * -0.00133813025F);
    floats rest = power * f * (-0.693147181F + f * (0.24022349F + f * high));
    *complement = (1 - power) - rest;
    *q = power + rest;
}

/* Tilts between two weights of any one shape, without rejection. Bailey's polar method makes a t variable of
 * q = u^(1 / shape) and a sine s; as a tilt, that is s sqrt((1 - q) / (q + (1 - q) s^2)). */
INLINE void draw_tilts(struct streams *streams, float inverse_shape, floats *tilt, int count) {
    floats q[LPD_MAX_PAIRS], complement[LPD_MAX_PAIRS], sine[LPD_MAX_PAIRS];
    for (int i = 0; i < count; i++) {
        q[i] = wide_uniform((halves)next_bits(streams));
        sine[i] = quarter_sine(TO_FLOATS((halves)next_bits(streams) | 1) * 0x1p-31F);
    }
    for (int i = 0; i < count; i++) q[i] = minus_log2(q[i], 31) * inverse_shape;
    for (int i = 0; i < count; i++) odds_against(q[i], &complement[i], &q[i]);
    for (int i = 0; i < count; i++) {
        floats ratio = complement[i] / (q[i] + complement[i] * (sine[i] * sine[i]));
        UNROLLED for (int j = 0; j < 2 * WIDTH; j++) ratio[j] = sqrtf(ratio[j]);
        tilt[i] = sine[i] * ratio;
    }
}

/* Merges the pairs' means two at a time, doubling the shape at each round. */
KERNEL void add_tree_means(lpdist_rng *rng, const struct lpd_pairs *pairs, double shape, double *means, int resamples) {
    struct key key = draw_key(rng);
    floats node[LPD_MAX_PAIRS], tilt[LPD_MAX_PAIRS];
    for (int first = 0; first < LANES; first += WIDTH) {
        struct streams streams = open_streams(&key, first);
        for (int r = 2 * first; r < resamples; r += LPD_RESAMPLE_STEP) {
            float inverse_shape = shape > 1e-30 ? (float)(1 / shape) : 1e30F;
            draw_tilts(&streams, inverse_shape, tilt, pairs->count);
            for (int i = 0; i < pairs->count; i++) node[i] = pairs->middle[i] + tilt[i] * pairs->half_gap[i];
            for (int count = pairs->count / 2; count > 0; count /= 2) {
                inverse_shape /= 2;
                draw_tilts(&streams, inverse_shape, tilt, count);
                for (int i = 0; i < count; i++) {
                    floats x = node[i], y = node[i + count];
                    node[i] = 0.5F * ((x + y) + tilt[i] * (x - y));
                }
            }
            add_to(means + r, node[0], pairs->scale);
        }
    }
}

#endif
