/* Given the ratio of the two error variances the fit is Deming's regression, in closed form. That leaves a search in
 * one variable, whose likelihood can have two peaks when the subjects differ little. */
#include "models/reliability/agreement_fit.h"

#include "numeric/distribution.h"
#include "numeric/root.h"

#include <math.h>

enum { CELLS = 12 }; /* in which to look for peaks */

/* Each method is in units of its within-subject SD, so that nothing overflows. */
struct problem {
    double replicates;
    double between[2], cross, residual; /* K times the means' variances, covariance and residual variance */
};

/* The best fit at one ratio. The second method is rescaled so that its error variance equals the first's. */
struct profile {
    double major;    /* the variance of the means along their major axis, times K */
    double share[2]; /* that axis' squared direction cosines */
    double noise;    /* the common error variance */
    double slope;    /* of the deviance a subject, against the log of the ratio */
};

static double square(double x) { return x * x; }

static struct profile profile_at(const struct problem *problem, double ratio) {
    double k = problem->replicates, first = problem->between[0], second = problem->between[1] / ratio;
    double cross_squared = square(problem->cross) / ratio, within = 1 / ratio;
    double gap = sqrt(square(first - second) + 4 * cross_squared), wide = (gap + fabs(first - second)) / 2;

    struct profile fit = {.major = (first + second + gap) / 2};
    fit.share[first < second] = wide / gap;
    fit.share[first >= second] = cross_squared / (wide * gap);
    double minor = first * problem->residual / (ratio * fit.major);
    double unexplained = minor + (k - 1) * (1 + within);
    fit.noise = unexplained / (2 * k - 1);
    if (fit.major > fit.noise) {
        fit.slope = (k - 1) * (1 - within / fit.noise) + fit.share[0] * (1 - minor / fit.noise);
    } else { /* the subjects' variance would be negative, so it is 0 */
        fit.noise = (unexplained + fit.major) / (2 * k);
        fit.slope = k - (second + (k - 1) * within) / fit.noise;
        fit.major = fit.noise;
    }
    return fit;
}

static double deviance_slope(double log_ratio, void *problem) { return profile_at(problem, exp(log_ratio)).slope; }

static double deviance(const struct problem *problem, double log_ratio) {
    struct profile fit = profile_at(problem, exp(log_ratio));
    return log(fit.major) + (2 * problem->replicates - 1) * log(fit.noise) + problem->replicates * log_ratio;
}

/* At a peak, each error variance lies between the within-subject part of its method's variance and the whole. */
static double best_log_ratio(struct problem *problem) {
    double df = problem->replicates - 1;
    double low = -log1p(problem->between[0] / df) - 0.01, high = log1p(problem->between[1] / df) + 0.01;

    double best = NAN, a = low, slope_a = deviance_slope(a, problem);
    for (int cell = 1; cell <= CELLS; cell++) {
        double b = low + (high - low) * cell / CELLS, slope_b = deviance_slope(b, problem);
        if (slope_a < 0 && slope_b >= 0) {
            double peak = lpd_root_between(deviance_slope, problem, a, slope_a, b, slope_b, 1e-13);
            if (isnan(best) || deviance(problem, peak) < deviance(problem, best)) best = peak;
        }
        a = b;
        slope_a = slope_b;
    }
    return best;
}

bool lpd_agreement_fit(const struct lpd_agreement_summary *summary, double replicates,
                       struct lpd_agreement_process *process) {
    if (!(summary->within[0] > 0 && summary->within[1] > 0 && summary->variance > 0)) return false;
    double first = replicates * summary->variance / summary->within[0];
    double residual = replicates * summary->residual / summary->within[1];
    double slope = summary->slope * sqrt(summary->within[0]) / sqrt(summary->within[1]);
    struct problem problem = {replicates, {first, first * square(slope) + residual}, first * slope, residual};

    double ratio = exp(best_log_ratio(&problem));
    struct profile fit = profile_at(&problem, ratio);
    double signal = (fit.major - fit.noise) / replicates;
    double unit[2] = {summary->within[0], summary->within[1] * ratio};
    *process = (struct lpd_agreement_process){
        summary->bias,
        {sqrt(signal * fit.share[0] * unit[0]), copysign(sqrt(signal * fit.share[1] * unit[1]), slope)},
        {fit.noise * unit[0], fit.noise * unit[1]}};
    return signal > 0;
}

struct lpd_agreement_summary lpd_agreement_expect(const struct lpd_agreement_process *process, double replicates) {
    const double *signal = process->signal, *noise = process->noise;
    double variance = square(signal[0]) + noise[0] / replicates;
    double residual = (noise[1] + noise[0] / variance * square(signal[1])) / replicates;
    return (struct lpd_agreement_summary){
        process->bias, variance, signal[0] * signal[1] / variance, residual, {noise[0], noise[1]}};
}

/* n times the variance of the estimate of Var(W2 - W1). Five moments estimate four parameters. Maximum likelihood
 * matches the plain moment estimate, less its regression on the one contrast of moments that the model sets to 0:
 * the excess variance of the means across the line on which the subjects lie. */
static double spread_variance(const struct lpd_agreement_process *process, double k) {
    const double *noise = process->noise;
    double length = hypot(process->signal[0], process->signal[1]);
    double across[2] = {process->signal[1] / length, process->signal[0] / length};
    double part[2] = {square(across[0]) * noise[0], square(across[1]) * noise[1]};

    double of_means = square(process->signal[1] - process->signal[0]) + (noise[0] + noise[1]) / k;
    double plain = square(of_means) + (k - 1) * (square(noise[0]) + square(noise[1])) / square(k);
    double contrast = square(part[0] + part[1]) + (square(part[0]) + square(part[1])) / (k - 1);
    double shared = 2 * across[0] * across[1] * noise[0] * noise[1];
    return 2 * (plain - square(shared / k) / contrast);
}

struct lpd_agreement lpd_agreement_of(const struct lpd_agreement_process *process, double replicates, double margin) {
    const double *signal = process->signal, *noise = process->noise;
    double variance = square(signal[1] - signal[0]) + noise[0] + noise[1], sd = sqrt(variance);
    struct lpd_agreement_process unit = {
        fabs(process->bias) / sd, {signal[0] / sd, signal[1] / sd}, {noise[0] / variance, noise[1] / variance}};

    double high = margin / sd - unit.bias, low = -margin / sd - unit.bias;
    double at_high = lpd_normal_density(high), at_low = lpd_normal_density(low), below = lpd_normal_cdf(low);
    double bias_variance = square(unit.signal[1] - unit.signal[0]) + (unit.noise[0] + unit.noise[1]) / replicates;
    double from_bias = (at_low - at_high) * sqrt(bias_variance);
    double from_spread = (low * at_low - high * at_high) / 2 * sqrt(spread_variance(&unit, replicates));
    return (struct lpd_agreement){lpd_normal_cdf(high) - below, lpd_normal_tail(high) + below,
                                  hypot(from_bias, from_spread)};
}
