#include "search/screened/strata.h"

#include "numeric/rng.h"
#include "search/screened/focus.h"
#include "search/screened/tuning.h"

#include <stdlib.h>

/* What a sample, or one drawn from a stratum, is expected to contribute to a statistic. */
struct contribution {
    double mean, mean_square;
};

struct sample {
    double prediction;
    int32_t index;
    double share;   /* of the batch that it stands for */
    double density; /* its share of the analyses */
    struct contribution to[LPD_FOCI];
};

struct batch {
    const struct lpd_predictor *predictor;
    const struct lpd_target *target;
    struct sample *sample; /* by ascending prediction, and then those that have none */
    int64_t count, sighted;
    double variance[LPD_FOCI]; /* of one plain repetition's contribution */
    double between[LPD_FOCI];  /* of the samples' expected contributions */
};

static double variance_of(struct contribution c) { return fmax(c.mean_square - c.mean * c.mean, 0); }

static int by_prediction(const void *first, const void *second) {
    const struct sample *a = first, *b = second;
    double x = isnan(a->prediction) ? INFINITY : a->prediction;
    double y = isnan(b->prediction) ? INFINITY : b->prediction;
    return x != y ? (x > y) - (x < y) : a->index - b->index;
}

static double share_within(const struct batch *batch, double bound, int64_t stride) {
    double within = 0, all = 0;
    for (int64_t i = stride / 2; i < batch->count; i += stride) {
        const struct sample *sample = &batch->sample[i];
        within += sample->share * lpd_chance_within(batch->predictor, sample->prediction, bound);
        all += sample->share;
    }
    return within / all;
}

static double predicted_quantile(const struct batch *batch, double position) {
    if (batch->sighted == 0) return 0;
    double margin = SURPRISE_SCORE * batch->predictor->sd;
    double low = batch->sample[0].prediction - margin;
    double high = batch->sample[batch->sighted - 1].prediction + margin;
    for (int step = 0; step < QUANTILE_STEPS; step++) {
        double middle = (low + high) / 2;
        if (share_within(batch, middle, 1 + batch->count / QUANTILE_SAMPLES) < position) low = middle;
        else high = middle;
    }
    return high;
}

/* Returns the variance of a plain repetition. */
static double expect_share(struct batch *batch, int which, double bound) {
    double average = 0;
    for (struct sample *sample = batch->sample; sample < batch->sample + batch->count; sample++) {
        sample->to[which].mean = lpd_chance_within(batch->predictor, sample->prediction, bound);
        average += sample->share * sample->to[which].mean;
    }
    double counted = batch->predictor->counted;
    for (struct sample *sample = batch->sample; sample < batch->sample + batch->count; sample++) {
        double chance = sample->to[which].mean;
        sample->to[which].mean = counted * chance + (1 - counted) * average;
        sample->to[which].mean_square = counted * chance + (1 - counted) * average * average;
    }
    /* A share is only ever held against the criterion's position, so one near 0 or 1 need be no more precise. */
    double position = lpd_focus_position(batch->target);
    return counted * fmax(average * (1 - average), position * (1 - position));
}

/* Lengths are taken to be lognormal about their predictions, and one that has none to be as likely 0 as double. */
static double expect_mean(struct batch *batch, int which) {
    double middle = batch->sample[batch->sighted / 2].prediction;
    double average = 0;
    for (struct sample *sample = batch->sample; sample < batch->sample + batch->count; sample++) {
        sample->to[which].mean = isnan(sample->prediction) ? 1 : exp(sample->prediction - middle);
        average += sample->share * sample->to[which].mean;
    }
    double spread = exp(batch->predictor->whole_sd * batch->predictor->whole_sd);
    double mean_square = 0;
    for (struct sample *sample = batch->sample; sample < batch->sample + batch->count; sample++) {
        struct contribution *c = &sample->to[which];
        c->mean /= average;
        c->mean_square = c->mean * c->mean * (isnan(sample->prediction) ? 2 : spread);
        mean_square += sample->share * c->mean_square;
    }
    return mean_square - 1;
}

