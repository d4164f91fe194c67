#include "question/cell.h"

#include "numeric/distribution.h"
#include "numeric/least_squares.h"

#include <math.h>

/* Lengths that differ by less than this share are the same length, computed in different ways. */
#define ROUNDING 1e-12

/* Past the sample's ends a quantile follows the line through this many spacings: the last alone would be wild. */
#define END_SPACINGS 8

/* The smooth quantile is a cubic through so many quantiles, up to so far either side in the probit. It keeps
 * END_SPACINGS lengths from the sample's ends, and needs the least reach on both sides. */
#define SMOOTH_POINTS 13
#define SMOOTH_TERMS 4
#define SMOOTH_REACH 1.5
#define SMOOTH_LEAST_REACH 0.5

/* The spread is measured over so many standard errors either side of the quantile, within these bounds in logits. */
#define SPREAD_ERRORS 2.5
#define SPREAD_LEAST_REACH 0.4
#define SPREAD_MOST_REACH 1.5

/* Lengths are coarse if two of them tie with a chance above this, by this many standard errors. That chance is about
 * the height of the teeth that the ties make. */
#define COARSE_TIES 0.004
#define COARSE_SCORE 4

/* Gaps are sought in all but the outer twentieths of the lengths, in runs of 64 spacings or a 32nd of them all. A gap
 * is one spacing that takes up 30% of a run's span, which under a smooth density has a chance of about 1e-8. */
#define GAP_TRIM 20
#define GAP_RUN 64
#define GAP_RUN_PARTS 32
#define GAP_SHARE 0.3

