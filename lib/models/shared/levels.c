#include "models/shared/levels.h"

#include "models/shared/columns.h"
#include "models/shared/shape.h"

enum { GROUP, Y, COLUMNS };

lpdist_status lpd_make_levels(lpdist_rep *rep, const double *shape, int64_t groups, const double *mean, double sd) {
    int64_t n = lpdist_rep_n(rep);
    double *label = lpdist_rep_alloc_sample(rep, n, COLUMNS);
    if (!label) return LPDIST_ERR_NOMEM;
    double *y = label + Y * n;
    if (lpd_fill_shaped(rep, shape, y, n, 0, sd) != LPDIST_OK) return LPDIST_ERR_NOMEM;

    int64_t row = 0;
    for (int64_t group = 0; group < groups; group++) {
        for (int64_t end = row + lpd_level_size(n, groups, group); row < end; row++) {
            label[row] = group + 1;
            y[row] += mean[group];
        }
    }
    return LPDIST_OK;
}

lpdist_status lpd_summarise_levels(lpdist_rep *rep, int64_t groups, struct lpd_levels *levels) {
    lpdist_status status = lpd_check_whole(rep, GROUP, 1, groups);
    if (status != LPDIST_OK) return status;
    const double *label = lpdist_rep_column(rep, GROUP);
    const double *y = lpdist_rep_column(rep, Y);
    int64_t n = lpdist_rep_rows(rep);

    *levels = (struct lpd_levels){0};
    for (int64_t i = 0; i < n; i++) {
        levels->size[(int)label[i] - 1]++;
        levels->mean[(int)label[i] - 1] += y[i];
    }
    for (int64_t group = 0; group < groups; group++) levels->mean[group] /= levels->size[group];
    for (int64_t i = 0; i < n; i++) {
        double residual = y[i] - levels->mean[(int)label[i] - 1];
        levels->squares += residual * residual;
    }
    return LPDIST_OK;
}
