#include "exact/count.h"

#include "exact/integrals.h"
#include "numeric/distribution.h"
#include "numeric/incomplete.h"
#include "numeric/quadrature.h"

#include <math.h>

#define LOG_TAIL 30.0         /* -log(LPD_NEGLIGIBLE), rounded up */
#define EDGE 40               /* the counts at each end that lpd_count_mean sums one by one */
#define FEW_COUNTS (4 * EDGE) /* a window that it sums whole */
#define NORMAL_REACH 8        /* the SDs within which a normal variable lies, to rounding */
#define CDF_WORK 500.0
#define INTEGRAL_WORK 5e4
#define TERM_WORK 2.0

static double events_in_population(const struct lpd_count *count) { return round(count->rate * count->population); }

/* --- Windows --- */

/* How far a count can be from its mean: Bernstein's inequality, solved for a tail of exp(-LOG_TAIL). */
static double reach(const struct lpd_count *count, int64_t n, double rate) {
    const double skew = LOG_TAIL / 3;
    double variance_factor = count->poisson ? 1 : 1 - rate;
    return skew + sqrt(skew * skew + 2 * LOG_TAIL * rate * n * variance_factor);
}

static double least_rate(const struct lpd_count *count) {
    if (!lpd_has_prior(count)) return count->rate;
    if (count->poisson) return lpdist_gamma_quantile(LPD_NEGLIGIBLE, count->a, count->b);
    return lpdist_beta_quantile(LPD_NEGLIGIBLE, count->a, count->b);
}

static double greatest_rate(const struct lpd_count *count) {
    if (!lpd_has_prior(count)) return count->rate;
    if (count->poisson) return lpd_gamma_tail_quantile(LPD_NEGLIGIBLE, count->a) / count->b;
    return lpd_beta_tail_quantile(LPD_NEGLIGIBLE, count->a, count->b);
}

/* The count is no more spread than a binomial one among the units that are drawn, or among those that are left. */
static struct lpd_run finite_window(const struct lpd_count *count, int64_t n) {
    int64_t events = (int64_t)events_in_population(count);
    int64_t left = count->population - n;
    double spread = reach(count, lpd_min(n, left), count->rate);
    struct lpd_run likely = {(int64_t)(n * count->rate - spread), (int64_t)ceil(n * count->rate + spread)};
    return lpd_overlap(likely, (struct lpd_run){lpd_max(events - left, 0), lpd_min(events, n)});
}

struct lpd_run lpd_count_window(const struct lpd_count *count, int64_t n) {
    if (count->population > 0) return finite_window(count, n);
    double least = least_rate(count);
    double greatest = greatest_rate(count);
    double low = fmax(n * least - reach(count, n, least), 0);
    double high = n * greatest + reach(count, n, greatest);
    if (!count->poisson) high = fmin(high, (double)n);
    return (struct lpd_run){(int64_t)low, (int64_t)ceil(high)};
}

/* --- Single counts --- */

/* Pr(x + 1) / Pr(x). */
static double mass_ratio(const struct lpd_count *count, int64_t n, int64_t x) {
    if (count->population > 0) {
        double events_left = events_in_population(count) - x;
        return (n - x) * events_left / ((x + 1) * (count->population - n - events_left + 1));
    }
    if (count->poisson && lpd_has_prior(count)) return n * (x + count->a) / ((x + 1) * (n + count->b));
    if (count->poisson) return n * count->rate / (x + 1);
    if (lpd_has_prior(count)) return (n - x) * (x + count->a) / ((x + 1) * (n - x - 1 + count->b));
    return (n - x) * count->rate / ((x + 1) * (1 - count->rate));
}

void lpd_count_masses(const struct lpd_count *count, int64_t n, struct lpd_run window, double *mass) {
    int64_t size = lpd_run_size(window);
    int64_t middle = lpd_nearest(llround(n * count->rate), window) - window.low;
    mass[middle] = 1;
    double sum = 1;
    for (int64_t i = middle + 1; i < size; i++) {
        mass[i] = mass[i - 1] * mass_ratio(count, n, window.low + i - 1);
        sum += mass[i];
    }
    for (int64_t i = middle - 1; i >= 0; i--) {
        mass[i] = mass[i + 1] * (1 / mass_ratio(count, n, window.low + i));
        sum += mass[i];
    }
    for (int64_t i = 0; i < size; i++) mass[i] *= 1 / sum;
}

