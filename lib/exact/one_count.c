/* An interval from one binomial or Poisson count. The counts whose interval is too long form a run. It is found at the
 * analysis' size, as so many events and so many non-events at least, and its probability is taken at the sample's.
 * A relative length is the other way about: the run starts at 0 and grows with the size, and more events leave it. */
#include "exact/runs.h"

#include <math.h>

#define RUN_WORK 2e3
#define RUN_WORK_UNDER_PRIOR 1e5
#define MEAN_WORK 5e4
#define ALL_BUT_CERTAIN (1 - 1e-12)

static const struct lpd_count *count_of(const struct lpd_exact_job *job) { return &job->curve->counts.group[0]; }

static bool is_relative(const struct lpd_exact_job *job) { return lpd_measures[job->target.measure].relative; }

/* A Poisson count has no non-events, so the sample's extra units do not enter. */
static int64_t more_units(const struct lpd_exact_job *job, struct lpd_size sample, struct lpd_size analysis) {
    return count_of(job)->poisson ? 0 : sample.n1 - analysis.n1;
}

static bool has_bound(struct lpd_exact_job *job, struct lpd_size sample, struct lpd_size analysis) {
    if (sample.n1 == analysis.n1) return true;
    struct lpd_slice smaller = lpd_slice_at(job, sample.n1 < analysis.n1 ? sample : analysis, 0, LPD_TOO_LONG);
    return lpd_slice_is_regular(&smaller, 0);
}

/* A lopsided prior can put the longest interval beyond the counts that n units can have. A larger sample may still get
 * there, so the bound for one goes on to it, by taking back some of the prior's events or non-events. */
static struct lpd_run all_counts(const struct lpd_slice *slice, int64_t more) {
    int64_t n = (int64_t)slice->n[0];
    int64_t peak = more > 0 ? slice->peak : 0;
    return (struct lpd_run){lpd_min(0, peak), lpd_max(n, peak)};
}

/* --- Coverage --- */

static struct lpd_run covering_run(struct lpd_exact_job *job, struct lpd_size size) {
    struct lpd_slice slice = lpd_slice_at(job, size, 0, LPD_COVERING);
    struct lpd_run window = lpd_count_window(count_of(job), size.n1);
    return lpd_slice_run(&slice, window, window);
}

static double coverage(struct lpd_exact_job *job, struct lpd_size size) {
    if (lpd_has_prior(count_of(job))) return NAN;
    return lpd_count_probability(count_of(job), size.n1, covering_run(job, size));
}

static double at_least(const struct lpd_count *count, int64_t n, int64_t x) {
    return lpd_count_probability(count, n, (struct lpd_run){x, LPD_ENDLESS});
}

static double at_most(const struct lpd_count *count, int64_t n, int64_t x) {
    return lpd_count_probability(count, n, (struct lpd_run){0, x});
}

/* Both ends of the covering run rise with the size, and so does the count. Where events are the more common, the same
 * is said of non-events, which rise more slowly and so give the closer bound. */
static double coverage_floor(struct lpd_exact_job *job, struct lpd_size small, struct lpd_size large) {
    const struct lpd_count *count = count_of(job);
    struct lpd_run first = covering_run(job, small);
    struct lpd_run last = covering_run(job, large);
    if (lpd_run_size(first) == 0 || lpd_run_size(last) == 0) return 0;
    if (count->poisson || count->rate <= 0.5)
        return at_least(count, small.n1, last.low) - at_least(count, large.n1, first.high + 1);
    int64_t more = large.n1 - small.n1;
    return at_most(count, small.n1, last.high - more) - at_most(count, large.n1, first.low + more - 1);
}

static double bound_given_coverage(struct lpd_exact_job *job, double failing, struct lpd_size sample,
                                   struct lpd_size analysis) {
    bool at_best = sample.n1 < analysis.n1;
    if (failing == 0) return 1;
    if (failing > ALL_BUT_CERTAIN && at_best) return 0;
    double least = at_best ? coverage_floor(job, sample, analysis) : coverage_floor(job, analysis, sample);
    return lpd_bound_given_coverage(1 - failing, least, sample, analysis);
}

/* --- The probability --- */

