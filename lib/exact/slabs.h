/* A group's count at every size of a block at once.
 *
 * Let one uniform variable give the count at each size, by way of its distribution function. The events then never
 * fall as the size grows, and neither do the non-events. So a span of that variable, a slab, has its counts between
 * those that it gives at the block's smallest and largest sizes. */
#ifndef LPD_EXACT_SLABS_H
#define LPD_EXACT_SLABS_H

#include "exact/law.h"
#include "exact/spans.h"

enum { LPD_SMALLEST, LPD_LARGEST };

struct lpd_slab {
    struct lpd_span span;
    struct lpd_run counts[2]; /* at the two sizes; they may be wider than need be */
};

/* The distribution at both sizes. */
struct lpd_slabs {
    struct lpd_exact_job *job;
    const struct lpd_count *count;
    int64_t n[2];
    struct lpd_run window[2];
    double *cdf[2]; /* over the window; NULL where it is cheaper to work out the few values that are needed */
};

/* If memory runs out, it sets the job's status. Close the slabs in either case. */
struct lpd_slabs lpd_slabs_open(struct lpd_exact_job *job, const struct lpd_count *count, int64_t smallest,
                                int64_t largest);
void lpd_slabs_close(struct lpd_slabs *slabs);

struct lpd_slab lpd_whole_slab(const struct lpd_slabs *slabs);
/* By about what share the slab's own width makes its events or its non-events vary; 0 if it cannot be split. */
double lpd_slab_breadth(const struct lpd_slabs *slabs, const struct lpd_slab *slab);
void lpd_split_slab(const struct lpd_slabs *slabs, const struct lpd_slab *slab, struct lpd_slab half[2]);

struct lpd_run lpd_slab_events(const struct lpd_slab *slab);
/* The non-events, or a Poisson count's exposure. */
struct lpd_run lpd_slab_others(const struct lpd_slabs *slabs, const struct lpd_slab *slab);

#endif
