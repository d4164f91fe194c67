#include "exact/law.h"

#include "numeric/distribution.h"
#include "numeric/quadrature.h"

#include <math.h>

#define MAX_WORK 4e9

bool lpd_exact_applies(const struct lpd_exact_curve *curve, const struct lpd_target *target) {
    if (target->conditions || target->measure > LPDIST_MEASURE_RELATIVE ||
        target->criterion > LPDIST_CRITERION_MEAN_LENGTH)
        return false;
    return curve->law->applies(curve, target);
}

bool lpd_exact_spend(struct lpd_exact_job *job, double work) {
    job->work += work;
    if (job->work > MAX_WORK) job->status = LPDIST_ERR_LIMIT;
    return job->status == LPDIST_OK;
}

double lpd_bound_given_coverage(double probability, double coverage, struct lpd_size sample, struct lpd_size analysis) {
    if (probability == 0 || probability == 1) return probability;
    if (!(coverage > 0)) return NAN;
    return lpd_total(sample) > lpd_total(analysis) ? 1 - (1 - probability) / coverage : probability / coverage;
}

/* Halving the trapezium rule's step about squares its error, so the last change is far more than the error left. */
double lpd_bell_integral(lpd_function *f, void *context, double from, double to, double tolerance) {
    int count = (int)ceil((to - from) / 0.8);
    double step = (to - from) / count, sum = 0;
    for (int i = 1; i < count; i++) sum += f(from + i * step, context);
    for (int halvings = 0; halvings < 5; halvings++, count *= 2, step /= 2) {
        double between = 0;
        for (int i = 0; i < count; i++) between += f(from + (i + 0.5) * step, context);
        double change = fabs(between - sum) * step / 2;
        sum += between;
        if (change <= 100 * tolerance * fabs(sum) * step / 2 + 1e-15) return sum * step / 2;
    }
    return lpd_integrate(f, context, from, to, tolerance);
}

/* The logit of B is log(a / b) + sd x y. Its tails are exponential, so y = sinh(v) brings them in. */
struct beta_integrand {
    double (*f)(double share, double rest, void *context);
    void *context;
    double a, b, sd;
};

static double beta_integrand(double v, void *context) {
    const struct beta_integrand *it = context;
    double a = it->a, b = it->b, logit = it->sd * sinh(v), grown = a * exp(logit);
    double log_density = a < b ? a * logit - (a + b) * log1p(a / (a + b) * expm1(logit))
                               : -b * logit - (a + b) * log1p(b / (a + b) * expm1(-logit));
    if (log_density < -50) return 0;
    return exp(log_density) * cosh(v) * it->f(grown / (grown + b), b / (grown + b), it->context);
}

double lpd_beta_mean(double (*f)(double share, double rest, void *context), void *context, double a, double b,
                     double tolerance) {
    struct beta_integrand it = {f, context, a, b, sqrt(1 / a + 1 / b)};
    double small = fmin(a, b), large = fmax(a, b), mode = small / (a + b);
    double scale = it.sd * mode * (1 - mode) * lpd_beta_density(mode, small, large);
    double from = -asinh(8.5 + 36 / (a * it.sd)), to = asinh(8.5 + 36 / (b * it.sd));
    return scale * lpd_bell_integral(beta_integrand, &it, from, to, tolerance);
}
