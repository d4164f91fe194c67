/* Lengths that grow with a sum of squares of normal data. The squares come from the sample's size, and the factor that
 * turns them into a length from the analysis'. */
#include "exact/law.h"

#include "numeric/distribution.h"
#include "numeric/noncentral_t.h"
#include "numeric/quadrature.h"

#include <math.h>

/* The question Pr(variance x squares <= s^2 x bound), with s from the SD's prior. */
struct question {
    struct lpd_squares squares;
    double bound, pilot_df;
    double t;       /* given coverage: the critical value of Student's interval */
    bool one_sided; /*   ... */
};

/* Pr(chi-square(df) x variance / s^2 <= bound). Under a pilot, that is a ratio of two chi-squares. */
static double scaled_cdf(double bound, double df, double pilot_df) {
    if (isinf(pilot_df)) return lpd_chisq_cdf(bound, df);
    if (bound <= 0) return 0;
    return bound < pilot_df ? lpd_beta_cdf(bound / (bound + pilot_df), df / 2, pilot_df / 2)
                            : lpd_beta_tail(pilot_df / (bound + pilot_df), pilot_df / 2, df / 2);
}

/* The first chi-square's share of the sum of the two is independent of that sum. */
static double given_share(double share, double rest, void *context) {
    const struct question *q = context;
    return scaled_cdf(q->bound / (share + q->squares.weight * rest), q->squares.df + q->squares.df2, q->pilot_df);
}

static double given_normal(double z, void *context) {
    const struct question *q = context;
    double shifted = z + q->squares.shift;
    return lpd_normal_density(z) * lpd_chisq_cdf(q->bound - q->squares.weight * shifted * shifted, q->squares.df);
}

static double squares_cdf(struct question *q) {
    const struct lpd_squares *s = &q->squares;
    if (s->df2 == 0) return scaled_cdf(q->bound, s->df, q->pilot_df);
    if (s->shift == 0 && s->df == 0) return scaled_cdf(q->bound / s->weight, s->df2, q->pilot_df);
    if (s->shift == 0) return lpd_beta_mean(given_share, q, s->df / 2, s->df2 / 2, LPD_EXACT_TOLERANCE);

    double reach = sqrt(q->bound / s->weight), from = fmax(-8, -reach - s->shift), to = fmin(8, reach - s->shift);
    if (from >= to) return 0;
    if (s->df == 0) return lpd_normal_cdf(to) - lpd_normal_cdf(from);
    return lpd_integrate(given_normal, q, from, to, LPD_EXACT_TOLERANCE);
}

/* The density of the root of the squares, times the probability that the interval is then short enough and covers. */
static double short_and_covering(double root, void *context) {
    const struct question *q = context;
    double df = q->squares.df, squares = root * root;
    double fits = isinf(q->pilot_df) ? 1 : lpd_chisq_tail(q->pilot_df * squares / q->bound, q->pilot_df);
    double misses = isnan(q->t) ? 0 : lpd_normal_tail(q->t * root / sqrt(df)) * (q->one_sided ? 1 : 2);
    return 2 * root * lpd_chisq_density(squares, df) * fits * (1 - misses);
}

static double cdf_given_coverage(struct question *q, enum lpd_pivot pivot, const struct lpd_target *target) {
    double df = q->squares.df, tail = (1 - lpd_two_sided_level(target)) / 2;
    double from = fmax(1e-100, sqrt(df) - 7), to = sqrt(df) + 7; /* the root's square must not underflow */
    q->one_sided = lpd_one_sided(target);
    q->t = pivot == LPD_T_PIVOT ? -lpdist_t_quantile(tail, df) : NAN;
    if (pivot == LPD_CHISQ_PIVOT && target->measure != LPDIST_MEASURE_LOWER)
        from = sqrt(lpdist_chisq_quantile(tail, df));
    if (pivot == LPD_CHISQ_PIVOT && target->measure != LPDIST_MEASURE_UPPER)
        to = sqrt(2 * lpd_gamma_tail_quantile(tail, df / 2));
    to = fmin(to, sqrt(q->bound) * (1 + 7 / sqrt(q->pilot_df)));
    return from < to ? lpd_integrate(short_and_covering, q, from, to, LPD_EXACT_TOLERANCE) / target->level : 0;
}

/* The estimate is se x (Z + signal). A larger signal only helps, so it goes with the analysis. */
static double relative_probability(const struct lpd_exact_job *job, struct lpd_size sample, struct lpd_size analysis) {
    const struct lpd_exact_squares *law = &job->curve->squares;
    struct lpd_squares at = law->squares(job->curve->context, analysis);
    double df = law->squares(job->curve->context, sample).df;
    double factor = law->factor(job->curve->context, &job->target, analysis);
    if (factor == 0) return 1;
    double least = factor * pow(law->sd.s * sqrt(df), 2 * law->power) / at.se / job->target.length;
    double signal = at.centre / at.se;
    if (isinf(least)) return 0;
    if (law->power == 0) return lpd_normal_cdf(signal - least) + lpd_normal_cdf(-signal - least);
    return lpd_noncentral_t_cdf(-least, df, signal) + lpd_noncentral_t_cdf(-least, df, -signal);
}

