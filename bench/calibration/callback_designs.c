/* Processes made to be hard. Each draws its length directly, so that n may be large, and has a closed-form curve. */
#include "calibration.h"

#include "numeric/distribution.h"

#include <math.h>

#define Z 1.959963984540054

/* Student's interval, for data with SD p[0]. */
static double t_factor(double n) {
    static _Thread_local double last_n, factor;
    if (n != last_n) factor = 2 * lpdist_t_quantile(0.975, n - 1) / sqrt(n * (n - 1));
    last_n = n;
    return factor;
}

static double t_draw(lpdist_rng *rng, double n, const double *p) {
    return p[0] * t_factor(n) * sqrt(lpdist_rng_gamma(rng, (n - 1) / 2, 0.5));
}

static double t_curve(double n, double length, const double *p) {
    return lpd_chisq_cdf(pow(length / p[0] / t_factor(n), 2), n - 1);
}

/* The same, but a share p[1] exp(-n p[2]) of fits fail. */
static double failing_draw(lpdist_rng *rng, double n, const double *p) {
    return lpdist_rng_uniform(rng) < p[1] * exp(-n * p[2]) ? NAN : t_draw(rng, n, p);
}

static double failing_curve(double n, double length, const double *p) {
    return (1 - p[1] * exp(-n * p[2])) * t_curve(n, length, p);
}

/* The same, but with probability p[1] the SD is p[2] times as large. */
static double mixed_draw(lpdist_rng *rng, double n, const double *p) {
    return t_draw(rng, n, p) * (lpdist_rng_uniform(rng) < p[1] ? p[2] : 1);
}

static double mixed_curve(double n, double length, const double *p) {
    return (1 - p[1]) * t_curve(n, length, p) + p[1] * (p[2] > 0 ? t_curve(n, length / p[2], p) : 1);
}

/* The same, rounded up to a multiple of p[1]. */
static double rounded_draw(lpdist_rng *rng, double n, const double *p) { return p[1] * ceil(t_draw(rng, n, p) / p[1]); }

/* A lognormal length, with a median that is some function of n, and log SD p[0]. */
#define LOGNORMAL(name, median)                                                                                        \
    static double name##_draw(lpdist_rng *rng, double n, const double *p) {                                            \
        return (median)*exp(lpdist_rng_normal(rng, 0, p[0]));                                                          \
    }                                                                                                                  \
    static double name##_curve(double n, double length, const double *p) {                                             \
        return p[0] > 0 ? lpd_normal_cdf(log(length / (median)) / p[0]) : (median) <= length;                          \
    }

LOGNORMAL(power, pow(n + p[2], -p[1]))
LOGNORMAL(floor, sqrt(p[1] + 1 / n))
LOGNORMAL(jump, (n < p[1] ? p[2] : 1) / sqrt(n))
LOGNORMAL(hump, sqrt(n) / (n + p[1]))
LOGNORMAL(blocks, 1 / sqrt(1 + p[1] * floor(n / p[1])))

/* The interval between two order statistics for the median of uniform data. Its length is continuous, but the number of
 * spacings that it spans goes up by fits and starts. */
static double spacings(double n) { return n + 1 - 2 * floor((n + 1 - Z * sqrt(n)) / 2); }

static double median_draw(lpdist_rng *rng, double n, const double *p) {
    return spacings(n) > n ? INFINITY : lpdist_rng_beta(rng, spacings(n), n + 1 - spacings(n));
}

static double median_curve(double n, double length, const double *p) {
    return spacings(n) > n ? 0 : lpd_beta_cdf(length, spacings(n), n + 1 - spacings(n));
}

/* Wald's interval for a Poisson rate of p[0], blurred by a relative error of p[1], as by a sampler. */
static double wald_draw(lpdist_rng *rng, double n, const double *p) {
    return 2 * Z * sqrt((double)lpdist_rng_poisson(rng, n * p[0])) / n * exp(lpdist_rng_normal(rng, 0, p[1]));
}

static double wald_curve(double n, double length, const double *p) {
    double most = pow(length * n / (2 * Z), 2), sum = 0;
    if (p[1] == 0) return lpd_poisson_cdf((int64_t)most, n * p[0]);
    for (int64_t x = 0; x < 2 * fmin(most, n * p[0]) + 30; x++)
        sum += lpd_poisson_mass(x, n * p[0]) * lpd_normal_cdf(log(most / x) / (2 * p[1]));
    return sum;
}

