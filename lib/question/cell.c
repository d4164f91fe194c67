#include "question/cell.h"

#include "numeric/distribution.h"
#include "numeric/least_squares.h"

#include <math.h>

#define ROUNDING 1e-12

int64_t lpd_cell_within(const struct lpd_cell *cell, double length) {
    int64_t low = 0, high = cell->count;
    while (low < high) {
        int64_t middle = (low + high) / 2;
        if (cell->length[middle] <= length) low = middle + 1;
        else high = middle;
    }
    return low;
}

double lpd_cell_share(const struct lpd_cell *cell, double length) {
    return cell->count ? (double)lpd_cell_within(cell, length) / cell->count : 0;
}

double lpd_cell_share_se(const struct lpd_cell *cell, double length) {
    double p = (lpd_cell_within(cell, length) + 1.0) / (cell->count + 2.0);
    return sqrt(p * (1 - p) / (cell->count + 2.0));
}

struct lpd_cell lpd_cell_positive(const struct lpd_cell *cell) {
    struct lpd_cell part = *cell;
    part.length += cell->zeros;
    part.count -= cell->zeros;
    part.zeros = 0;
    if (part.count > part.infinite) part.mean *= (double)(cell->count - cell->infinite) / (part.count - part.infinite);
    return part;
}

struct lpd_cell lpd_cell_regular(const struct lpd_cell *cell) {
    struct lpd_cell part = lpd_cell_positive(cell);
    part.count -= part.infinite;
    part.infinite = 0;
    return part;
}

double lpd_logit(double p) { return log(p / (1 - p)); }

/* The expected logit of the i-th order statistic of a uniform sample, from 0, to a good approximation. */
static double logit_of(const struct lpd_cell *cell, int64_t i) { return log((i + 0.5) / (cell->count - i - 0.5)); }

double lpd_cell_log_quantile(const struct lpd_cell *cell, double t) {
    if (cell->count == 0 || isnan(t)) return NAN;
    if (cell->count == 1) return log(cell->length[0]);
    double position = cell->count / (1 + exp(-t)) - 0.5;
    int64_t last = cell->count - 1, low = (int64_t)position, high = low + 1;
    /* Past the ends the line goes through the last few lengths: the last two alone would make it wild. */
    if (position < 0) low = 0, high = last < 8 ? last : 8;
    if (position >= last) high = last, low = last < 8 ? 0 : last - 8;

    double y_low = log(cell->length[low]), y_high = log(cell->length[high]);
    double share = (t - logit_of(cell, low)) / (logit_of(cell, high) - logit_of(cell, low));
    if (!isfinite(y_high - y_low)) return share < 0.5 ? y_low : y_high;
    return y_low + share * (y_high - y_low);
}

/* Generalised least squares in the probit z. Times the normal density, the errors of sample quantiles are a Brownian
 * bridge in p, so their increments are independent. The constant is the last term, where it can be read off. */
double lpd_cell_smooth_log_quantile(const struct lpd_cell *cell, double t) {
    enum { POINTS = 13, TERMS = 4 };
    double centre = lpdist_normal_quantile(1 / (1 + exp(-t))), edge = -lpdist_normal_quantile(8.0 / cell->count);
    if (!(fabs(centre) + 0.5 < edge)) return NAN;
    double from = fmax(centre - 1.5, -edge), to = fmin(centre + 1.5, edge), plain = lpd_cell_log_quantile(cell, t);
    double r[TERMS][TERMS + 1] = {{0}}, last[TERMS + 1] = {0}, last_p = 0;
    for (int i = 0; i <= POINTS; i++) {
        double z = from + (to - from) * i / (POINTS - 1), u = z - centre, p = lpd_normal_cdf(z);
        double y = lpd_cell_log_quantile(cell, lpd_logit(p)) - plain, density = lpd_normal_density(z);
        if (i == POINTS) p = 1, y = density = 0; /* the bridge's far end */
        double row[TERMS + 1] = {u * u * u, u * u, u, 1, y};
        for (int j = 0; j <= TERMS; j++) {
            double now = density * row[j];
            row[j] = (now - last[j]) / sqrt(p - last_p);
            last[j] = now;
        }
        last_p = p;
        lpd_add_row(TERMS, r, row);
    }
    return plain + r[TERMS - 1][TERMS] / r[TERMS - 1][TERMS - 1];
}