static double expect(struct batch *batch, int which) {
    const struct lpd_target *target = batch->target;
    enum lpd_focus focus = lpd_focus_of(target, which);
    if (focus == LPD_FOCUS_MEAN) return expect_mean(batch, which);
    if (focus == LPD_FOCUS_TARGET) return expect_share(batch, which, lpd_predicted_scale(target, target->length));
    return expect_share(batch, which, predicted_quantile(batch, lpd_focus_position(target)));
}

static double variance_between(const struct batch *batch, int which) {
    struct contribution all = {0};
    for (const struct sample *sample = batch->sample; sample < batch->sample + batch->count; sample++) {
        double mean = sample->to[which].mean;
        all.mean += sample->share * mean;
        all.mean_square += sample->share * mean * mean;
    }
    return variance_of(all);
}

/* Neyman's allocation puts the analyses where the contributions vary most. The rest are spread by the arcsine law,
 * which favours the extreme predictions: it is on odd samples that a proxy most often goes wrong. */
static void allocate(struct batch *batch) {
    double total = 0;
    for (struct sample *sample = batch->sample; sample < batch->sample + batch->count; sample++) {
        double doubt = 0;
        for (int which = 0; which < LPD_FOCI; which++) doubt += variance_of(sample->to[which]) / batch->variance[which];
        sample->density = sample->share * sqrt(doubt);
        total += sample->density;
    }
    double below = 0, spread_below = 0;
    for (struct sample *sample = batch->sample; sample < batch->sample + batch->count; sample++) {
        below = fmin(below + sample->share, 1);
        double spread = asin(sqrt(below)) / asin(1);
        sample->density = (1 - SPREAD_SHARE) * sample->density / total + SPREAD_SHARE * (spread - spread_below);
        spread_below = spread;
    }
}

/* Sorts the samples, and works out all else about them. False if the predictor is too wild to say anything. */
static bool assess(struct batch *batch) {
    qsort(batch->sample, batch->count, sizeof *batch->sample, by_prediction);
    while (batch->sighted < batch->count && !isnan(batch->sample[batch->sighted].prediction)) batch->sighted++;
    for (int which = 0; which < LPD_FOCI; which++) {
        batch->variance[which] = expect(batch, which);
        batch->between[which] = variance_between(batch, which);
        if (!(batch->variance[which] > 0 && batch->variance[which] < INFINITY)) return false;
    }
    allocate(batch);
    return isfinite(batch->sample[0].density);
}

bool lpd_forecast_screening(const struct lpd_predictor *predictor, const struct lpd_target *target,
                            struct lpd_forecast *forecast) {
    const struct lpd_screen *like = predictor->nearest;
    struct batch batch = {predictor, target, .count = like->analysed.count};
    batch.sample = malloc(batch.count * sizeof *batch.sample);
    if (!batch.sample) return false;
    for (int32_t i = 0; i < batch.count; i++) {
        double prediction = lpd_predict(predictor, like->analysed.n, &like->looks, i);
        batch.sample[i] = (struct sample){prediction, i, .share = lpd_stands_for(like, i) / like->samples};
    }

    *forecast = (struct lpd_forecast){0, 1};
    if (assess(&batch)) {
        double within = 0;
        for (const struct sample *sample = batch.sample; sample < batch.sample + batch.count; sample++)
            within += sample->share * sample->share * variance_of(sample->to[0]) / sample->density;
        *forecast = (struct lpd_forecast){batch.between[0] / batch.variance[0], within / batch.variance[0]};
    }
    free(batch.sample);
    return true;
}

/* Cuts a batch into strata, one after another, with about `picks` in all. */
struct cutter {
    const struct batch *batch;
    double picks;
    int64_t start, end; /* of the latest stratum */
    double credit;
};

static bool next_stratum(struct cutter *cutter) {
    const struct batch *batch = cutter->batch;
    cutter->start = cutter->end;
    while (cutter->end < batch->count && cutter->credit < 1)
        cutter->credit += fmin(cutter->picks * batch->sample[cutter->end++].density, 1);
    cutter->credit -= 1;
    return cutter->end > cutter->start;
}

static struct contribution contribution_of(const struct cutter *stratum, int which) {
    struct contribution sum = {0};
    for (int64_t i = stratum->start; i < stratum->end; i++) {
        sum.mean += stratum->batch->sample[i].to[which].mean;
        sum.mean_square += stratum->batch->sample[i].to[which].mean_square;
    }
    double size = (double)(stratum->end - stratum->start);
    return (struct contribution){sum.mean / size, sum.mean_square / size};
}