/* By Bayes' rule, the mass is the likelihood times the prior over the posterior, at any p. */
static double beta_binomial_mass(const struct lpd_count *count, double n, double x) {
    double p = (x + count->a + 0.5) / (n + count->a + count->b + 1);
    double likelihood = lpd_beta_log_density(p, x + 1, n - x + 1);
    double prior = lpd_beta_log_density(p, count->a, count->b);
    double posterior = lpd_beta_log_density(p, x + count->a, n - x + count->b);
    return exp(likelihood + prior - posterior) / (n + 1);
}

static double negative_binomial_mass(const struct lpd_count *count, double n, double x) {
    double share = n / (n + count->b);
    return exp(lpd_beta_log_kernel(count->b / (n + count->b), share, count->a, x + 1)) / (share * (x + count->a));
}

/* The mean of f(count), term by term outward from the middle. */
static double mean_by_terms(const struct lpd_count *count, int64_t n, lpd_function *f, void *context) {
    struct lpd_run window = lpd_count_window(count, n);
    int64_t middle = lpd_nearest(llround(n * count->rate), window);
    double masses = 1;
    double total = f(middle, context);
    for (int step = -1; step <= 1; step += 2) {
        double mass = 1;
        for (int64_t x = middle + step; x >= window.low && x <= window.high; x += step) {
            mass *= step > 0 ? mass_ratio(count, n, x - 1) : 1 / mass_ratio(count, n, x);
            masses += mass;
            total += mass * f(x, context);
        }
    }
    return total / masses;
}

/* The mass function, continued between whole counts. */
static double smooth_mass(const struct lpd_count *count, double n, double x) {
    if (count->poisson && lpd_has_prior(count)) return negative_binomial_mass(count, n, x);
    if (count->poisson) return lpd_gamma_density(n * count->rate, x + 1);
    if (lpd_has_prior(count)) return beta_binomial_mass(count, n, x);
    return lpd_beta_density(count->rate, x + 1, n - x + 1) / (n + 1);
}

/* --- Runs --- */

struct shapes {
    double a, b;
};

/* Pr(B < the share), for B distributed as beta(a, b). */
static double beta_below(double share, double rest, void *context) {
    const struct shapes *shapes = context;
    return share < rest ? lpd_beta_cdf(share, shapes->a, shapes->b) : lpd_beta_tail(rest, shapes->b, shapes->a);
}

/* There are at most x events if p is below the (x + 1)th of n uniform variables. Of these two beta variables, the
 * narrower is integrated over, so that the other's distribution function is smooth. */
static double beta_binomial_cdf(const struct lpd_count *count, int64_t n, int64_t x) {
    if (x >= n) return 1;
    struct shapes prior = {count->a, count->b};
    struct shapes order = {x + 1, n - x};
    bool order_is_narrower = 1 / order.a + 1 / order.b <= 1 / prior.a + 1 / prior.b;
    if (order_is_narrower) return lpd_beta_mean(beta_below, &prior, order.a, order.b, LPD_EXACT_TOLERANCE);
    return 1 - lpd_beta_mean(beta_below, &order, prior.a, prior.b, LPD_EXACT_TOLERANCE);
}

static double is_at_most(double x, void *most) { return x <= *(const double *)most; }

static double finite_cdf(const struct lpd_count *count, int64_t n, int64_t x) {
    struct lpd_run window = lpd_count_window(count, n);
    if (x < window.low || x >= window.high) return x >= window.high;
    return mean_by_terms(count, n, is_at_most, &(double){x});
}