/* Only an estimate that is independent of the squares has a standard error here; the factor deals with any other. */
static bool over_normal_estimate(const struct lpd_exact_curve *curve, const struct lpd_target *target) {
    return target->measure == LPDIST_MEASURE_RELATIVE && curve->squares.pivot != LPD_CHISQ_PIVOT;
}

static double probability(struct lpd_exact_job *job, struct lpd_size sample, struct lpd_size analysis) {
    const struct lpd_exact_squares *law = &job->curve->squares;
    if (over_normal_estimate(job->curve, &job->target)) return relative_probability(job, sample, analysis);
    double factor = law->factor(job->curve->context, &job->target, analysis);
    if (law->power == 0 || factor == 0) return factor <= job->target.length;

    double ratio = job->target.length / factor / pow(law->sd.s, 2 * law->power);
    struct question q = {.squares = law->squares(job->curve->context, sample),
                         .bound = pow(ratio, 1 / law->power) - law->offset / law->sd.s / law->sd.s,
                         .pilot_df = law->sd.df};
    if (!(q.bound > 0) || isinf(q.bound)) return q.bound > 0;
    lpd_exact_spend(job, 2e4);
    if (job->target.criterion != LPDIST_CRITERION_GIVEN_COVERAGE || law->pivot == LPD_FREE_PIVOT)
        return squares_cdf(&q);
    return cdf_given_coverage(&q, law->pivot, &job->target);
}

/* Gamma(x + 1/2) / Gamma(x). */
static double half_step(double x) { return exp(log(M_PI) / 2 - lpd_log_beta(x, 0.5)); }

/* E sqrt(Y) is the integral over t > 0 of (1 - E exp(-t Y)) t^(-3/2) / (2 sqrt(pi)), and here E exp(-t Y) has a closed
 * form. In log t the integrand is analytic and dies away at both ends, where the trapezium rule is exact to rounding.
 */
static double mean_root(const struct lpd_squares *s, double offset) {
    const double step = 0.3;
    double noncentral = s->weight * s->shift * s->shift, mean = offset + s->df + s->weight * s->df2 + noncentral;
    double sum = 0;
    for (int i = -200; i <= 200; i++) {
        double u = exp(i * step), t = u / mean, second = 2 * s->weight * t;
        double exponent = t * offset + (s->df * log1p(2 * t) + s->df2 * log1p(second)) / 2;
        sum -= expm1(-exponent - t * noncentral / (1 + second)) / sqrt(u);
    }
    return sqrt(mean) * sum * step / (2 * sqrt(M_PI));
}

/* The offset of a conjugate prior, pilot_df x s^2, turns the whole into the reciprocal of a beta variable. */
static bool conjugate(const struct lpd_exact_squares *law) {
    return fabs(law->offset / law->sd.s / law->sd.s / law->sd.df - 1) < 1e-14;
}

static double mean(struct lpd_exact_job *job, struct lpd_size sample, struct lpd_size analysis) {
    const struct lpd_exact_squares *law = &job->curve->squares;
    struct lpd_squares squares = law->squares(job->curve->context, sample);
    double s = law->sd.s, nu = law->sd.df, factor = law->factor(job->curve->context, &job->target, analysis);
    if (law->power == 0) return factor;
    if (law->power == 1) return factor * s * s * squares.df / (1 - 2 / nu);
    if (isinf(nu)) return factor * s * mean_root(&squares, law->offset / s / s);

    double mean_sd = s * sqrt(nu / 2) / half_step((nu - 1) / 2);
    return factor * mean_sd *
           (conjugate(law) ? M_SQRT2 * half_step((squares.df + nu - 1) / 2) : mean_root(&squares, 0));
}

static double coverage(struct lpd_exact_job *job, struct lpd_size size) {
    const struct lpd_exact_squares *law = &job->curve->squares;
    if (law->pivot == LPD_NO_PIVOT) return law->coverage ? law->coverage(job->curve->context, &job->target, size) : NAN;
    return law->factor(job->curve->context, &job->target, size) == 0 ? 1 : job->target.level;
}

static bool applies(const struct lpd_exact_curve *curve, const struct lpd_target *target) {
    const struct lpd_exact_squares *law = &curve->squares;
    if (over_normal_estimate(curve, target))
        return target->criterion == LPDIST_CRITERION_LENGTH && isinf(law->sd.df) && law->pivot != LPD_NO_PIVOT;
    if (target->criterion == LPDIST_CRITERION_GIVEN_COVERAGE) return law->pivot != LPD_NO_PIVOT;
    return target->criterion == LPDIST_CRITERION_LENGTH || law->offset == 0 || isinf(law->sd.df) || conjugate(law);
}

const struct lpd_exact_law lpd_squares_law = {applies, probability, mean, coverage};
