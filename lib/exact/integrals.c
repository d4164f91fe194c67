#include "exact/integrals.h"

#include "numeric/distribution.h"
#include "numeric/quadrature.h"

#include <math.h>

#define FIRST_STEP 0.8
#define MAX_HALVINGS 5
#define CHANGE_OVER_ERROR 100 /* halving the step about squares the error, so the last change is far more than it */
#define ROUNDING 1e-15

#define LEAST_LOG_DENSITY (-50) /* against that at the mode */
#define NORMAL_REACH 8.5        /* the SDs within which a normal variable lies, to rounding */
#define EXPONENTIAL_REACH 36    /* likewise, the means for an exponential one */

/* The trapezium rule, whose error falls faster than any power of the step for such an f. */
double lpd_bell_integral(lpd_function *f, void *context, double from, double to, double tolerance) {
    int steps = (int)ceil((to - from) / FIRST_STEP);
    double step = (to - from) / steps;
    double sum = 0;
    for (int i = 1; i < steps; i++) sum += f(from + i * step, context);

    for (int halvings = 0; halvings < MAX_HALVINGS; halvings++) {
        double between = 0;
        for (int i = 0; i < steps; i++) between += f(from + (i + 0.5) * step, context);
        double change = fabs(between - sum) * step / 2;
        sum += between;
        if (change <= CHANGE_OVER_ERROR * tolerance * fabs(sum) * step / 2 + ROUNDING) return sum * step / 2;
        steps *= 2;
        step /= 2;
    }
    return lpd_integrate(f, context, from, to, tolerance);
}

/* The logit of B is log(a / b) + sd x y. Its tails are exponential, so y = sinh(v) brings them in. */
struct beta_integrand {
    lpd_share_function *f;
    void *context;
    double a, b, sd;
};

/* The log density of the logit at this offset from its mode, less that at the mode. It keeps its digits for a < b. */
static double log_density_from_mode(double offset, double a, double b) {
    return a * offset - (a + b) * log1p(a / (a + b) * expm1(offset));
}

static double weighted_value(double v, void *context) {
    const struct beta_integrand *integrand = context;
    double a = integrand->a;
    double b = integrand->b;
    double offset = integrand->sd * sinh(v);
    double log_density = a < b ? log_density_from_mode(offset, a, b) : log_density_from_mode(-offset, b, a);
    if (log_density < LEAST_LOG_DENSITY) return 0;

    double grown = a * exp(offset);
    double share = grown / (grown + b);
    double rest = b / (grown + b);
    return exp(log_density) * cosh(v) * integrand->f(share, rest, integrand->context);
}

double lpd_beta_mean(lpd_share_function *f, void *context, double a, double b, double tolerance) {
    double sd = sqrt(1 / a + 1 / b);
    double smaller = fmin(a, b);
    double mode = smaller / (a + b);
    double height = sd * mode * (1 - mode) * lpd_beta_density(mode, smaller, fmax(a, b));
    double from = -asinh(NORMAL_REACH + EXPONENTIAL_REACH / (a * sd));
    double to = asinh(NORMAL_REACH + EXPONENTIAL_REACH / (b * sd));
    struct beta_integrand integrand = {f, context, a, b, sd};
    return height * lpd_bell_integral(weighted_value, &integrand, from, to, tolerance);
}
