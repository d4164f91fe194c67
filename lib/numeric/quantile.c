/* Every quantile but the normal is found on the scale t of incomplete.h, where the log of either tail is concave and
 * nearly straight far out. Halley's method runs on it inside a bracket, and mostly needs one or two evaluations. */
#include "numeric/distribution.h"
#include "numeric/incomplete.h"
#include "numeric/stirling.h"

#include <float.h>
#include <gsl/gsl_cdf.h>

#define FAR 700.0 /* exp(t) is a normal double up to here */
#define MAX_STEPS 200
#define HUGE_SHAPE 1e40 /* a gamma variable of this shape equals its mean to the last bit */

/* The t at which the lower or upper tail is p, for a beta variable, or for a gamma if b is infinite. */
struct problem {
    double a, b, p;
    bool upper;
};

/* The root is t + rest. Kept apart, they give exp(root) to full precision. */
struct root {
    double t, rest;
};

static double odds_of(struct root root) { return exp(root.t) + (root.rest != 0 ? exp(root.t) * expm1(root.rest) : 0); }

static struct lpd_incomplete evaluate(const struct problem *problem, double t) {
    double odds = exp(t);
    if (isinf(problem->b)) return lpd_incomplete_gamma(odds, problem->a);
    return lpd_incomplete_beta(odds / (1 + odds), 1 / (1 + odds), problem->a, problem->b);
}

/* The density of t lies under the exponentials that it tends to on either side, so their quantiles bound the root,
 * and equal it when it is far out. The gamma's upper bound is Chernoff's. */
static void bracket(const struct problem *problem, double *low, double *high) {
    double a = problem->a, b = problem->b, log_p = log(problem->p), log_q = log1p(-problem->p);
    double below = problem->upper ? log_q : log_p, above = problem->upper ? log_p : log_q;
    if (isinf(b)) {
        *low = (below + lpd_log_factorial(a)) / a;
        *high = log(a + sqrt(-2 * above * a) - above);
    } else {
        *low = (below + lpd_log_scaled_beta(a, b)) / a;
        *high = -(above + lpd_log_scaled_beta(b, a)) / b;
    }
}

static double first_guess(const struct problem *problem, double low, double high) {
    double a = problem->a, b = problem->b, z = gsl_cdf_ugaussian_Pinv(problem->p);
    double scale = isinf(b) ? 1 : b;
    if (z * z < 9 * fmin(a, b) && fmin(a, b) >= 1) { /* Cornish-Fisher */
        double spread = z * sqrt(1 / a + 1 / b);
        return log(a / scale) + (problem->upper ? -spread : spread) - (1 / a - 1 / b) * (z * z + 2) / 6;
    }
    double bend = log((a + 1) / (isinf(b) ? 1 : b + 1));
    if (low < bend - 1 && (!problem->upper || a < 1)) return low;
    return high > bend + 1 && (problem->upper || b < 1) ? high : bend;
}

/* Halley's step from t. *miss is the log of the tail there over the one wanted. */
static double step_from(const struct problem *problem, double t, double *miss) {
    struct lpd_incomplete at = evaluate(problem, t);
    double log_tail = at.log_density + log(at.ratio), rate = 1 / at.ratio;
    if (at.upper != problem->upper) {
        double tail = lpd_incomplete_tail(at, problem->upper);
        log_tail = log(tail);
        rate = exp(at.log_density) / tail;
    }
    if (problem->upper) rate = -rate;
    *miss = log_tail - log(problem->p);
    double newton = -*miss / rate, correction = 1 + newton * (at.slope - rate) / 2;
    return correction > 0.5 && correction < 2 ? newton / correction : newton;
}

/* `t` is a guess, or NaN. */
static struct root solve(struct problem problem, double t) {
    if (problem.p > 0.5) problem = (struct problem){problem.a, problem.b, 1 - problem.p, !problem.upper};
    if (problem.p == 0) return (struct root){problem.upper ? INFINITY : -INFINITY, 0};
    double low, high;
    bracket(&problem, &low, &high);
    if (low < -FAR || high > FAR) return (struct root){low < -FAR ? low : high, 0};
    t = fmin(fmax(isnan(t) ? first_guess(&problem, low, high) : t, low), high);

