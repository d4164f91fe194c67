/* Both kinds of coverage are the mean, over the counts, of what the design prior's posterior puts within an interval.
 */
#include "exact/posterior.h"

#include "exact/runs.h"
#include "numeric/distribution.h"
#include "numeric/root.h"

#include <math.h>

#define POINT_WORK 5e3
#define PLACE_TOLERANCE 1e-12 /* of an interval's start, as a share of its length */

/* Beta(a, b), or gamma with the shape a and the rate b. */
struct posterior {
    bool gamma;
    double a, b;
    double length; /* of the interval that is being placed */
};

static struct posterior posterior_of(const struct lpd_slice *slice, double x) {
    const struct lpd_count *count = &slice->job->curve->counts.group[0];
    double n = slice->n[0];
    lpd_exact_spend(slice->job, POINT_WORK);
    return (struct posterior){count->poisson, count->a + x, count->b + (count->poisson ? n : n - x),
                              slice->job->target.length};
}

static double below(const struct posterior *posterior, double limit) {
    if (posterior->gamma) return lpd_gamma_cdf(posterior->b * limit, posterior->a);
    return lpd_beta_cdf(limit, posterior->a, posterior->b);
}

static double above(const struct posterior *posterior, double limit) {
    if (posterior->gamma) return lpd_gamma_tail(posterior->b * limit, posterior->a);
    return lpd_beta_tail(limit, posterior->a, posterior->b);
}

/* --- The analysis' own interval --- */

static double within_limits(double x, void *context) {
    struct lpd_slice *slice = context;
    struct posterior posterior = posterior_of(slice, x);
    struct lpd_limits limits = lpd_slice_limits(slice, x);
    struct lpd_tested tested = lpd_tested_limits(&slice->job->target, LPDIST_CONDITION_EXCLUDES);
    double misses_below = tested.lower ? below(&posterior, limits.lower) : 0;
    double misses_above = tested.upper ? above(&posterior, limits.upper) : 0;
    return 1 - misses_below - misses_above;
}

static double mean_over_counts(struct lpd_exact_job *job, struct lpd_size size, lpd_function *f) {
    struct lpd_slice slice = lpd_slice_at(job, size, 0, LPD_COVERING);
    return lpd_count_mean(&job->curve->counts.group[0], size.n1, f, &slice, lpd_mean_tolerance(job));
}

double lpd_coverage_under_prior(struct lpd_exact_job *job, struct lpd_size size) {
    return mean_over_counts(job, size, within_limits);
}

/* --- An interval of a fixed length --- */

/* The log of a beta density at the interval's start, over that at its end. */
static double density_imbalance(double start, void *context) {
    const struct posterior *posterior = context;
    double length = posterior->length;
    return -(posterior->a - 1) * log1p(length / start) - (posterior->b - 1) * log1p(-fmin(length / (1 - start), 1));
}

static double start_of_shortest(struct posterior *posterior) {
    double length = posterior->length;
    if (posterior->a <= 1) return 0;
    if (posterior->gamma) return length / expm1(posterior->b * length / (posterior->a - 1));
    if (posterior->b <= 1) return 1 - length;
    double mode = (posterior->a - 1) / (posterior->a + posterior->b - 2);
    double from = fmax(mode - length, 0);
    double to = fmin(mode, 1 - length);
    return lpd_root_between(density_imbalance, posterior, from, -INFINITY, to, INFINITY, PLACE_TOLERANCE * length);
}

static double tail_imbalance(double start, void *context) {
    const struct posterior *posterior = context;
    return below(posterior, start) - above(posterior, start + posterior->length);
}

static double start_of_equal_tailed(struct posterior *posterior) {
    double length = posterior->length;
    double median = posterior->gamma ? lpdist_gamma_quantile(0.5, posterior->a, posterior->b)
                                     : lpdist_beta_quantile(0.5, posterior->a, posterior->b);
    return lpd_root_between(tail_imbalance, posterior, median - length, -0.5, median, 0.5, PLACE_TOLERANCE * length);
}

static double within_length(double x, void *context) {
    const struct lpd_slice *slice = context;
    struct posterior posterior = posterior_of(slice, x);
    if (posterior.length == 0) return 0;
    if (!posterior.gamma && posterior.length >= 1) return 1;
    bool shortest = slice->job->curve->counts.posterior.shape == LPD_HPD;
    double start = shortest ? start_of_shortest(&posterior) : start_of_equal_tailed(&posterior);
    return 1 - below(&posterior, start) - above(&posterior, start + posterior.length);
}

/* More data never lower it, so its bounds over a block are its values at the ends. */
double lpd_average_coverage(struct lpd_exact_job *job, struct lpd_size sample, struct lpd_size analysis) {
    return mean_over_counts(job, analysis, within_length);
}

/* A prior can put the estimate outside its limits, and take coverage below anything that sums can resolve. */
bool lpd_posterior_applies(const struct lpd_exact_counts *counts, const struct lpd_target *target) {
    const struct lpd_count *count = &counts->group[0];
    if (counts->posterior.shape == LPD_NO_POSTERIOR || lpd_given_coverage(target)) return false;
    if (lpd_criterion_of(target)->exact_only && target->measure != LPDIST_MEASURE_FULL) return false;
    if (target->criterion == LPDIST_CRITERION_AVERAGE_COVERAGE)
        return count->a == counts->posterior.a && count->b == counts->posterior.b;
    return target->measure == LPDIST_MEASURE_FULL || target->measure == LPDIST_MEASURE_RATIO || isinf(target->length);
}
