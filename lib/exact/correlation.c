/* Fisher's interval of a correlation. Its length falls as |v| grows, where v = r / sqrt(1 - r^2) is distributed as
 * (Z + theta chi(n - 1)) / chi(n - 2), and theta is the v of rho. So the divisor of v goes with the sample, and the
 * rest with the analysis. Given the first chi-square's share of the sum of the two, what is left is Student's t. */
#include "exact/law.h"

#include "numeric/distribution.h"

#include <math.h>

/* Coverage stays above this share of the level at every n and rho, as the tests check. */
#define COVERAGE_FLOOR 0.8

struct correlation {
    double theta, above, below; /* the degrees of freedom of the two chi variables */
    double margin;              /* on Fisher's scale */
    double least;               /* the v whose tail is wanted */
    double centre, slope;       /* given the share, v = centre + slope x t */
    double sinh_twice, cosh_squared, tolerance;
};

static struct correlation correlation_at(const struct lpd_exact_job *job, struct lpd_size sample,
                                         struct lpd_size analysis) {
    double margin = -lpdist_normal_quantile((1 - job->target.level) / 2) / sqrt(analysis.n1 - 3);
    return (struct correlation){.theta = sinh(atanh(job->curve->effect)),
                                .above = analysis.n1 - 1,
                                .below = sample.n1 - 2,
                                .margin = margin,
                                .sinh_twice = sinh(2 * margin),
                                .cosh_squared = cosh(margin) * cosh(margin),
                                .tolerance = lpd_mean_tolerance(job)};
}

static double tail_given_share(double share, double rest, void *context) {
    const struct correlation *c = context;
    double df = c->above + c->below, t = sqrt(df) * (c->theta * sqrt(share) - c->least * sqrt(rest));
    return lpd_t_cdf(t, df);
}

/* Pr(from <= v <= to). */
static double between(struct correlation *c, double from, double to) {
    if (from >= to) return 0;
    c->least = from;
    double tail = lpd_beta_mean(tail_given_share, c, c->above / 2, c->below / 2, LPD_EXACT_TOLERANCE);
    c->least = to;
    return tail - lpd_beta_mean(tail_given_share, c, c->above / 2, c->below / 2, LPD_EXACT_TOLERANCE);
}

static double coverage(struct lpd_exact_job *job, struct lpd_size size) {
    struct correlation c = correlation_at(job, size, size);
    return between(&c, sinh(asinh(c.theta) - c.margin), sinh(asinh(c.theta) + c.margin));
}

static double probability(struct lpd_exact_job *job, struct lpd_size sample, struct lpd_size analysis) {
    struct correlation c = correlation_at(job, sample, analysis);
    double squared = c.sinh_twice / job->target.length - c.cosh_squared, least = sqrt(squared);
    if (squared <= 0 || isinf(squared)) return squared <= 0;
    lpd_exact_spend(job, 2e5);
    if (job->target.criterion != LPDIST_CRITERION_GIVEN_COVERAGE) return 1 - between(&c, -least, least);
    if (sample.n1 != analysis.n1)
        return lpd_bound_given_coverage(1 - between(&c, -least, least), COVERAGE_FLOOR * job->target.level, sample,
                                        analysis);
    double from = sinh(asinh(c.theta) - c.margin), to = sinh(asinh(c.theta) + c.margin);
    return 1 - between(&c, fmax(from, -least), fmin(to, least)) / between(&c, from, to);
}

/* The length at t = sinh(y), times the density of y but for its constant. */
static double weighted_length(double y, void *context) {
    const struct correlation *c = context;
    double df = c->above + c->below, t = sinh(y), v = c->centre + c->slope * t;
    return sqrt(1 + t * t) * exp(-(df + 1) / 2 * log1p(t * t / df)) * c->sinh_twice / (v * v + c->cosh_squared);
}

static double mean_given_share(double share, double rest, void *context) {
    struct correlation *c = context;
    double df = c->above + c->below, reach = 2.7 + 25 / df;
    c->centre = c->theta * sqrt(share / rest);
    c->slope = 1 / sqrt(df * rest);
    return lpd_bell_integral(weighted_length, c, -reach, reach, c->tolerance);
}

static double mean(struct lpd_exact_job *job, struct lpd_size sample, struct lpd_size analysis) {
    struct correlation c = correlation_at(job, sample, analysis);
    lpd_exact_spend(job, 1e6);
    return lpd_t_density(0, c.above + c.below) *
           lpd_beta_mean(mean_given_share, &c, c.above / 2, c.below / 2, c.tolerance);
}

static bool applies(const struct lpd_exact_curve *curve, const struct lpd_target *target) {
    return target->measure == LPDIST_MEASURE_FULL;
}

const struct lpd_exact_law lpd_correlation_law = {applies, probability, mean, coverage};