    double last = INFINITY;
    for (int i = 0; i < MAX_STEPS; i++) {
        double miss, step = step_from(&problem, t, &miss), grain = 2 * DBL_EPSILON * fmax(1, fabs(t));
        if (fabs(step) <= grain || fmax(fabs(miss), fabs(step)) < 1e-5) return (struct root){t, step};
        if ((miss < 0) == problem.upper) high = t;
        else low = t;
        if (high - low <= grain) break;
        if (!(t + step >= low && t + step <= high && fabs(step) < 0.75 * last)) step = (low + high) / 2 - t;
        last = fabs(step);
        t += step;
    }
    return (struct root){t, 0};
}

static bool is_probability(double p) { return p >= 0 && p <= 1; }
static bool is_positive(double x) { return x > 0 && x < INFINITY; }

static double gamma_quantile(double p, double shape, double rate, bool upper) {
    if (!is_probability(p) || !is_positive(shape) || !is_positive(rate)) return NAN;
    if (shape > HUGE_SHAPE && p > 0 && p < 1) return shape / rate;
    struct root root = solve((struct problem){shape, INFINITY, p, upper}, NAN);
    return root.t < -FAR ? exp(root.t - log(rate)) : odds_of(root) / rate;
}

/* The quantile of the ratio of two gamma variables, each over its mean. */
static double ratio_quantile(double p, double a, double b, bool upper) {
    a = fmin(a, HUGE_SHAPE);
    b = fmin(b, HUGE_SHAPE);
    struct root root = solve((struct problem){a, b, p, upper}, NAN);
    return fabs(root.t) > FAR ? exp(root.t + log(b) - log(a)) : odds_of(root) / a * b;
}

static double beta_quantile(double p, double a, double b, bool upper) {
    if (!is_probability(p) || !is_positive(a) || !is_positive(b)) return NAN;
    double odds = odds_of(solve((struct problem){fmin(a, HUGE_SHAPE), fmin(b, HUGE_SHAPE), p, upper}, NAN));
    odds *= fmax(a / HUGE_SHAPE, 1) / fmax(b / HUGE_SHAPE, 1);
    return odds < 1 ? odds / (1 + odds) : 1 - 1 / (1 + odds);
}

double lpdist_normal_quantile(double p) { return is_probability(p) ? gsl_cdf_ugaussian_Pinv(p) : NAN; }

/* Fisher's expansion of a t quantile about the normal one, z. */
static double t_expansion(double z, double df) {
    double s = z * z, r = 1 / df;
    double first = (s + 1) / 4, second = ((5 * s + 16) * s + 3) / 96, third = (((3 * s + 19) * s + 17) * s - 15) / 384;
    double fourth = ((((79 * s + 776) * s + 1482) * s - 1920) * s - 945) / 92160;
    return z + z * r * (first + r * (second + r * (third + r * fourth)));
}

double lpdist_t_quantile(double p, double df) {
    if (!is_probability(p) || !(df > 0)) return NAN;
    double z = gsl_cdf_ugaussian_Pinv(p);
    if (z == 0 || isinf(z)) return z;
    double near = t_expansion(z, df);
    if (df > 600 + 250 * z * z) return near;
    /* T^2 / df is the odds of a Beta(1/2, df/2) variable. */
    double guess = df > 1 + z * z / 4 ? log(near * near / df) : NAN;
    struct root root = solve((struct problem){0.5, fmax(df / 2, DBL_MIN), 2 * fmin(p, 1 - p), true}, guess);
    if (root.t > FAR) return copysign(exp((root.t + log(df)) / 2), z);
    return copysign(odds_of((struct root){root.t / 2, root.rest / 2}) * sqrt(df), z);
}

/* Half of the smallest double would round to 0. */
static double half(double df) { return df == DBL_TRUE_MIN ? df : df / 2; }

double lpdist_f_quantile(double p, double df1, double df2) {
    return is_probability(p) && df1 > 0 && df2 > 0 ? ratio_quantile(p, half(df1), half(df2), false) : NAN;
}

double lpdist_gamma_quantile(double p, double shape, double rate) { return gamma_quantile(p, shape, rate, false); }

double lpdist_chisq_quantile(double p, double df) { return gamma_quantile(p, half(df), 0.5, false); }
double lpdist_beta_quantile(double p, double a, double b) { return beta_quantile(p, a, b, false); }
double lpd_gamma_tail_quantile(double p, double shape) { return gamma_quantile(p, shape, 1, true); }
double lpd_beta_tail_quantile(double p, double a, double b) { return beta_quantile(p, a, b, true); }
