/* Given the shape k, the best scale makes the units' cumulative hazards add up to the number of failures. That leaves
 * one equation: 1 / k is the mean of all log times, weighted by time^k, less the plain mean of the failures'. */
#include "models/fits/weibull.h"

#include "numeric/root.h"

#include <math.h>

#define SHAPE_TOLERANCE 1e-10 /* relative */

/* Log times are taken from the last, so that no weight overflows. */
struct problem {
    const double *log_time;
    int64_t n;
    double last, failures_mean;
};

struct moments {
    double total, mean, variance;
};

static struct moments weighted_moments(const struct problem *problem, double shape) {
    double total = 0;
    double sum = 0;
    double squares = 0;
    for (int64_t i = 0; i < problem->n; i++) {
        double x = problem->log_time[i] - problem->last;
        double weight = x == 0 ? 1 : exp(shape * x); /* most units of a life test last until its end */
        total += weight;
        sum += weight * x;
        squares += weight * x * x;
    }
    double mean = sum / total;
    return (struct moments){total, mean, squares / total - mean * mean};
}

/* The derivative of the profile log likelihood, for each failure. It falls as the shape rises. */
static double score(double shape, void *context) {
    const struct problem *problem = context;
    return 1 / shape + problem->failures_mean - weighted_moments(problem, shape).mean;
}

/* The weighted mean is at most 0, so the score is positive below -1 / failures_mean. */
static double best_shape(struct problem *problem) {
    double low = -0.9 / problem->failures_mean;
    double at_low = score(low, problem);
    double at_high;
    while ((at_high = score(2 * low, problem)) > 0) {
        low *= 2;
        at_low = at_high;
    }
    return lpd_root_between(score, problem, low, at_low, 2 * low, at_high, SHAPE_TOLERANCE * low);
}

bool lpd_fit_weibull(const double *log_time, const double *event, int64_t n, struct lpd_weibull_fit *fit) {
    struct problem problem = {log_time, n, .last = log_time[0]};
    for (int64_t i = 1; i < n; i++)
        if (log_time[i] > problem.last) problem.last = log_time[i];
    double failures = 0;
    double failures_sum = 0;
    for (int64_t i = 0; i < n; i++) {
        failures += event[i];
        failures_sum += event[i] * (log_time[i] - problem.last);
    }
    if (failures_sum == 0) return false;
    problem.failures_mean = failures_sum / failures;

    double shape = best_shape(&problem);
    struct moments weighted = weighted_moments(&problem, shape);
    *fit = (struct lpd_weibull_fit){
        .centre = problem.last + weighted.mean,
        .height = log(failures / weighted.total) + shape * weighted.mean,
        .height_variance = 1 / failures,
        .shape = shape,
        .shape_variance = 1 / (failures * (1 / (shape * shape) + weighted.variance)),
    };
    return isfinite(shape);
}

double lpd_weibull_log_quantile(const struct lpd_weibull_fit *fit, double p, double *variance) {
    double distance = (log(-log1p(-p)) - fit->height) / fit->shape;
    *variance = (fit->height_variance + distance * distance * fit->shape_variance) / (fit->shape * fit->shape);
    return fit->centre + distance;
}
