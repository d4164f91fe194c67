#include "models/shared/sample.h"

#include "numeric/moments.h"
#include "numeric/rng.h"
#include "question/sizes.h"

#include <string.h>

struct lpd_summary lpd_summarise(const double *y, int64_t n) {
    double mean = lpd_mean(y, n);
    return (struct lpd_summary){n, mean, lpd_sum_squares(y, n, mean)};
}

double lpd_z_value(double level) { return -lpdist_normal_quantile((1 - level) / 2); }
double lpd_t_value(double level, double df) { return -lpdist_t_quantile((1 - level) / 2, df); }

static double z_value(double level, double unused, double unused_too) { return lpd_z_value(level); }
static double t_value(double level, double df, double unused) { return lpd_t_value(level, df); }

double lpd_rep_z(lpdist_rep *rep) { return lpd_rep_memo(rep, z_value, lpdist_rep_level(rep), 0, 0); }
double lpd_rep_t(lpdist_rep *rep, double df) { return lpd_rep_memo(rep, t_value, lpdist_rep_level(rep), df, 0); }

lpdist_status lpd_report(lpdist_rep *rep, struct lpd_limits limits) {
    if (isnan(limits.upper - limits.lower)) return LPDIST_NO_INTERVAL;
    lpdist_rep_set_interval(rep, limits.estimate, limits.lower, limits.upper);
    return LPDIST_OK;
}

lpdist_status lpd_report_margin(lpdist_rep *rep, double estimate, double margin) {
    return lpd_report(rep, (struct lpd_limits){estimate, estimate - margin, estimate + margin});
}

lpdist_status lpd_check_whole(lpdist_rep *rep, int64_t column, double low, double high) {
    const double *y = lpdist_rep_column(rep, column);
    int64_t n = lpdist_rep_rows(rep), i = 0;
    while (i < n && y[i] >= low && y[i] <= high && y[i] == (double)(int64_t)y[i]) i++;
    if (i == n) return LPDIST_OK;

    struct lpd_message cause;
    lpd_fail(&cause, LPDIST_ERR_CALLBACK, "row %lld of column %lld is %g, but must be %s %g %s %g", (long long)i + 1,
             (long long)column + 1, y[i], high == low + 1 ? "either" : "a whole number from", low,
             high == low + 1 ? "or" : "to", high);
    return lpdist_rep_fail(rep, cause.text);
}

lpdist_status lpd_check_values(lpdist_rep *rep, int64_t column, enum lpd_values kind) {
    return kind == LPD_ANY_VALUES ? LPDIST_OK : lpd_check_whole(rep, column, 0, kind == LPD_BINARY_VALUES ? 1 : 1e15);
}

lpdist_status lpd_make_groups(lpdist_rep *rep, struct lpd_group group[2]) {
    int64_t n = lpdist_rep_n(rep), n1 = lpdist_rep_group_n(rep, 0);
    double *sample = lpdist_rep_alloc_sample(rep, n, 2);
    if (!sample) return LPDIST_ERR_NOMEM;
    for (int64_t i = 0; i < n1; i++) sample[i] = 1;
    for (int64_t i = n1; i < n; i++) sample[i] = 2;
    group[0] = (struct lpd_group){sample + n, n1};
    group[1] = (struct lpd_group){sample + n + n1, n - n1};
    return LPDIST_OK;
}

lpdist_status lpd_make_binary_groups(lpdist_rep *rep, const double risk[2]) {
    struct lpd_group group[2];
    if (lpd_make_groups(rep, group) != LPDIST_OK) return LPDIST_ERR_NOMEM;
    for (int i = 0; i < 2; i++) lpd_fill_binary(lpdist_rep_rng(rep), group[i].y, group[i].n, risk[i]);
    return LPDIST_OK;
}

lpdist_status lpd_read_groups(lpdist_rep *rep, enum lpd_values kind, int64_t least, struct lpd_group group[2]) {
    lpdist_status status = lpd_check_values(rep, 1, kind);
    if (status != LPDIST_OK) return status;
    const double *label = lpdist_rep_column(rep, 0), *y = lpdist_rep_column(rep, 1);
    int64_t n = lpdist_rep_rows(rep), front = 0, back = n;
    double *sorted = lpdist_rep_scratch(rep, n * sizeof *sorted), other = NAN;
    if (!sorted) return LPDIST_ERR_NOMEM;

    for (int64_t i = 0; i < n; i++) {
        if (label[i] == 1) {
            sorted[front++] = y[i];
            continue;
        }
        if (label[i] != other && (back < n || (label[i] != 0 && label[i] != 2)))
            return lpdist_rep_fail(rep, "the first column must label the groups as 1 and 2, or as 1 and 0");
        other = label[i];
        sorted[--back] = y[i];
    }
    group[0] = (struct lpd_group){sorted, front};
    group[1] = (struct lpd_group){sorted + back, n - back};
    return group[0].n < least || group[1].n < least ? LPDIST_NO_INTERVAL : LPDIST_OK;
}

lpdist_status lpd_summarise_groups(lpdist_rep *rep, int64_t least, struct lpd_summary summary[2]) {
    struct lpd_group group[2] = {{NULL}};
    lpdist_status status = lpd_read_groups(rep, LPD_ANY_VALUES, least, group);
    for (int i = 0; i < 2 && status == LPDIST_OK; i++) summary[i] = lpd_summarise(group[i].y, group[i].n);
    return status;
}

lpdist_status lpd_count_groups(lpdist_rep *rep, enum lpd_values kind, double x[2], double n[2]) {
    struct lpd_group group[2] = {{NULL}};
    lpdist_status status = lpd_read_groups(rep, kind, 1, group);
    for (int i = 0; i < 2 && status == LPDIST_OK; i++) {
        x[i] = lpd_sum(group[i].y, group[i].n);
        n[i] = group[i].n;
    }
    return status;
}

void lpd_fill_binary(lpdist_rng *rng, double *y, int64_t n, double p) {
    lpdist_rng_fill_uniform(rng, y, n);
    for (int64_t i = 0; i < n; i++) y[i] = y[i] < p ? 1 : 0;
}

void lpd_fill_poisson(lpdist_rng *rng, double *y, int64_t n, double mean) {
    if (mean > 20) {
        for (int64_t i = 0; i < n; i++) y[i] = (double)lpdist_rng_poisson(rng, mean);
        return;
    }
    /* Given their total, events fall on the units at random, and placing one is far cheaper than a Poisson draw. */
    memset(y, 0, n * sizeof *y);
    for (int64_t events = lpdist_rng_poisson(rng, n * mean); events > 0; events--) y[lpd_rng_index(rng, n)]++;
}
