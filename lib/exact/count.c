/* An interval from one binomial or Poisson count. The counts whose interval is too long form a run. It is found at the
 * analysis' size, as so many events and so many non-events at least, and its probability is taken at the sample's.
 * A relative length is the other way about: the run starts at 0 and grows with the size, and more events leave it. */
#include "exact/outcomes.h"

#include <math.h>

static const struct lpd_count *count_of(const struct lpd_exact_job *job) { return &job->curve->counts.group[0]; }

/* A Poisson count has no non-events, so the sample's extra units do not enter. */
static int64_t more_units(const struct lpd_exact_job *job, struct lpd_size sample, struct lpd_size analysis) {
    return count_of(job)->poisson ? 0 : sample.n1 - analysis.n1;
}

static bool relative(const struct lpd_exact_job *job) { return job->target.measure == LPDIST_MEASURE_RELATIVE; }

/* A lopsided prior can put the longest interval beyond the counts that n units can have. A larger sample may still get
 * there, so the bound for one goes on to it, by taking back some of the prior's events or non-events. */
static struct lpd_run all_counts(const struct lpd_line *line, int64_t more) {
    int64_t n = (int64_t)line->n[0], peak = more > 0 ? line->peak : 0;
    return (struct lpd_run){lpd_min(0, peak), lpd_max(n, peak)};
}

static struct lpd_run related_counts(const struct lpd_line *line, struct lpd_size sample) {
    struct lpd_run window = lpd_count_window(count_of(line->job), sample.n1);
    int64_t more = sample.n1 - (int64_t)line->n[0];
    return count_of(line->job)->poisson ? window
                                        : lpd_overlap(lpd_related_counts(window, more), all_counts(line, more));
}

static struct lpd_run covering_run(struct lpd_exact_job *job, struct lpd_size size) {
    struct lpd_line line = lpd_line_at(job, size, 0, true);
    struct lpd_run window = lpd_count_window(count_of(job), size.n1);
    return lpd_line_run(&line, window, window);
}

static double coverage(struct lpd_exact_job *job, struct lpd_size size) {
    return count_of(job)->a > 0 ? NAN : lpd_count_probability(count_of(job), size.n1, covering_run(job, size));
}

/* Both ends of the covering run rise with the size, and so does the count. Where events are the more common, the same
 * is said of non-events, which rise more slowly and so give the closer bound. */
static double coverage_floor(struct lpd_exact_job *job, struct lpd_size small, struct lpd_size large) {
    const struct lpd_count *count = count_of(job);
    struct lpd_run first = covering_run(job, small), last = covering_run(job, large), all = {0, INT64_MAX / 4};
    int64_t more = large.n1 - small.n1;
    if (lpd_run_size(first) == 0 || lpd_run_size(last) == 0) return 0;
    if (count->poisson || count->rate <= 0.5)
        return lpd_count_probability(count, small.n1, (struct lpd_run){last.low, all.high}) -
               lpd_count_probability(count, large.n1, (struct lpd_run){first.high + 1, all.high});
    return lpd_count_probability(count, small.n1, (struct lpd_run){0, last.high - more}) -
           lpd_count_probability(count, large.n1, (struct lpd_run){0, first.low + more - 1});
}

static double bound_given_coverage(struct lpd_exact_job *job, double failing, struct lpd_size sample,
                                   struct lpd_size analysis) {
    bool best = sample.n1 < analysis.n1;
    if (failing == 0 || (failing > 1 - 1e-12 && best)) return failing == 0;
    double floor = best ? coverage_floor(job, sample, analysis) : coverage_floor(job, analysis, sample);
    return lpd_bound_given_coverage(1 - failing, floor, sample, analysis);
}

static bool has_bound(struct lpd_exact_job *job, struct lpd_size sample, struct lpd_size analysis) {
    struct lpd_line smaller = lpd_line_at(job, sample.n1 < analysis.n1 ? sample : analysis, 0, false);
    return sample.n1 == analysis.n1 || lpd_line_regular(&smaller, 0);
}

static struct lpd_run too_long(struct lpd_exact_job *job, struct lpd_size sample, struct lpd_size analysis) {
    struct lpd_line line = lpd_line_at(job, relative(job) ? sample : analysis, 0, false);
    if (relative(job)) {
        int64_t most = lpd_count_window(count_of(job), analysis.n1).high;
        struct lpd_run domain = {0, count_of(job)->poisson ? most : lpd_min(most, sample.n1)};
        line.peak = 0;
        return lpd_line_run(&line, domain, domain);
    }
    struct lpd_run domain = related_counts(&line, sample), run = lpd_line_run(&line, domain, domain);
    run.high += more_units(job, sample, analysis);
    return run;
}

static double probability(struct lpd_exact_job *job, struct lpd_size sample, struct lpd_size analysis) {
    if (!has_bound(job, sample, analysis)) return NAN;
    const struct lpd_count *count = count_of(job);
    lpd_exact_spend(job, count->a > 0 ? 1e5 : 2e3);
    struct lpd_run run = too_long(job, sample, analysis);
    int64_t n = relative(job) ? analysis.n1 : sample.n1;
    if (job->target.criterion != LPDIST_CRITERION_GIVEN_COVERAGE) return 1 - lpd_count_probability(count, n, run);
    if (sample.n1 != analysis.n1)
        return bound_given_coverage(job, lpd_count_probability(count, n, run), sample, analysis);
    struct lpd_run covering = covering_run(job, sample);
    return 1 - lpd_count_probability(count, n, lpd_overlap(run, covering)) / lpd_count_probability(count, n, covering);
}

struct related_length {
    struct lpd_line line;
    int64_t more;
};

/* The longest interval among the analyses that a sample can come from, or the shortest among those it can lead to. */
static double related_length(double x, void *context) {
    struct related_length *r = context;
    if (r->more < 0) return fmin(lpd_line_value(&r->line, x), lpd_line_value(&r->line, x - r->more));
    return lpd_line_value(&r->line, fmax(fmin(r->line.peak, x), x - r->more));
}

static double mean(struct lpd_exact_job *job, struct lpd_size sample, struct lpd_size analysis) {
    struct related_length r = {lpd_line_at(job, analysis, 0, false), more_units(job, sample, analysis)};
    double longest;
    if (!has_bound(job, sample, analysis)) return NAN;
    if (r.more > 0) r.line.peak = lpd_line_climb(&r.line, all_counts(&r.line, r.more), INFINITY, &longest);
    lpd_exact_spend(job, 5e4);
    return lpd_count_mean(count_of(job), sample.n1, related_length, &r, lpd_mean_tolerance(job));
}

static bool applies(const struct lpd_exact_curve *curve, const struct lpd_target *target) {
    /* With no events a relative length is infinite, and so is its mean. */
    if (target->measure == LPDIST_MEASURE_RELATIVE && target->criterion == LPDIST_CRITERION_MEAN_LENGTH) return false;
    return lpd_two_sided_level(target) >= 0.5 &&
           (target->criterion != LPDIST_CRITERION_GIVEN_COVERAGE || curve->counts.group[0].a == 0);
}

const struct lpd_exact_law lpd_count_law = {applies, probability, mean, coverage, .discrete = true};
