#include "exact/outcomes.h"

#include "numeric/distribution.h"
#include "numeric/quadrature.h"

#include <float.h>
#include <math.h>

#define NEGLIGIBLE 1e-13
#define EDGE 40 /* the counts at each end that lpd_count_mean sums one by one */

/* --- Probabilities --- */

/* Bernstein's inequality, solved for a tail of exp(-30). */
static double reach(const struct lpd_count *count, int64_t n, double rate) {
    return 10 + sqrt(100 + 60 * rate * n * (count->poisson ? 1 : 1 - rate));
}

struct lpd_run lpd_count_window(const struct lpd_count *count, int64_t n) {
    double least = count->a > 0 ? lpdist_beta_quantile(NEGLIGIBLE, count->a, count->b) : count->rate;
    double most = count->a > 0 ? lpd_beta_tail_quantile(NEGLIGIBLE, count->a, count->b) : count->rate;
    double high = fmin(n * most + reach(count, n, most), count->poisson ? INFINITY : (double)n);
    return (struct lpd_run){(int64_t)fmax(n * least - reach(count, n, least), 0), (int64_t)ceil(high)};
}

/* Pr(B < the share), for B distributed as beta(shape[0], shape[1]). */
static double beta_below(double share, double rest, void *context) {
    const double *shape = context;
    return share < rest ? lpd_beta_cdf(share, shape[0], shape[1]) : lpd_beta_tail(rest, shape[1], shape[0]);
}

/* There are at most x events if p is below the (x + 1)th of n uniform variables. Of these two beta variables, the
 * narrower is integrated over, so that the other's distribution function is smooth. */
static double beta_binomial_cdf(const struct lpd_count *count, int64_t n, int64_t x) {
    if (x < 0 || x >= n) return x >= 0;
    double prior[2] = {count->a, count->b}, order[2] = {x + 1, n - x};
    if (1 / order[0] + 1 / order[1] <= 1 / prior[0] + 1 / prior[1])
        return lpd_beta_mean(beta_below, prior, order[0], order[1], LPD_EXACT_TOLERANCE);
    return 1 - lpd_beta_mean(beta_below, order, prior[0], prior[1], LPD_EXACT_TOLERANCE);
}

double lpd_count_probability(const struct lpd_count *count, int64_t n, struct lpd_run run) {
    double p = count->rate, mean = n * p;
    if (run.low > run.high) return 0;
    if (count->a > 0) return beta_binomial_cdf(count, n, run.high) - beta_binomial_cdf(count, n, run.low - 1);
    if (count->poisson)
        return run.low > mean ? lpd_poisson_tail(run.low - 1, mean) - lpd_poisson_tail(run.high, mean)
                              : lpd_poisson_cdf(run.high, mean) - lpd_poisson_cdf(run.low - 1, mean);
    return run.low > mean ? lpd_binomial_tail(run.low - 1, n, p) - lpd_binomial_tail(run.high, n, p)
                          : lpd_binomial_cdf(run.high, n, p) - lpd_binomial_cdf(run.low - 1, n, p);
}

/* Pr(x + 1) / Pr(x). */
static double mass_ratio(const struct lpd_count *count, int64_t n, int64_t x) {
    if (count->poisson) return n * count->rate / (x + 1);
    if (count->a > 0) return (n - x) * (x + count->a) / ((x + 1) * (n - x - 1 + count->b));
    return (n - x) * count->rate / ((x + 1) * (1 - count->rate));
}

void lpd_count_masses(const struct lpd_count *count, int64_t n, struct lpd_run window, double *mass) {
    int64_t size = lpd_run_size(window), start = llround(n * count->rate) - window.low;
    start = lpd_min(lpd_max(start, 0), size - 1);
    double sum = mass[start] = 1;
    for (int64_t i = start + 1; i < size; i++) sum += mass[i] = mass[i - 1] * mass_ratio(count, n, window.low + i - 1);
    for (int64_t i = start - 1; i >= 0; i--) sum += mass[i] = mass[i + 1] * (1 / mass_ratio(count, n, window.low + i));
    for (int64_t i = 0; i < size; i++) mass[i] *= 1 / sum;
}

/* The mass function, continued between whole counts. Under a prior it follows from Bayes' rule at any p. */
static double mass_at(const struct lpd_count *count, double n, double x) {
    if (count->poisson) return lpd_gamma_density(n * count->rate, x + 1);
    if (count->a == 0) return lpd_beta_density(count->rate, x + 1, n - x + 1) / (n + 1);
    double a = count->a, b = count->b, p = (x + a + 0.5) / (n + a + b + 1);
    return exp(lpd_beta_log_density(p, x + 1, n - x + 1) + lpd_beta_log_density(p, a, b) -
               lpd_beta_log_density(p, x + a, n - x + b)) /
           (n + 1);
}

struct summand {
    const struct lpd_count *count;
    double n, top;
    lpd_function *f;
    void *context;
    double least; /* f is dear, and is not called for less mass than this */
};

/* Rises from 0 at either end to 1 at EDGE counts from it, too smoothly for a sum to tell itself from an integral. */
static double inner_share(const struct summand *s, double x) {
    return lpd_normal_cdf(16 * fmin(x, s->top - x) / EDGE - 8);
}

static double summand_at_logit(double logit, void *context) {
    const struct summand *s = context;
    double x = s->top / (1 + exp(-logit));
    double weight = inner_share(s, x) * mass_at(s->count, s->n, x);
    return weight > s->least ? weight * s->f(x, s->context) * x * (1 - x / s->top) : 0;
}