/* The variance of a statistic is that of the samples' expected contributions, and that of the picks about those. */
static struct lpd_promise promise_of(const struct batch *batch, double picks) {
    double count = (double)batch->count;
    struct lpd_promise promise = {.worth = count};
    for (int which = 0; which < LPD_FOCI; which++) {
        double variance = batch->between[which] / count;
        struct contribution before = {0};
        double share_before = 0;
        for (struct cutter stratum = {batch, picks}; next_stratum(&stratum);) {
            struct contribution now = contribution_of(&stratum, which);
            double share = (stratum.end - stratum.start) / count;
            variance += share * share * variance_of(now);
            double step = now.mean - before.mean;
            double squared_difference = variance_of(now) + variance_of(before) + step * step;
            if (stratum.start > 0)
                promise.discord[which] += lpd_discord_weight(share, share_before) * squared_difference;
            before = now;
            share_before = share;
        }
        promise.variance[which] = batch->variance[which];
        promise.worth = fmin(promise.worth, batch->variance[which] / variance);
    }
    promise.worth = fmax(promise.worth, 1);
    return promise;
}

/* A whole number, so that the last stratum is as full as the others. */
static double fewest_picks(const struct batch *batch, double worth) {
    double low = LEAST_PICKS - 1;
    double high = fmax(ceil(worth), LEAST_PICKS);
    while (high - low > 1) {
        double middle = floor((low + high) / 2);
        if (promise_of(batch, middle).worth < worth) low = middle;
        else high = middle;
    }
    return high;
}

static int by_sample(const void *a, const void *b) {
    return ((const struct lpd_pick *)a)->sample - ((const struct lpd_pick *)b)->sample;
}

/* Returns the number of picks, which is at most 1 more than was aimed at. */
static int64_t draw_picks(const struct batch *batch, double aim, lpdist_rng *rng, struct lpd_pick *pick) {
    int32_t picks = 0;
    for (struct cutter stratum = {batch, aim}; next_stratum(&stratum); picks++) {
        int32_t size = (int32_t)(stratum.end - stratum.start);
        pick[picks] = (struct lpd_pick){batch->sample[stratum.start + lpd_rng_index(rng, size)].index, picks, size};
    }
    qsort(pick, picks, sizeof *pick, by_sample);
    return picks;
}

/* As if no sample had a prediction: each stands for its share, and is worth one plain repetition. */
static void assess_as_blind(struct batch *batch) {
    for (int which = 0; which < LPD_FOCI; which++) {
        struct contribution coin = {0.5, 0.5};
        batch->variance[which] = variance_of(coin);
        batch->between[which] = 0;
        for (int64_t i = 0; i < batch->count; i++) batch->sample[i].to[which] = coin;
    }
    for (int64_t i = 0; i < batch->count; i++) batch->sample[i].density = batch->sample[i].share;
}

bool lpd_pick_samples(struct lpd_record *record, const struct lpd_plan *plan, const struct lpd_predictor *predictor,
                      double worth, int64_t *picks) {
    const struct lpd_viewing *viewing = &record->viewing;
    struct batch batch = {predictor, &plan->target, .count = viewing->count};
    batch.sample = malloc(batch.count * sizeof *batch.sample);
    if (!batch.sample) return false;
    for (int32_t i = 0; i < batch.count; i++) {
        double prediction = lpd_predict(predictor, viewing->n, &viewing->looks, i);
        batch.sample[i] = (struct sample){prediction, i, .share = 1.0 / batch.count};
    }
    if (!assess(&batch)) assess_as_blind(&batch);

    double aim = fewest_picks(&batch, worth);
    struct lpd_screen *open = &record->open;
    open->pick = malloc(((size_t)aim + 1) * sizeof *open->pick);
    if (open->pick) {
        lpdist_rng rng;
        lpd_rng_seed(&rng, plan->seed, LPD_PICK_STREAMS + (uint64_t)record->tally.samples);
        *picks = draw_picks(&batch, aim, &rng, open->pick);
        open->promise = promise_of(&batch, aim);
    }
    free(batch.sample);
    return open->pick != NULL;
}
