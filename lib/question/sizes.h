/* The sizes that a study may have. Searches walk their ranks: rank k has k x step units in its first group. */
#ifndef LPD_SIZES_H
#define LPD_SIZES_H

#include <stdbool.h>
#include <stdint.h>

#define LPD_MAX_N INT64_C(1000000000)

struct lpd_sizes {
    int64_t step;
    double ratio;        /* 0 for one group */
    int64_t first, last; /* the ranks allowed */
};

/* ceil(x), for an x that may be a rounding error above a whole number, as 1.1 x 10 is. */
int64_t lpd_round_up(double x);
/* The second group that goes with a first of n1; 0 for one group. */
int64_t lpd_second_group(double ratio, int64_t n1);
/* The first group of the largest study that has at most n units; 0 if there is none. */
int64_t lpd_first_group(double ratio, int64_t n);
/* The smallest total at which both groups have `least` units. */
int64_t lpd_least_total(double ratio, int64_t least);

/* The total units at a rank. */
int64_t lpd_size_at(const struct lpd_sizes *sizes, int64_t rank);
/* The lowest rank with at least n units, allowed or not; n may be anything but NaN. */
int64_t lpd_rank_from(const struct lpd_sizes *sizes, double n);
/* The allowed rank nearest to this one. */
int64_t lpd_allowed_rank(const struct lpd_sizes *sizes, int64_t rank);
/* The allowed size that is nearest above n, or the largest. */
int64_t lpd_allowed_size(const struct lpd_sizes *sizes, double n);

/* The allowed size, nearest to `start`, that passes while the one before it does not; 0 if none from there on passes.
 * It gallops away from `start` and then bisects, so a test that is monotone only nearby will do. */
int64_t lpd_crossing(const struct lpd_sizes *sizes, bool (*passes)(const void *context, int64_t n), const void *context,
                     double start);

#endif
