/* An interval from one binomial or Poisson count. The counts whose interval is too long form a run. It is found at the
 * analysis' size, as so many events and so many non-events at least, and its probability is taken at the sample's. */
#include "search/exact_outcomes.h"

#include <math.h>

static const struct lpd_count *count_of(const struct lpd_exact_job *job) { return &job->curve->counts.group[0]; }

/* A Poisson count has no non-events, so the sample's extra units do not enter. */
static int64_t more_units(const struct lpd_exact_job *job, struct lpd_size sample, struct lpd_size analysis) {
    return count_of(job)->poisson ? 0 : sample.n1 - analysis.n1;
}

static struct lpd_run related_counts(const struct lpd_exact_job *job, struct lpd_size sample,
                                     struct lpd_size analysis) {
    struct lpd_run window = lpd_count_window(count_of(job), sample.n1);
    return count_of(job)->poisson ? window : lpd_related_counts(window, sample.n1 - analysis.n1, analysis.n1);
}

static struct lpd_run covering_run(struct lpd_exact_job *job, struct lpd_size size) {
    struct lpd_line line = lpd_line_at(job, size, 0, true);
    struct lpd_run window = related_counts(job, size, size);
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

static double given_coverage(struct lpd_exact_job *job, struct lpd_run too_long, struct lpd_size sample,
                             struct lpd_size analysis) {
    const struct lpd_count *count = count_of(job);
    if (sample.n1 == analysis.n1) {
        struct lpd_run covering = covering_run(job, sample);
        return 1 - lpd_count_probability(count, sample.n1, lpd_overlap(too_long, covering)) /
                       lpd_count_probability(count, sample.n1, covering);
    }
    double failing = lpd_count_probability(count, sample.n1, too_long);
    if (failing == 0 || (failing > 1 - 1e-12 && sample.n1 < analysis.n1)) return failing == 0;
    double floor =
        sample.n1 < analysis.n1 ? coverage_floor(job, sample, analysis) : coverage_floor(job, analysis, sample);
    if (!(floor > 0)) return NAN;
    return sample.n1 < analysis.n1 ? (1 - failing) / floor : 1 - failing / floor;
}

static bool has_bound(const struct lpd_line *line, struct lpd_size sample, struct lpd_size analysis) {
    struct lpd_line smaller = *line;
    smaller.n[0] = lpd_min(sample.n1, analysis.n1);
    return sample.n1 == analysis.n1 || lpd_line_regular(&smaller, 0);
}

static double probability(struct lpd_exact_job *job, struct lpd_size sample, struct lpd_size analysis) {
    struct lpd_line line = lpd_line_at(job, analysis, 0, false);
    if (!has_bound(&line, sample, analysis)) return NAN;
    lpd_exact_spend(job, count_of(job)->a > 0 ? 1e5 : 2e3);
    struct lpd_run domain = related_counts(job, sample, analysis), too_long = lpd_line_run(&line, domain, domain);
    too_long.high += more_units(job, sample, analysis);
    if (job->target.criterion == LPDIST_CRITERION_GIVEN_COVERAGE)
        return given_coverage(job, too_long, sample, analysis);
    return 1 - lpd_count_probability(count_of(job), sample.n1, too_long);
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
    if (!has_bound(&r.line, sample, analysis)) return NAN;
    if (r.more > 0) r.line.peak = lpd_line_climb(&r.line, (struct lpd_run){0, analysis.n1}, INFINITY, &longest);
    lpd_exact_spend(job, 5e4);
    return lpd_count_mean(count_of(job), sample.n1, related_length, &r);
}

static bool applies(const struct lpd_exact_curve *curve, const struct lpd_target *target) {
    return target->measure != LPDIST_MEASURE_RELATIVE && lpd_two_sided_level(target) >= 0.5 &&
           (target->criterion != LPDIST_CRITERION_GIVEN_COVERAGE || curve->counts.group[0].a == 0);
}

const struct lpd_exact_law lpd_count_law = {applies, probability, mean, coverage, .discrete = true};