double lpd_count_cdf(const struct lpd_count *count, int64_t n, int64_t x) {
    if (x < 0) return 0;
    if (count->population > 0) return finite_cdf(count, n, x);
    if (!lpd_has_prior(count))
        return count->poisson ? lpd_poisson_cdf(x, n * count->rate) : lpd_binomial_cdf(x, n, count->rate);
    if (!count->poisson) return beta_binomial_cdf(count, n, x);
    return beta_below(count->b / (n + count->b), n / (n + count->b), &(struct shapes){count->a, x + 1});
}

double lpd_count_cdf_work(const struct lpd_count *count, int64_t n) {
    if (count->population > 0) return CDF_WORK + TERM_WORK * lpd_run_size(lpd_count_window(count, n));
    return lpd_has_prior(count) && !count->poisson ? INTEGRAL_WORK : CDF_WORK;
}

double lpd_count_probability(const struct lpd_count *count, int64_t n, struct lpd_run run) {
    return run.low > run.high ? 0 : lpd_count_cdf(count, n, run.high) - lpd_count_cdf(count, n, run.low - 1);
}

/* --- Draws --- */

double lpd_count_draw_rate(const struct lpd_count *count, lpdist_rng *rng) {
    if (!lpd_has_prior(count)) return count->rate;
    return count->poisson ? lpdist_rng_gamma(rng, count->a, count->b) : lpdist_rng_beta(rng, count->a, count->b);
}

double lpd_count_draw(const struct lpd_count *count, int64_t n, double rate, lpdist_rng *rng) {
    return count->poisson ? lpdist_rng_poisson(rng, n * rate) : lpdist_rng_binomial(rng, n, rate);
}

/* --- Means --- */

/* A long sum is split into the counts near its two ends, which are added one by one, and an integral between. */
struct long_sum {
    const struct lpd_count *count;
    double n;
    double top; /* the upper end */
    lpd_function *f;
    void *context;
    double least_mass; /* f is dear, and is not called for less */
};

/* Rises from 0 at either end to 1 at EDGE counts from it, too smoothly for a sum to tell itself from an integral. */
static double inner_share(const struct long_sum *sum, double x) {
    double from_end = fmin(x, sum->top - x);
    return lpd_normal_cdf(2 * NORMAL_REACH * from_end / EDGE - NORMAL_REACH);
}

static double inner_term(double logit, void *context) {
    const struct long_sum *sum = context;
    double x = sum->top / (1 + exp(-logit));
    double mass = inner_share(sum, x) * smooth_mass(sum->count, sum->n, x);
    if (!(mass > sum->least_mass)) return 0;
    return mass * sum->f(x, sum->context) * x * (1 - x / sum->top);
}

static double sum_of_edges(const struct long_sum *sum, struct lpd_run window) {
    double total = 0;
    for (int i = 0; i < 2 * EDGE; i++) {
        double x = i < EDGE ? i : sum->top - (i - EDGE);
        if (x < window.low || x > window.high) continue;
        double mass = (1 - inner_share(sum, x)) * smooth_mass(sum->count, sum->n, x);
        if (mass > sum->least_mass) total += mass * sum->f(x, sum->context);
    }
    return total;
}

double lpd_count_mean(const struct lpd_count *count, int64_t n, lpd_function *f, void *context, double tolerance) {
    if (count->population > 0) return mean_by_terms(count, n, f, context);
    struct lpd_run window = lpd_count_window(count, n);
    int64_t size = lpd_run_size(window);
    if (size <= (int64_t)FEW_COUNTS) {
        double mass[FEW_COUNTS] = {0};
        lpd_count_masses(count, n, window, mass);
        double total = 0;
        for (int64_t i = 0; i < size; i++)
            if (mass[i] > tolerance / 1000) total += mass[i] * f(window.low + i, context);
        return total;
    }

    double top = count->poisson ? 2 * window.high : n;
    struct long_sum sum = {count, n, top, f, context, .least_mass = tolerance / 100 / size};
    double from = fmax(window.low, 1);
    double to = fmin(window.high, top - 1);
    double edges = sum_of_edges(&sum, window);
    return edges + lpd_integrate(inner_term, &sum, log(from / (top - from)), log(to / (top - to)), tolerance);
}
