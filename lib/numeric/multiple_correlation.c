/* Fisher (1928, Proceedings of the Royal Society A 121, 654-673) found the distribution. With k predictors, let
 * a = k / 2 and b = (n - k - 1) / 2. The odds of R-squared are then Gamma(a + J) / Gamma(b), where J is negative
 * binomial with shape a + b and odds rho^2 / (1 - rho^2).
 *
 * J is spread widely when rho^2 is near 1. But Gamma(a + J) has the moment generating function of
 * Gamma(a + K) / (1 - rho^2), where K is binomial(b, rho^2). If b is not whole, K takes the values b, b - 1, ..., and
 * the series is in error by about (1 - rho^2)^b. */
#include "numeric/multiple_correlation.h"

#include "numeric/distribution.h"
#include "numeric/quadrature.h"
#include "numeric/root.h"

#include <math.h>
#include <stdbool.h>

#define SDS_BELOW 8      /* J has next to no mass further below its mean than this */
#define SDS_ABOVE 35     /* nor further above, even when its shape is least */
#define SKEWED_TAIL 12   /* the values that K's lower tail may reach beyond as many SDs */
#define NEGLIGIBLE 1e-14 /* a term of a sum */
#define WIDEST_SUM 1000  /* the SD of J from which an integral is quicker than the sum; its error is 1 / SD^2 */
#define INTEGRAL_TOLERANCE 1e-7
#define LARGEST_Z 18 /* on Fisher's scale; beyond it, rho rounds to 1 */
#define Z_TOLERANCE 1e-10

struct mixture {
    double x, a, b; /* the beta distribution's argument, and its shapes when J is 0; they add up to J's shape */
    double rho_squared;
};

/* Pr(J = j), in a form that j need not be whole for. */
static double mass_at(const struct mixture *m, double j) {
    double shape = m->a + m->b;
    return lpd_beta_density(m->rho_squared, j + 1, shape) * (1 - m->rho_squared) / (j + shape);
}

static double term_at(double j, void *context) {
    const struct mixture *m = context;
    return mass_at(m, j) * lpd_beta_cdf(m->x, m->a + j, m->b);
}

/* A count's distribution from some value on: Pr(j + 1) / Pr(j) = slope x (origin + j) / (j + 1). */
struct count {
    double first, mass, mean;
    double slope, origin;
};

/* The mean of Pr(beta(a + count, b) <= x). Each mass and each probability follows from the one before. */
static double sum_terms(struct count count, double x, double a, double b) {
    double j = count.first;
    double probability = lpd_beta_cdf(x, a + j, b);
    double fall = lpd_beta_density(x, a + j, b) * x * (1 - x) / (a + j);
    double sum = 0;
    while ((j <= count.mean || count.mass > NEGLIGIBLE) && probability > NEGLIGIBLE) {
        sum += count.mass * probability;
        probability -= fall;
        fall *= x * (a + b + j) / (a + j + 1);
        count.mass *= count.slope * (count.origin + j) / (j + 1);
        j++;
    }
    return sum;
}

static double by_binomial(const struct mixture *m) {
    double rest = 1 - m->rho_squared;
    double odds = m->rho_squared / rest;
    double sd = sqrt(m->b * m->rho_squared * rest);
    double first = m->b - floor(fmin(m->b * rest + SDS_BELOW * sd + SKEWED_TAIL, m->b));
    double mass = lpd_beta_density(m->rho_squared, first + 1, m->b - first + 1) / (m->b + 1);
    struct count k = {first, mass, m->b * m->rho_squared, -odds, -m->b};
    return sum_terms(k, rest * m->x / (1 - m->x + rest * m->x), m->a, m->b);
}

static double by_negative_binomial(struct mixture *m) {
    double shape = m->a + m->b;
    double mean = shape * m->rho_squared / (1 - m->rho_squared);
    double sd = sqrt(mean / (1 - m->rho_squared));
    double first = fmax(floor(mean - SDS_BELOW * sd), 0);
    struct count j = {first, mass_at(m, first), mean, m->rho_squared, shape};
    if (sd < WIDEST_SUM) return sum_terms(j, m->x, m->a, m->b);
    return lpd_integrate(term_at, m, first - 0.5, mean, INTEGRAL_TOLERANCE) +
           lpd_integrate(term_at, m, mean, mean + SDS_ABOVE * sd, INTEGRAL_TOLERANCE);
}

double lpd_r_squared_cdf(double x, double n, double predictors, double rho_squared) {
    struct mixture m = {x, predictors / 2, (n - predictors - 1) / 2, rho_squared};
    if (rho_squared == 0) return lpd_beta_cdf(x, m.a, m.b);
    bool binomial_holds = m.b == floor(m.b) || m.b * log1p(-rho_squared) < log(NEGLIGIBLE);
    return binomial_holds ? by_binomial(&m) : by_negative_binomial(&m);
}

struct equation {
    double x, n, predictors;
    double probit; /* of the probability that is sought */
};

static double rho_squared_at(double z) { return tanh(z) * tanh(z); }

/* Fisher's z and the probit make the equation nearly linear. It falls as z rises. */
static double excess(double z, void *context) {
    const struct equation *e = context;
    double probability = lpd_r_squared_cdf(e->x, e->n, e->predictors, rho_squared_at(z));
    return lpdist_normal_quantile(fmin(probability, 1)) - e->probit;
}

static double se_of_z(const struct equation *e) { return 1 / sqrt(e->n - e->predictors - 1); }

static double rough_z(const struct equation *e) {
    double adjusted = fmax(1 - (1 - e->x) * (e->n - 1) / (e->n - e->predictors - 1), 0);
    return fmin(fmax(atanh(sqrt(adjusted)) - e->probit * se_of_z(e), 0), LARGEST_Z);
}

double lpd_r_squared_rough_limit(double x, double n, double predictors, double p) {
    return rho_squared_at(rough_z(&(struct equation){x, n, predictors, lpdist_normal_quantile(p)}));
}

double lpd_r_squared_limit(double x, double n, double predictors, double p) {
    if (x <= 0 || x >= 1) return x;
    struct equation e = {x, n, predictors, lpdist_normal_quantile(p)};

    /* Step outward from the rough limit until the root is passed. */
    double from = rough_z(&e);
    double at_from = excess(from, &e);
    double step = copysign(se_of_z(&e) / 4, at_from);
    for (;;) {
        double to = fmin(fmax(from + step, 0), LARGEST_Z);
        if (to == from) return to > 0 ? 1 : 0;
        double at_to = excess(to, &e);
        if (!(at_to * at_from > 0))
            return rho_squared_at(lpd_root_between(excess, &e, from, at_from, to, at_to, Z_TOLERANCE));
        from = to;
        at_from = at_to;
        step *= 2;
    }
}