static struct lpd_run relatively_too_long(struct lpd_exact_job *job, struct lpd_size sample, struct lpd_size analysis) {
    struct lpd_slice slice = lpd_slice_at(job, sample, 0, LPD_TOO_LONG);
    slice.peak = 0;
    struct lpd_run domain = {0, lpd_count_window(count_of(job), analysis.n1).high};
    if (!count_of(job)->poisson) domain.high = lpd_min(domain.high, sample.n1);
    return lpd_slice_run(&slice, domain, domain);
}

static struct lpd_run too_long(struct lpd_exact_job *job, struct lpd_size sample, struct lpd_size analysis) {
    if (is_relative(job)) return relatively_too_long(job, sample, analysis);
    struct lpd_slice slice = lpd_slice_at(job, analysis, 0, LPD_TOO_LONG);
    int64_t more = more_units(job, sample, analysis);
    struct lpd_run domain = lpd_count_window(count_of(job), sample.n1);
    if (!count_of(job)->poisson) domain = lpd_overlap(lpd_related_counts(domain, more), all_counts(&slice, more));
    struct lpd_run run = lpd_slice_run(&slice, domain, domain);
    run.high += more;
    return run;
}

static double probability(struct lpd_exact_job *job, struct lpd_size sample, struct lpd_size analysis) {
    if (!has_bound(job, sample, analysis)) return NAN;
    const struct lpd_count *count = count_of(job);
    lpd_exact_spend(job, lpd_has_prior(count) ? RUN_WORK_UNDER_PRIOR : RUN_WORK);
    struct lpd_run failing = too_long(job, sample, analysis);
    int64_t n = is_relative(job) ? analysis.n1 : sample.n1;
    if (!lpd_given_coverage(&job->target)) return 1 - lpd_count_probability(count, n, failing);
    if (sample.n1 != analysis.n1)
        return bound_given_coverage(job, lpd_count_probability(count, n, failing), sample, analysis);

    struct lpd_run covering = covering_run(job, sample);
    double fails_and_covers = lpd_count_probability(count, n, lpd_overlap(failing, covering));
    return 1 - fails_and_covers / lpd_count_probability(count, n, covering);
}

/* --- The mean --- */

struct related_lengths {
    struct lpd_slice slice;
    int64_t more;
};

/* The shortest interval among the analyses that a sample can lead to, or the longest among those it can come from. */
static double related_length(double x, void *context) {
    struct related_lengths *related = context;
    struct lpd_slice *slice = &related->slice;
    double other_end = x - related->more;
    if (related->more < 0) return fmin(lpd_slice_value(slice, x), lpd_slice_value(slice, other_end));
    double nearest_to_peak = fmax(fmin(slice->peak, x), other_end);
    return lpd_slice_value(slice, nearest_to_peak);
}

static double mean(struct lpd_exact_job *job, struct lpd_size sample, struct lpd_size analysis) {
    if (!has_bound(job, sample, analysis)) return NAN;
    struct related_lengths related = {lpd_slice_at(job, analysis, 0, LPD_TOO_LONG), more_units(job, sample, analysis)};
    if (related.more > 0) {
        double longest = NAN;
        struct lpd_run domain = all_counts(&related.slice, related.more);
        related.slice.peak = lpd_slice_peak(&related.slice, domain, INFINITY, &longest);
    }
    lpd_exact_spend(job, MEAN_WORK);
    return lpd_count_mean(count_of(job), sample.n1, related_length, &related, lpd_mean_tolerance(job));
}

static bool applies(const struct lpd_exact_curve *curve, const struct lpd_target *target) {
    const struct lpd_measure *measure = &lpd_measures[target->measure];
    if (target->conditions > 0 || measure->quotient || (measure->relative && lpd_one_sided(target))) return false;
    /* With no events a relative length is infinite, and so is its mean. */
    if (measure->relative && !lpd_criterion_of(target)->has_probability) return false;
    if (lpd_given_coverage(target) && lpd_has_prior(&curve->counts.group[0])) return false;
    return lpd_two_sided_level(target) >= LPD_LEAST_COUNT_LEVEL;
}

const struct lpd_exact_law lpd_one_count_law = {applies, probability, coverage, .mean = mean, .discrete = true};