double lpd_count_mean(const struct lpd_count *count, int64_t n, lpd_function *f, void *context, double tolerance) {
    struct lpd_run window = lpd_count_window(count, n);
    double mass[4 * EDGE] = {0}, sum = 0;
    if (lpd_run_size(window) <= (int64_t)(sizeof mass / sizeof *mass)) {
        lpd_count_masses(count, n, window, mass);
        for (int64_t i = 0; i < lpd_run_size(window); i++)
            if (mass[i] > tolerance / 1000) sum += mass[i] * f(window.low + i, context);
        return sum;
    }
    struct summand s = {count, n,       count->poisson ? 2 * window.high : n,
                        f,     context, tolerance / 100 / lpd_run_size(window)};
    for (int i = 0; i < 2 * EDGE; i++) {
        double x = i < EDGE ? i : s.top - (i - EDGE);
        double weight = x >= window.low && x <= window.high ? (1 - inner_share(&s, x)) * mass_at(count, n, x) : 0;
        if (weight > s.least) sum += weight * f(x, context);
    }
    double from = fmax(window.low, 1), to = fmin(window.high, s.top - 1);
    return sum + lpd_integrate(summand_at_logit, &s, log(from / (s.top - from)), log(to / (s.top - to)), tolerance);
}

/* --- Runs --- */

struct lpd_line lpd_line_at(struct lpd_exact_job *job, struct lpd_size size, int axis, bool covering) {
    const struct lpd_count *count = &job->curve->counts.group[axis];
    double level = lpd_two_sided_level(&job->target), n = axis ? size.n2 : size.n1;
    double peak = covering ? n * count->rate : count->poisson ? 0x1p60 : (n + job->curve->counts.tilt) / 2;
    return (struct lpd_line){.job = job,
                             .level = level,
                             .z = -lpdist_normal_quantile((1 - level) / 2),
                             .n = {size.n1, size.n2},
                             .axis = axis,
                             .covering = covering,
                             .peak = llround(peak)};
}

bool lpd_line_regular(const struct lpd_line *line, int group) { return line->n[group] >= 4 + 3 * line->z * line->z; }

double lpd_line_value(struct lpd_line *line, double x) {
    const struct lpd_exact_curve *curve = line->job->curve;
    line->x[line->axis] = x;
    line->job->work += curve->counts.cost;
    struct lpd_limits limits = curve->counts.interval(curve->context, line->level, line->z, line->x, line->n);
    double from = line->covering ? curve->counts.group[0].rate - curve->counts.group[1].rate : limits.estimate;
    switch (line->job->target.measure) {
    case LPDIST_MEASURE_LOWER: return from - limits.lower;
    case LPDIST_MEASURE_UPPER: return limits.upper - from;
    default: break;
    }
    if (line->covering) return fmin(from - limits.lower, limits.upper - from);
    if (line->job->target.measure == LPDIST_MEASURE_FULL) return limits.upper - limits.lower;
    return limits.estimate > 0 ? (limits.upper - limits.lower) / limits.estimate : INFINITY;
}

static double threshold(const struct lpd_line *line) { return line->covering ? -DBL_MIN : line->job->target.length; }
static int64_t clamp(int64_t x, struct lpd_run run) { return lpd_min(lpd_max(x, run.low), run.high); }

int64_t lpd_line_climb(struct lpd_line *line, struct lpd_run domain, double enough, double *value) {
    int64_t x = clamp(line->peak, domain);
    *value = lpd_line_value(line, x);
    for (int64_t step = 1; step > 0 && !(*value > enough);) {
        int64_t from = x;
        for (int side = -1; side <= 1 && x == from; side += 2) {
            int64_t next = clamp(from + side * step, domain);
            double there = next == from ? *value : lpd_line_value(line, next);
            if (!(there > *value)) continue;
            x = next;
            *value = there;
        }
        step = x == from ? step / 2 : step * 2;
    }
    return x;
}

/* The end of the run between a count inside it and one beyond it: by doubling steps from the guess, then halving. */
static int64_t find_end(struct lpd_line *line, int64_t inside, int64_t beyond, int64_t guess) {
    int64_t outward = beyond > inside ? 1 : -1, next = guess;
    for (int64_t step = 1; beyond - inside != outward; step = lpd_min(2 * step, INT64_MAX / 8)) {
        struct lpd_run open = {lpd_min(inside, beyond) + 1, lpd_max(inside, beyond) - 1};
        next = step > 1 && next != clamp(next, open) ? inside + (beyond - inside) / 2 : clamp(next, open);
        bool in_run = lpd_line_value(line, next) > threshold(line);
        *(in_run ? &inside : &beyond) = next;
        next += in_run ? outward * step : -outward * step;
    }
    return inside;
}

struct lpd_run lpd_line_run(struct lpd_line *line, struct lpd_run domain, struct lpd_run guess) {
    double value;
    int64_t inside = lpd_line_climb(line, domain, threshold(line), &value);
    if (!(value > threshold(line))) return LPD_NO_RUN;
    return (struct lpd_run){find_end(line, inside, domain.low - 1, guess.low),
                            find_end(line, inside, domain.high + 1, guess.high)};
}

struct lpd_run lpd_related_counts(struct lpd_run window, int64_t more) {
    return (struct lpd_run){window.low - lpd_max(more, 0), window.high - lpd_min(more, 0)};
}