#define PROCESS(name, ...)                                                                                             \
    name##_draw, name##_curve, { __VA_ARGS__ }

const struct known callback_designs[] = {
    {"t interval, tiny n", 8, 0.8, PROCESS(t, 1)},
    {"t interval, n in millions", 0.0025, 0.8, PROCESS(t, 1), .two_point = true},
    {"t interval, low q", 0.1, 0.05, PROCESS(t, 1), .two_point = true},
    {"t interval, high q", 0.1, 0.95, PROCESS(t, 1), .two_point = true},
    {"t interval, extreme q", 0.1, 0.999, PROCESS(t, 1)},
    {"t interval, SD 1e-200", 1e-201, 0.8, PROCESS(t, 1e-200), .two_point = true},
    {"t interval, SD 1e200", 1e199, 0.8, PROCESS(t, 1e200), .two_point = true},
    {"10% of fits fail", 0.1, 0.8, PROCESS(failing, 1, 0.1)},
    {"18.5% of fits fail", 0.1, 0.8, PROCESS(failing, 1, 0.185)},
    {"failures decide n", 1, 0.9, PROCESS(failing, 1, 1, 0.005)},
    {"10% of lengths infinite", 0.2, 0.8, PROCESS(mixed, 1, 0.1, INFINITY)},
    {"30% of lengths 0", 0.2, 0.8, PROCESS(mixed, 1, 0.3, 0)},
    {"two SDs, q above the plateau", 0.5, 0.8, PROCESS(mixed, 1, 0.25, 3)},
    {"two SDs, q just under the plateau", 0.5, 0.73, PROCESS(mixed, 1, 0.25, 3)},
    {"lognormal design prior, log SD 1", 0.1, 0.8, PROCESS(power, 1, 0.5)},
    {"lognormal design prior, log SD 2", 0.1, 0.9, PROCESS(power, 2, 0.5)},
    {"lognormal design prior, extreme q", 0.5, 0.999, PROCESS(power, 1, 0.5)},
    {"length falls as n^(-1/5)", 0.2, 0.8, PROCESS(power, 0.2, 0.2)},
    {"length falls as 1/n", 0.002, 0.8, PROCESS(power, 0.5, 1)},
    {"prior worth 5,000 units", 0.014, 0.8, PROCESS(power, 0.01, 0.5, 5000)},
    {"length levels off near the target", 0.32, 0.8, PROCESS(floor, 0.05, 0.09)},
    {"length rises before it falls", 0.03, 0.8, PROCESS(hump, 0.1, 100)},
    {"length halves at n = 500", 0.06, 0.8, PROCESS(jump, 0.1, 500, 2)},
    {"length drops 5% at n = 500", 0.05, 0.8, PROCESS(jump, 0.1, 500, 1.05)},
    {"only full blocks of 10 count", 0.075, 0.8, PROCESS(blocks, 0.05, 10)},

    {"constant length", 0.03, 0.8, PROCESS(power, 0, 0.5), .teeth = true},
    {"lengths rounded to 1/64", 0.25, 0.8, rounded_draw, t_curve, {1, 1 / 64.0}, .teeth = true},
    {"Wald, rate 0.001", 0.002, 0.9, PROCESS(wald, 0.001), .teeth = true},
    {"Wald, rate 0.1, low q", 0.1, 0.05, PROCESS(wald, 0.1), .teeth = true},
    {"Wald, rate 0.1, extreme q", 0.1, 0.999, PROCESS(wald, 0.1), .teeth = true},
    {"Wald, rate 0.02, blurred 1%", 0.05, 0.8, PROCESS(wald, 0.02, 0.01), .teeth = true},
    {"Wald, rate 1, n in millions", 0.003, 0.8, PROCESS(wald, 1), .teeth = true},
    {"order statistics for a median", 0.35, 0.8, PROCESS(median, 0), .teeth = true},
    {"order statistics for a median", 0.1, 0.8, PROCESS(median, 0), .teeth = true},
    {0},
};
