/* The distribution of the number of events in a group. */
#ifndef LPD_EXACT_COUNT_H
#define LPD_EXACT_COUNT_H

#include "numeric/function.h"

#include <lpdist/random.h>
#include <math.h>
#include <stdbool.h>
#include <stdint.h>

/* The events among n units: Poisson with mean n x rate, or else binomial. If a > 0, the rate is the mean of a prior:
 * gamma with the shape a and the rate b, or beta(a, b). */
struct lpd_count {
    bool poisson;
    double rate, a, b;
    int64_t population; /* if not 0, the units are drawn without replacement from so many, and there is no prior */
};

/* The counts from `low` to `high`; none if low > high. */
struct lpd_run {
    int64_t low, high;
};

#define LPD_ENDLESS (INT64_MAX / 4) /* beyond any count, with room for sums */
#define LPD_NO_RUN ((struct lpd_run){LPD_ENDLESS, -LPD_ENDLESS - 1})

static inline int64_t lpd_min(int64_t a, int64_t b) { return a < b ? a : b; }
static inline int64_t lpd_max(int64_t a, int64_t b) { return a > b ? a : b; }
static inline int64_t lpd_run_size(struct lpd_run run) { return lpd_max(run.high - run.low + 1, 0); }

/* The count in the run that is nearest to x. */
static inline int64_t lpd_nearest(int64_t x, struct lpd_run run) { return lpd_min(lpd_max(x, run.low), run.high); }

static inline struct lpd_run lpd_overlap(struct lpd_run a, struct lpd_run b) {
    return (struct lpd_run){lpd_max(a.low, b.low), lpd_min(a.high, b.high)};
}

static inline bool lpd_has_prior(const struct lpd_count *count) { return count->a > 0; }

/* What drawing n units without replacement multiplies a share's standard error by. */
static inline double lpd_finite_correction(int64_t population, int64_t n) {
    return sqrt((double)(population - n) / (double)(population - 1));
}

/* The counts among n units that hold all the probability but LPD_NEGLIGIBLE on each side. */
struct lpd_run lpd_count_window(const struct lpd_count *count, int64_t n);
double lpd_count_cdf(const struct lpd_count *count, int64_t n, int64_t x);
/* What that costs, roughly in nanoseconds. */
double lpd_count_cdf_work(const struct lpd_count *count, int64_t n);
double lpd_count_probability(const struct lpd_count *count, int64_t n, struct lpd_run run);
/* The probability of each count in the window. */
void lpd_count_masses(const struct lpd_count *count, int64_t n, struct lpd_run window, double *mass);
/* The mean of f(count), for an f that is smooth between whole counts too. */
double lpd_count_mean(const struct lpd_count *count, int64_t n, lpd_function *f, void *context, double tolerance);

/* A rate from the prior, and a count with that rate. Not for a finite population. */
double lpd_count_draw_rate(const struct lpd_count *count, lpdist_rng *rng);
double lpd_count_draw(const struct lpd_count *count, int64_t n, double rate, lpdist_rng *rng);

#endif
