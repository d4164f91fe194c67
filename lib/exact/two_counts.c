/* An interval from two binomial counts. Each count of the smaller group is a row, in which the counts of the other that
 * give too long an interval form a run. Outside a band about the middle row, a run holds those of the rows further out.
 */
#include "exact/outcomes.h"

#include <math.h>
#include <stdlib.h>

#define MAX_WINDOW 5000000

struct grid {
    struct lpd_line line;
    int row_axis;
    const struct lpd_count *count[2]; /* these four are of the rows' group, then the columns' */
    int64_t n[2], more[2];            /* the sample's units, and how many more those are than the analysis' */
    struct lpd_run window[2];
    struct lpd_run band, columns; /* at the analysis' size */
    int64_t stride;               /* a bound need not tell apart rows that are this close */
    double *row_mass, *column_cdf;
};

static struct lpd_run hull(struct lpd_run a, struct lpd_run b) {
    return (struct lpd_run){lpd_min(a.low, b.low), lpd_max(a.high, b.high)};
}

static struct lpd_run run_in_row(struct grid *g, int64_t row, struct lpd_run guess) {
    g->line.x[g->row_axis] = row;
    if (g->line.covering && lpd_run_size(guess) > 0) g->line.peak = (guess.low + guess.high) / 2;
    return lpd_line_run(&g->line, g->columns, guess);
}

/* Fills in the runs between those of two rows, which are run[0] and run[last - first]. */
static void fill_between(struct grid *g, struct lpd_run *run, int64_t first, int64_t last) {
    int64_t gap = last - first, half = gap / 2;
    if (gap < 2 || !lpd_exact_spend(g->line.job, 20)) return;
    struct lpd_run a = run[0], b = run[gap];
    bool nested = !g->line.covering && (last <= g->band.low || first >= g->band.high);
    if (nested && (gap <= g->stride || (a.low == b.low && a.high == b.high))) {
        for (int64_t i = 1; i < gap; i++) run[i] = g->more[0] > 0 ? hull(a, b) : lpd_overlap(a, b);
        return;
    }
    struct lpd_run guess = {(a.low + b.low) / 2, (a.high + b.high) / 2};
    run[half] = run_in_row(g, first + half, lpd_run_size(a) && lpd_run_size(b) ? guess : hull(a, b));
    fill_between(g, run, first, first + half);
    fill_between(g, run + half, first + half, last);
}

static void fill_rows(struct grid *g, struct lpd_run *run, struct lpd_run rows) {
    run[0] = run_in_row(g, rows.low, g->columns);
    run[rows.high - rows.low] = run_in_row(g, rows.high, g->columns);
    fill_between(g, run, rows.low, rows.high);
}

/* The probability that the sample is in this row, with the run's events and non-events at least. */
static double mass_of_run(const struct grid *g, int64_t row, struct lpd_run run) {
    run.high += g->more[1];
    run = lpd_overlap(run, g->window[1]);
    if (run.low > run.high) return 0;
    const double *cdf = g->column_cdf;
    return g->row_mass[row - g->window[0].low] *
           (cdf[run.high - g->window[1].low + 1] - cdf[run.low - g->window[1].low]);
}

/* The rows of the analysis that decide what a sample with more units may come from: those nearest to the band. */
static struct lpd_run deciding_rows(const struct grid *g) {
    struct lpd_run w = g->window[0];
    int64_t more = lpd_max(g->more[0], 0);
    return (struct lpd_run){lpd_min(w.low, lpd_max(w.low - more, g->band.low)),
                            lpd_max(w.high - more, lpd_min(w.high, g->band.high))};
}

/* A sample fails if any analysis that it can come from does. The hull of the runs in a range of rows lies within both
 * that of the rows up to its end and that of the rows from its start. */
static double mass_of_any(struct grid *g, struct lpd_run rows, struct lpd_run *up_to, struct lpd_run *from) {
    int64_t size = lpd_run_size(rows);
    fill_rows(g, up_to, rows);
    if (g->line.job->status != LPDIST_OK) return NAN;
    from[size - 1] = up_to[size - 1];
    for (int64_t i = size - 2; i >= 0; i--) from[i] = hull(from[i + 1], up_to[i]);
    for (int64_t i = 1; i < size; i++) up_to[i] = hull(up_to[i - 1], up_to[i]);

    double sum = 0;
    for (int64_t row = g->window[0].low; row <= g->window[0].high; row++) {
        struct lpd_run range = lpd_overlap(rows, (struct lpd_run){row - g->more[0], row});
        sum += mass_of_run(g, row, lpd_overlap(up_to[range.high - rows.low], from[range.low - rows.low]));
    }
    return sum;
}

/* A sample fails if every analysis that it can lead to does, which is so if those in the two furthest rows do. */
static double mass_of_every(struct grid *g, struct lpd_run rows, struct lpd_run *near, struct lpd_run *far) {
    fill_rows(g, near, rows);
    if (g->more[0] < 0) fill_rows(g, far, (struct lpd_run){rows.low - g->more[0], rows.high - g->more[0]});
    else far = near;
    if (g->line.job->status != LPDIST_OK) return NAN;
    double sum = 0;
    for (int64_t i = 0; i < lpd_run_size(rows); i++) sum += mass_of_run(g, rows.low + i, lpd_overlap(near[i], far[i]));
    return sum;
}

