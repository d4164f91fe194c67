#include "exact/slabs.h"

#include <math.h>
#include <stdlib.h>

#define MASS_WORK 5.0
#define MAX_TABLE 4000000
#define CDFS_FOR_BLOCK 10 /* about what the bound of a block takes; one size takes a value for each count */
#define FINENESS 32       /* a cut need not be placed to better than this part of what the block itself blurs */

static double *tabulate(struct lpd_slabs *slabs, int end) {
    int64_t size = lpd_run_size(slabs->window[end]);
    bool is_block = slabs->n[LPD_SMALLEST] != slabs->n[LPD_LARGEST];
    double work_without = CDFS_FOR_BLOCK * lpd_count_cdf_work(slabs->count, slabs->n[end]);
    if (size < 1 || size > MAX_TABLE || (is_block && MASS_WORK * size > work_without)) return NULL;
    lpd_exact_spend(slabs->job, MASS_WORK * size);
    double *cdf = malloc(size * sizeof *cdf);
    if (!cdf) {
        slabs->job->status = LPDIST_ERR_NOMEM;
        return NULL;
    }
    lpd_count_masses(slabs->count, slabs->n[end], slabs->window[end], cdf);
    for (int64_t i = 1; i < size; i++) cdf[i] += cdf[i - 1];
    return cdf;
}

struct lpd_slabs lpd_slabs_open(struct lpd_exact_job *job, const struct lpd_count *count, int64_t smallest,
                                int64_t largest) {
    struct lpd_slabs slabs = {job, count, {smallest, largest}};
    for (int end = 0; end < 2; end++) slabs.window[end] = lpd_count_window(count, slabs.n[end]);
    slabs.cdf[LPD_LARGEST] = tabulate(&slabs, LPD_LARGEST);
    if (smallest != largest) slabs.cdf[LPD_SMALLEST] = tabulate(&slabs, LPD_SMALLEST);
    return slabs;
}

void lpd_slabs_close(struct lpd_slabs *slabs) {
    for (int end = 0; end < 2; end++) free(slabs->cdf[end]);
}

static double cdf(const struct lpd_slabs *slabs, int end, int64_t x) {
    if (slabs->cdf[end]) return slabs->cdf[end][x - slabs->window[end].low];
    lpd_exact_spend(slabs->job, lpd_count_cdf_work(slabs->count, slabs->n[end]));
    return lpd_count_cdf(slabs->count, slabs->n[end], x);
}

struct lpd_slab lpd_whole_slab(const struct lpd_slabs *slabs) {
    return (struct lpd_slab){LPD_WHOLE_SPAN, {slabs->window[LPD_SMALLEST], slabs->window[LPD_LARGEST]}};
}

static double breadth_at(const struct lpd_slabs *slabs, const struct lpd_slab *slab, int end) {
    struct lpd_run counts = slab->counts[end];
    int64_t fewest = slabs->count->poisson ? counts.low : lpd_min(counts.low, slabs->n[end] - counts.high);
    return (counts.high - counts.low) / (fewest + 1.0);
}

double lpd_slab_breadth(const struct lpd_slabs *slabs, const struct lpd_slab *slab) {
    return fmax(breadth_at(slabs, slab, LPD_SMALLEST), breadth_at(slabs, slab, LPD_LARGEST));
}

/* Narrows a run of counts at one size towards the count in which the cut lies. */
static struct lpd_run counts_at_cut(const struct lpd_slabs *slabs, int end, struct lpd_run run, double cut) {
    double blur = fmin((double)slabs->n[LPD_LARGEST] / slabs->n[LPD_SMALLEST] - 1, 1);
    struct lpd_slab narrowed = {.counts = {run, run}};
    struct lpd_run *counts = &narrowed.counts[end];
    while (breadth_at(slabs, &narrowed, end) > blur / FINENESS) {
        int64_t middle = counts->low + (counts->high - counts->low) / 2;
        if (cdf(slabs, end, middle) < cut) counts->low = middle + 1;
        else counts->high = middle;
    }
    return *counts;
}

/* The smallest size has no more events than the largest, and no more non-events. */
static void reconcile(const struct lpd_slabs *slabs, struct lpd_slab *slab) {
    struct lpd_run *small = &slab->counts[LPD_SMALLEST];
    struct lpd_run large = slab->counts[LPD_LARGEST];
    int64_t more = slabs->n[LPD_LARGEST] - slabs->n[LPD_SMALLEST];
    struct lpd_run possible = {slabs->count->poisson ? 0 : large.low - more, large.high};
    *small = (struct lpd_run){lpd_nearest(possible.low, *small), lpd_nearest(possible.high, *small)};
}

void lpd_split_slab(const struct lpd_slabs *slabs, const struct lpd_slab *slab, struct lpd_slab half[2]) {
    int end = breadth_at(slabs, slab, LPD_SMALLEST) > breadth_at(slabs, slab, LPD_LARGEST) ? LPD_SMALLEST : LPD_LARGEST;
    struct lpd_run counts = slab->counts[end];
    int64_t middle = counts.low + (counts.high - counts.low) / 2;
    double cut = fmin(fmax(cdf(slabs, end, middle), slab->span.from), slab->span.to);
    half[0] = half[1] = *slab;
    half[0].span.to = half[1].span.from = cut;
    half[0].counts[end].high = middle;
    half[1].counts[end].low = middle + 1;
    if (slabs->n[LPD_SMALLEST] == slabs->n[LPD_LARGEST]) {
        for (int i = 0; i < 2; i++) half[i].counts[!end] = half[i].counts[end];
        return;
    }
    struct lpd_run at_cut = counts_at_cut(slabs, !end, slab->counts[!end], cut);
    half[0].counts[!end].high = at_cut.high;
    half[1].counts[!end].low = at_cut.low;
    for (int i = 0; i < 2; i++) reconcile(slabs, &half[i]);
}

struct lpd_run lpd_slab_events(const struct lpd_slab *slab) {
    return (struct lpd_run){slab->counts[LPD_SMALLEST].low, slab->counts[LPD_LARGEST].high};
}

struct lpd_run lpd_slab_others(const struct lpd_slabs *slabs, const struct lpd_slab *slab) {
    struct lpd_run units = {slabs->n[LPD_SMALLEST], slabs->n[LPD_LARGEST]};
    if (slabs->count->poisson) return units;
    return (struct lpd_run){units.low - slab->counts[LPD_SMALLEST].high, units.high - slab->counts[LPD_LARGEST].low};
}
