/* Fisher (1928, Proceedings of the Royal Society A 121, 654-673) found the distribution. It is a mixture: with k
 * predictors R-squared is beta(k/2 + J, (n - k - 1)/2), where J is negative binomial with shape (n - 1)/2 and odds
 * rho^2 / (1 - rho^2). */
#include "numeric/multiple_correlation.h"

#include "numeric/distribution.h"
#include "numeric/quadrature.h"
#include "numeric/root.h"

#include <math.h>

#define SDS_BELOW 8       /* J has next to no mass further below its mean than this */
#define SDS_ABOVE 35      /* nor further above, even when its shape is least */
#define NEGLIGIBLE 1e-16  /* a term of the sum */
#define WIDEST_SUM 1000   /* the SD of J from which an integral is quicker than the sum, and as good */
#define INTEGRAL_TOLERANCE 1e-10
#define LARGEST_Z 18      /* on Fisher's scale; beyond it, rho rounds to 1 */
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

/* Each mass and each beta probability follows from the one before. */
static double sum_terms(const struct mixture *m, double first, double mean) {
    double shape = m->a + m->b;
    double mass = mass_at(m, first);
    double probability = lpd_beta_cdf(m->x, m->a + first, m->b);
    double fall = lpd_beta_density(m->x, m->a + first, m->b) * m->x * (1 - m->x) / (m->a + first);
    double sum = 0;
    for (double j = first; (j <= mean || mass > NEGLIGIBLE) && probability > NEGLIGIBLE; j++) {
        sum += mass * probability;
        probability -= fall;
        fall *= m->x * (shape + j) / (m->a + j + 1);
        mass *= m->rho_squared * (shape + j) / (j + 1);
    }
    return sum;
}

double lpd_r_squared_cdf(double x, double n, double predictors, double rho_squared) {
    struct mixture m = {x, predictors / 2, (n - predictors - 1) / 2, rho_squared};
    if (rho_squared == 0) return lpd_beta_cdf(x, m.a, m.b);
    double mean = (m.a + m.b) * rho_squared / (1 - rho_squared);
    double sd = sqrt(mean / (1 - rho_squared));
    double first = fmax(floor(mean - SDS_BELOW * sd), 0);
    if (sd < WIDEST_SUM) return sum_terms(&m, first, mean);
    return lpd_integrate(term_at, &m, first - 0.5, mean, INTEGRAL_TOLERANCE) +
           lpd_integrate(term_at, &m, mean, mean + SDS_ABOVE * sd, INTEGRAL_TOLERANCE);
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
