/* The noncentral t interval of a standardised difference. With u = |t| / sqrt(df), its length is the width of the
 * limits of the noncentrality, which grows with u and with df, over the root of the harmonic size. And u is |Z + ncp|
 * over a chi variable. So the noncentrality and the width go with the sample, and the two divisors with the analysis.
 */
#include "exact/law.h"

#include "numeric/distribution.h"
#include "numeric/noncentral_t.h"
#include "numeric/root.h"

#include <math.h>

struct smd {
    double tail, width_df, divisor; /* of the length */
    double df, ncp, scale;          /* of t */
    double wanted;                  /* the width that gives the target length */
    double tolerance;
};

static double root_harmonic(struct lpd_size size) { return sqrt((double)size.n1 * size.n2 / lpd_total(size)); }

static struct smd smd_at(const struct lpd_exact_job *job, struct lpd_size sample, struct lpd_size analysis) {
    struct smd s = {.tail = (1 - job->target.level) / 2,
                    .width_df = lpd_total(sample) - 2,
                    .divisor = root_harmonic(analysis),
                    .df = lpd_total(analysis) - 2,
                    .ncp = job->curve->effect * root_harmonic(sample),
                    .tolerance = lpd_mean_tolerance(job)};
    s.scale = hypot(1, s.ncp / sqrt(2 * s.df));
    s.wanted = job->target.length * s.divisor;
    return s;
}

static double width(const struct smd *s, double u) {
    double t = u * sqrt(s->width_df);
    return lpd_noncentrality_limit(t, s->width_df, s->tail) + lpd_noncentrality_limit(-t, s->width_df, s->tail);
}

/* Nearly linear in u^2. */
static double excess_width(double u_squared, void *context) {
    const struct smd *s = context;
    double ratio = width(s, sqrt(u_squared)) / s->wanted;
    return ratio * ratio - 1;
}

/* The largest |t| whose interval is short enough; infinite if it is further out than t goes. */
static double largest_t(struct smd *s) {
    double share = -2 * lpdist_normal_quantile(s->tail) / s->wanted, at_zero = share * share - 1;
    if (at_zero >= 0) return 0;
    double furthest = pow(fabs(s->ncp) + 8, 2) / lpdist_chisq_quantile(1e-13, s->df);
    double high = fmin(-3 * at_zero / (share * share), furthest), at_high;
    while ((at_high = excess_width(high, s)) < 0) {
        if (high >= furthest) return INFINITY;
        high *= 2;
    }
    return sqrt(s->df * lpd_root_between(excess_width, s, 0, at_zero, high, at_high, 1e-12 * high + 1e-14));
}

static double probability(struct lpd_exact_job *job, struct lpd_size sample, struct lpd_size analysis) {
    struct smd s = smd_at(job, sample, analysis);
    lpd_exact_spend(job, 1e5);
    double t = largest_t(&s);
    if (isinf(t)) return 1;
    double high = lpd_noncentral_t_cdf(t, s.df, s.ncp), low = lpd_noncentral_t_cdf(-t, s.df, s.ncp);
    if (job->target.criterion != LPDIST_CRITERION_GIVEN_COVERAGE) return high - low;
    if (sample.n1 != analysis.n1) return lpd_bound_given_coverage(high - low, job->target.level, sample, analysis);
    /* The interval covers when t lies between its own two quantiles. */
    return fmax(0, fmin(high, 1 - s.tail) - fmax(low, s.tail)) / job->target.level;
}

static double weighted_width(double v, void *context) {
    const struct smd *s = context;
    double t = s->ncp + s->scale * sinh(v), mass = lpd_noncentral_t_density(t, s->df, s->ncp) * s->scale * cosh(v);
    return mass * cosh(v) > s->tolerance / 100 ? mass * width(s, t / sqrt(s->df)) : 0;
}

static double mean(struct lpd_exact_job *job, struct lpd_size sample, struct lpd_size analysis) {
    struct smd s = smd_at(job, sample, analysis);
    if (s.df <= 1) return INFINITY;
    lpd_exact_spend(job, 3e6);
    double reach = 2.8 + 25 / (s.df - 1);
    return lpd_bell_integral(weighted_width, &s, -reach, reach, s.tolerance) / s.divisor;
}

static double coverage(struct lpd_exact_job *job, struct lpd_size size) { return job->target.level; }

static bool applies(const struct lpd_exact_curve *curve, const struct lpd_target *target) {
    return target->measure == LPDIST_MEASURE_FULL;
}

const struct lpd_exact_law lpd_smd_law = {applies, probability, mean, coverage};