/* For groups too small to have runs. */
static double mass_one_by_one(struct grid *g) {
    double sum = 0, least = g->line.covering ? 0 : nextafter(g->line.job->target.length, INFINITY);
    for (int64_t row = g->window[0].low; row <= g->window[0].high; row++) {
        g->line.x[g->row_axis] = row;
        for (int64_t x = g->window[1].low; x <= g->window[1].high; x++)
            if (lpd_line_value(&g->line, x) >= least) sum += mass_of_run(g, row, (struct lpd_run){x, x});
    }
    return sum;
}

static double mass_in_runs(struct grid *g) {
    struct lpd_exact_job *job = g->line.job;
    struct lpd_run rows = deciding_rows(g);
    int64_t row_count = lpd_run_size(g->window[0]), column_count = lpd_run_size(g->window[1]);
    if (!lpd_exact_spend(job, column_count + row_count > MAX_WINDOW ? INFINITY : 5.0 * (column_count + 2 * row_count)))
        return NAN;
    double *mass = malloc((row_count + column_count + 1) * sizeof *mass), sum = NAN;
    struct lpd_run *run = malloc((2 * lpd_run_size(rows) + 1) * sizeof *run);
    if (mass && run) {
        g->row_mass = mass;
        g->column_cdf = mass + row_count;
        lpd_count_masses(g->count[0], g->n[0], g->window[0], g->row_mass);
        lpd_count_masses(g->count[1], g->n[1], g->window[1], g->column_cdf + 1);
        g->column_cdf[0] = 0;
        for (int64_t i = 0; i < column_count; i++) g->column_cdf[i + 1] += g->column_cdf[i];
        if (!lpd_line_regular(&g->line, g->line.axis)) sum = mass_one_by_one(g);
        else sum = (g->more[0] > 0 ? mass_of_any : mass_of_every)(g, rows, run, run + lpd_run_size(rows));
    } else {
        job->status = LPDIST_ERR_NOMEM;
    }
    free(mass);
    free(run);
    return sum;
}

static struct grid grid_at(struct lpd_exact_job *job, struct lpd_size sample, struct lpd_size analysis, bool covering) {
    struct grid g = {.row_axis = analysis.n2 < analysis.n1};
    g.line = lpd_line_at(job, analysis, !g.row_axis, covering);
    for (int i = 0; i < 2; i++) {
        int axis = i ^ g.row_axis;
        g.count[i] = &job->curve->counts.group[axis];
        g.n[i] = axis ? sample.n2 : sample.n1;
        g.more[i] = g.n[i] - (axis ? analysis.n2 : analysis.n1);
        g.window[i] = lpd_count_window(g.count[i], g.n[i]);
    }
    double rows = g.line.n[g.row_axis], reach = g.line.z * sqrt(rows) + 1, p = g.count[0]->rate;
    g.band = (struct lpd_run){(int64_t)fmax(rows / 2 - reach, 0), (int64_t)fmin(ceil(rows / 2 + reach), rows)};
    g.columns = lpd_overlap(lpd_related_counts(g.window[1], g.more[1]), (struct lpd_run){0, g.n[1] - g.more[1]});
    g.stride = (int64_t)(llabs(g.more[0]) * p * (1 - p) / 4);
    return g;
}

/* Whether even the longest interval, that of two counts in the middle, is short enough. */
static bool all_short(struct grid *g) {
    g->line.x[g->row_axis] = g->line.n[g->row_axis] / 2;
    return lpd_line_value(&g->line, g->line.n[g->line.axis] / 2) <= g->line.job->target.length;
}

static double probability(struct lpd_exact_job *job, struct lpd_size sample, struct lpd_size analysis) {
    struct grid g = grid_at(job, sample, analysis, false);
    struct lpd_line smaller = lpd_line_at(job, sample.n1 < analysis.n1 ? sample : analysis, 0, false);
    bool regular_rows = lpd_line_regular(&smaller, g.row_axis);
    if (sample.n1 != analysis.n1 && !(g.more[0] == 0 ? lpd_line_regular(&smaller, g.line.axis) : regular_rows))
        return NAN;
    if (regular_rows && all_short(&g)) return 1;
    if (sample.n1 > 2 * analysis.n1 || analysis.n1 > 2 * sample.n1) return NAN; /* loose, and under a prior costly */
    return 1 - mass_in_runs(&g);
}

static double coverage(struct lpd_exact_job *job, struct lpd_size size) {
    struct grid g = grid_at(job, size, size, true);
    return g.count[0]->a > 0 || g.count[1]->a > 0 ? NAN : mass_in_runs(&g);
}

static bool applies(const struct lpd_exact_curve *curve, const struct lpd_target *target) {
    return target->measure == LPDIST_MEASURE_FULL && target->criterion == LPDIST_CRITERION_LENGTH &&
           target->level >= 0.5;
}

const struct lpd_exact_law lpd_two_counts_law = {applies, probability, NULL, coverage, .discrete = true};