double lpd_cell_spread(const struct lpd_cell *cell, double t, double *support) {
    if (support) *support = 0;
    if (cell->count < 2) return NAN;
    /* The window reaches a few standard errors either side of t, and is moved to lie within the sample. */
    double edge = logit_of(cell, cell->count - 1), se = 2 * cosh(t / 2) / sqrt((double)cell->count);
    double reach = fmin(fmin(fmax(0.4, 2.5 * se), 1.5), edge);
    double centre = fmin(fmax(t, reach - edge), edge - reach);
    if (support) *support = cell->count * (1 / (1 + exp(-centre - reach)) - 1 / (1 + exp(reach - centre)));
    return (lpd_cell_log_quantile(cell, centre + reach) - lpd_cell_log_quantile(cell, centre - reach)) / (2 * reach);
}

bool lpd_cell_is_constant(const struct lpd_cell *cell) {
    return cell->count > 1 && cell->length[cell->count - 1] <= cell->length[0] * (1 + ROUNDING);
}

/* Looks at runs of neighbours in the middle 90%. Under a smooth density, the chance that one of 64 gaps takes up 30%
 * of their span is about 1e-8; so this also finds a lattice that is blurred, as by a sampler's noise. */
bool lpd_cell_is_lumpy(const struct lpd_cell *cell) {
    enum { RUN = 64 };
    struct lpd_cell regular = lpd_cell_regular(cell);
    const double *x = regular.length;
    int64_t begin = regular.count / 20, end = regular.count - 1 - begin, ties = 0;
    for (int64_t i = begin; i < end; i++) ties += x[i + 1] <= x[i] * (1 + ROUNDING);
    if (ties > 1 && 8 * ties > end - begin) return true;
    for (int64_t start = begin; start + RUN <= end; start += RUN) {
        double widest = 1;
        for (int64_t i = start; i < start + RUN; i++) widest = widest > x[i + 1] / x[i] ? widest : x[i + 1] / x[i];
        if (log(widest) >= 0.3 * log(x[start + RUN] / x[start])) return true;
    }
    return false;
}

double lpd_cell_excess(const struct lpd_cell *cell, const struct lpd_target *target) {
    if (cell->count == 0) return -1;
    if (target->criterion == LPDIST_CRITERION_MEAN_LENGTH)
        return cell->count * (cell->infinite ? -1 : fmax(1 - cell->mean / target->length, -1));
    /* By the share, so that 8 in 10 meet 0.8 whichever way 0.8 was rounded. */
    return cell->count * (lpd_cell_share(cell, target->length) - target->probability);
}

/* The signed root of the deviance, which stays true to the binomial when p is near 0 or 1. */
double lpd_binomial_score(double hits, double count, double p) {
    double misses = count - hits;
    double deviance =
        (hits > 0 ? hits * log(hits / (count * p)) : 0) + (misses > 0 ? misses * log(misses / (count * (1 - p))) : 0);
    return copysign(sqrt(2 * fmax(deviance, 0)), hits - count * p);
}

double lpd_cells_score(const struct lpd_cell *first, const struct lpd_cell *last, const struct lpd_target *target) {
    double count = 0, hits = 0, excess = 0, variance = 0;
    for (const struct lpd_cell *cell = first; cell <= last; cell++) {
        double relative_sd = cell->infinite ? 0 : cell->sd / fmax(cell->mean, target->length);
        count += cell->count;
        hits += lpd_cell_within(cell, target->length);
        excess += lpd_cell_excess(cell, target);
        variance += cell->count * relative_sd * relative_sd;
    }
    if (count == 0) return -INFINITY;
    if (target->criterion != LPDIST_CRITERION_MEAN_LENGTH) return lpd_binomial_score(hits, count, target->probability);
    return variance > 0 ? excess / sqrt(variance) : copysign(INFINITY, excess);
}
