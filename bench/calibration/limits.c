/* Processes that report limits, for targets with thresholds or several intervals. processes.h says what each is. */
#include "processes.h"

#include "numeric/distribution.h"

#include <math.h>

#define EQUIVALENCE_MARGIN 0.2
/* The curve given coverage is a sum over so many equally likely errors of the estimate. */
#define ERROR_STEPS 4000

static void z_report(lpdist_rep *rep, const double *p) {
    lpdist_rng *rng = lpdist_rep_rng(rep);
    double se = 1 / sqrt((double)lpdist_rep_n(rep));
    double truth = p[1] > 0 ? lpdist_rng_normal(rng, p[0], p[1]) : p[0];
    double estimate = lpdist_rng_normal(rng, truth, se);
    lpdist_rep_set_truth(rep, truth);
    lpdist_rep_set_interval(rep, estimate, estimate - Z * se, estimate + Z * se);
}

static double estimate_above(double x, double n, const double *p) {
    return lpd_normal_cdf((p[0] - x) / sqrt(p[1] * p[1] + 1 / n));
}

static double z_curve(double n, double length, const double *p) { return estimate_above(Z / sqrt(n), n, p); }

static double z_covering_curve(double n, double length, const double *p) {
    if (p[1] == 0) return fmax(0.975 - lpd_normal_cdf(fmax(Z - p[0] * sqrt(n), -Z)), 0) / 0.95;
    double sum = 0;
    for (int i = 0; i < ERROR_STEPS; i++) {
        double error = lpdist_normal_quantile(0.025 + 0.95 * (i + 0.5) / ERROR_STEPS);
        sum += lpd_normal_cdf((p[0] - (Z - error) / sqrt(n)) / p[1]);
    }
    return sum / ERROR_STEPS;
}

static double equivalence_curve(double n, double length, const double *p) {
    double room = fmax(EQUIVALENCE_MARGIN - Z / sqrt(n), 0);
    return estimate_above(-room, n, p) - estimate_above(room, n, p);
}

const struct process z_process = {.curve = z_curve, .report = z_report};
const struct process z_covering_process = {.curve = z_covering_curve, .report = z_report};
const struct process equivalence_process = {.curve = equivalence_curve, .report = z_report};

static void pair_report(lpdist_rep *rep, const double *p) {
    for (int i = 0; i < 2; i++) {
        double half = t_process.draw(lpdist_rep_rng(rep), (double)lpdist_rep_n(rep), &p[i]) / 2;
        lpdist_rep_set_named_interval(rep, i ? "b" : "a", 0, -half, half);
    }
}

static double pair_curve(double n, double length, const double *p) {
    return t_process.curve(n, 0.3, &p[0]) * t_process.curve(n, 0.6, &p[1]);
}

const struct process pair_process = {.curve = pair_curve, .report = pair_report};
