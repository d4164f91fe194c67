/* Feeds the kernels of vector/weights.h. They work in single precision, so they get the data a block at a time,
 * centred and scaled, and their sums over blocks are kept in double precision. */
#include "numeric/dirichlet.h"

#include "numeric/moments.h"

#include <float.h>
#include <math.h>
#include <string.h>

#define BATCH 512 /* resamples at a time; a multiple of LPD_RESAMPLE_STEP */

struct batch {
    const struct lpd_kernels *kernels;
    lpdist_rng *rng;
    double centre;
    int resamples;
    double weighted[BATCH], total[BATCH];
};

static void make_pairs(const double *x, int count, double centre, struct lpd_pairs *pairs) {
    const double *y = x + count;
    pairs->count = count;
    pairs->scale = DBL_MIN;
    for (int i = 0; i < count; i++) pairs->scale += fabs(x[i] - centre) + fabs(y[i] - centre);
    double factor = 0.5 / pairs->scale;
    for (int i = 0; i < count; i++) {
        pairs->middle[i] = (float)(factor * ((x[i] - centre) + (y[i] - centre)));
        pairs->half_gap[i] = (float)(factor * (x[i] - y[i]));
    }
}

/* Adds a block whose size is a power of two, as its mean times its total weight. The two are independent. */
static void add_block(struct batch *batch, const double *x, int size, double weight) {
    double means[BATCH], totals[BATCH];
    for (int r = 0; r < BATCH; r++) means[r] = size == 1 ? x[0] - batch->centre : 0;
    if (size > 1) {
        struct lpd_pairs pairs;
        make_pairs(x, size / 2, batch->centre, &pairs);
        batch->kernels->add_tree_means(batch->rng, &pairs, weight, means, batch->resamples);
    }
    lpdist_rng_fill_gamma(batch->rng, totals, batch->resamples, size * weight, 1);
    for (int r = 0; r < batch->resamples; r++) {
        batch->weighted[r] += totals[r] * means[r];
        batch->total[r] += totals[r];
    }
}

/* Adds some rows from the front, and returns how many. */
static int add_some(struct batch *batch, const double *x, int64_t count, double weight) {
    int size = 2 * LPD_MAX_PAIRS;
    if (count > 1 && (weight == 1 || weight == 0.5)) {
        struct lpd_pairs pairs;
        make_pairs(x, count < size ? (int)count / 2 : LPD_MAX_PAIRS, batch->centre, &pairs);
        pairs.whole = weight == 1;
        batch->kernels->add_pairs(batch->rng, &pairs, batch->weighted, batch->total, batch->resamples);
        return 2 * pairs.count;
    }
    while (size > count) size /= 2;
    add_block(batch, x, size, weight);
    return size;
}

double lpd_weighted_mean(const struct lpd_rows *parts, int part_count) {
    double mean = 0, total = 0;
    for (const struct lpd_rows *part = parts; part < parts + part_count; part++) {
        if (part->count == 0) continue;
        double weight = (double)part->count * part->weight;
        total += weight;
        mean += (lpd_mean(part->values, part->count) - mean) * (weight / total);
    }
    return mean;
}

double lpd_dirichlet_means(const struct lpd_kernels *kernels, lpdist_rng *rng, const struct lpd_rows *parts,
                           int part_count, double sign, double *deviations, int64_t resamples) {
    struct batch batch = {kernels, rng, lpd_weighted_mean(parts, part_count)};
    for (int64_t done = 0; done < resamples; done += BATCH) {
        batch.resamples = resamples - done < BATCH ? (int)(resamples - done) : BATCH;
        memset(batch.weighted, 0, sizeof batch.weighted);
        memset(batch.total, 0, sizeof batch.total);
        for (const struct lpd_rows *part = parts; part < parts + part_count; part++)
            for (int64_t row = 0; row < part->count;)
                row += add_some(&batch, part->values + row, part->count - row, part->weight);
        /* A total rounds to 0 about once in 1e8 resamples of two rows. */
        for (int r = 0; r < batch.resamples; r++)
            deviations[done + r] += sign * batch.weighted[r] / (batch.total[r] + DBL_MIN);
    }
    return batch.centre;
}