int64_t lpd_cell_within(const struct lpd_cell *cell, double length) {
    int64_t low = 0;
    int64_t high = cell->count;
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

/* With one success and one failure added. */
double lpd_cell_share_se(const struct lpd_cell *cell, double length) {
    double p = (lpd_cell_within(cell, length) + 1.0) / (cell->count + 2.0);
    return sqrt(p * (1 - p) / (cell->count + 2.0) * (1 + cell->surplus / (cell->count + 2.0)));
}

double lpd_cell_finite_share(const struct lpd_cell *cell) {
    return cell->count ? (double)(cell->count - cell->infinite) / cell->count : 0;
}

struct lpd_cell lpd_cell_positive(const struct lpd_cell *cell) {
    struct lpd_cell part = *cell;
    part.length += cell->zeros;
    part.count -= cell->zeros;
    part.zeros = 0;
    int64_t finite = cell->count - cell->infinite;
    int64_t regular = part.count - part.infinite;
    if (regular > 0) part.mean *= (double)finite / regular;
    return part;
}

struct lpd_cell lpd_cell_regular(const struct lpd_cell *cell) {
    struct lpd_cell part = lpd_cell_positive(cell);
    part.count -= part.infinite;
    part.infinite = 0;
    return part;
}

const struct lpd_cell *lpd_fullest_cell(const struct lpd_cell *cells, int count) {
    const struct lpd_cell *fullest = cells;
    for (int i = 1; i < count; i++)
        if (cells[i].count > fullest->count) fullest = &cells[i];
    return fullest;
}

/* The expected logit of the i-th order statistic of a uniform sample, from 0. It is digamma(i + 1) - digamma(count -
 * i), and digamma(x) is close to log(x - 1/2). */
static double logit_of_rank(const struct lpd_cell *cell, int64_t i) { return log((i + 0.5) / (cell->count - i - 0.5)); }

double lpd_cell_log_quantile(const struct lpd_cell *cell, double t) {
    if (cell->count == 0 || isnan(t)) return NAN;
    if (cell->count == 1) return log(cell->length[0]);
    double position = cell->count / (1 + exp(-t)) - 0.5;
    int64_t last = cell->count - 1;
    int64_t end_spacings = last < END_SPACINGS ? last : END_SPACINGS;
    int64_t low = (int64_t)position;
    int64_t high = low + 1;
    if (position < 0) {
        low = 0;
        high = end_spacings;
    } else if (position >= last) {
        low = last - end_spacings;
        high = last;
    }

    double log_low = log(cell->length[low]);
    double log_high = log(cell->length[high]);
    double t_low = logit_of_rank(cell, low);
    double way = (t - t_low) / (logit_of_rank(cell, high) - t_low);
    if (!isfinite(log_high - log_low)) return way < 0.5 ? log_low : log_high;
    return log_low + way * (log_high - log_low);
}

/* Generalised least squares in the probit z. Times the normal density, the errors of sample quantiles are a Brownian
 * bridge in p, so their increments are independent. The constant is the last term, where it can be read off. */
double lpd_cell_smooth_log_quantile(const struct lpd_cell *cell, double t) {
    if (cell->is_screened) return NAN;
    double centre = lpdist_normal_quantile(lpd_inverse_logit(t));
    double edge = -lpdist_normal_quantile((double)END_SPACINGS / cell->count);
    if (!(fabs(centre) + SMOOTH_LEAST_REACH < edge)) return NAN;
    double from = fmax(centre - SMOOTH_REACH, -edge);
    double to = fmin(centre + SMOOTH_REACH, edge);
    double plain = lpd_cell_log_quantile(cell, t);

    double factor[SMOOTH_TERMS][SMOOTH_TERMS + 1] = {{0}};
    double previous[SMOOTH_TERMS + 1] = {0};
    double previous_p = 0;
    for (int i = 0; i <= SMOOTH_POINTS; i++) {
        bool bridge_ends = i == SMOOTH_POINTS;
        double z = from + (to - from) * i / (SMOOTH_POINTS - 1);
        double p = bridge_ends ? 1 : lpd_normal_cdf(z);
        double density = bridge_ends ? 0 : lpd_normal_density(z);
        double response = bridge_ends ? 0 : lpd_cell_log_quantile(cell, lpd_logit(p)) - plain;
        double u = z - centre;
        double row[SMOOTH_TERMS + 1] = {u * u * u, u * u, u, 1, response};
        for (int j = 0; j <= SMOOTH_TERMS; j++) {
            double weighted = density * row[j];
            row[j] = (weighted - previous[j]) / sqrt(p - previous_p);
            previous[j] = weighted;
        }
        previous_p = p;
        lpd_add_row(SMOOTH_TERMS, factor, row);
    }
    const double *constant = factor[SMOOTH_TERMS - 1];
    return plain + constant[SMOOTH_TERMS] / constant[SMOOTH_TERMS - 1];
}

double lpd_cell_spread(const struct lpd_cell *cell, double t, double *support) {
    *support = 0;
    if (cell->count < 2) return NAN;
    double edge = logit_of_rank(cell, cell->count - 1);
    double se = 2 * cosh(t / 2) / sqrt((double)cell->count);
    double reach = fmin(fmax(SPREAD_LEAST_REACH, SPREAD_ERRORS * se), SPREAD_MOST_REACH);
    reach = fmin(reach, edge);
    /* The window is moved to lie within the sample. */
    double centre = fmin(fmax(t, reach - edge), edge - reach);
    double low = centre - reach;
    double high = centre + reach;
    *support = cell->count * (lpd_inverse_logit(high) - lpd_inverse_logit(low));
    return (lpd_cell_log_quantile(cell, high) - lpd_cell_log_quantile(cell, low)) / (2 * reach);
}

bool lpd_lengths_tie(double shorter, double longer) { return longer <= shorter * (1 + ROUNDING); }

bool lpd_cell_is_constant(const struct lpd_cell *cell) {
    return cell->count > 1 && lpd_lengths_tie(cell->length[0], cell->length[cell->count - 1]);
}

static bool has_coarse_ties(const struct lpd_cell *cell) {
    double pairs = 0;
    int64_t tied_before = 0;
    for (int64_t i = 1; i < cell->count; i++) {
        tied_before = lpd_lengths_tie(cell->length[i - 1], cell->length[i]) ? tied_before + 1 : 0;
        pairs += (double)tied_before;
    }
    double bound = COARSE_TIES * cell->count * (cell->count - 1.0) / 2;
    return pairs > bound + COARSE_SCORE * sqrt(bound + 1);
}

/* Does one spacing stand out among the run that follows this length? */
static bool has_gap(const double *length, int64_t run) {
    double widest = 1;
    for (int64_t i = 0; i < run; i++)
        if (length[i + 1] > widest * length[i]) widest = length[i + 1] / length[i];
    return log(widest) >= GAP_SHARE * log(length[run] / length[0]);
}

static int count_gaps(const struct lpd_cell *cell) {
    if (cell->is_screened) return 0;
    int64_t run = cell->count / GAP_RUN_PARTS > GAP_RUN ? cell->count / GAP_RUN_PARTS : GAP_RUN;
    int64_t trim = cell->count / GAP_TRIM;
    int gaps = 0;
    for (int64_t start = trim; start + run < cell->count - trim; start += run) {
        if (!has_gap(cell->length + start, run)) continue;
        gaps++;
        /* The lengths thin out on both sides of a gap, so the next run may show the same one. */
        start += run;
    }
    return gaps;
}

/* Gaps find a lattice that is blurred, as by a sampler's noise. A mixture of two kinds of study has only one. */
bool lpd_cell_is_coarse(const struct lpd_cell *cell) {
    struct lpd_cell regular = lpd_cell_regular(cell);
    return has_coarse_ties(&regular) || count_gaps(&regular) > 1;
}

bool lpd_cell_is_lumpy(const struct lpd_cell *cell) {
    struct lpd_cell regular = lpd_cell_regular(cell);
    return has_coarse_ties(&regular) || count_gaps(&regular) > 0;
}

/* The signed root of the deviance, which stays true to the binomial when p is near 0 or 1. */
double lpd_binomial_score(double hits, double count, double p) {
    double misses = count - hits;
    double of_hits = hits > 0 ? hits * log(hits / (count * p)) : 0;
    double of_misses = misses > 0 ? misses * log(misses / (count * (1 - p))) : 0;
    double deviance = 2 * fmax(of_hits + of_misses, 0);
    return copysign(sqrt(deviance), hits - count * p);
}
