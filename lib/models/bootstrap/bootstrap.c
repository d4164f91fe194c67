#include "models/bootstrap/bootstrap.h"

#include "numeric/select.h"

#include <string.h>

static bool shows_spread(const struct lpd_weighted_group *group) {
    int64_t rows = 0;
    double weight = 0;
    for (int i = 0; i < LPD_GROUP_PARTS; i++) {
        rows += group->part[i].count;
        weight += (double)group->part[i].count * group->part[i].weight;
    }
    return rows >= 2 && weight >= 1;
}

lpdist_status lpd_bootstrap_interval(lpdist_rep *rep, const struct lpd_weighted_group *group,
                                     const struct lpd_weighted_group *control, int64_t resamples) {
    if (!shows_spread(group) || (control && !shows_spread(control))) return LPDIST_NO_INTERVAL;
    size_t size = (size_t)resamples * sizeof(double);
    double *deviations = lpdist_rep_scratch(rep, size);
    if (!deviations) return LPDIST_ERR_NOMEM;
    memset(deviations, 0, size);

    const struct lpd_kernels *kernels = lpd_kernels();
    lpdist_rng *rng = lpdist_rep_rng(rep);
    double estimate = lpd_dirichlet_means(kernels, rng, group->part, LPD_GROUP_PARTS, 1, deviations, resamples);
    if (control)
        estimate -= lpd_dirichlet_means(kernels, rng, control->part, LPD_GROUP_PARTS, -1, deviations, resamples);

    double tail = (1 - lpdist_rep_level(rep)) / 2;
    double lower = estimate + lpd_sample_quantile(deviations, resamples, tail);
    double upper = estimate + lpd_sample_quantile(deviations, resamples, 1 - tail);
    if (!isfinite(lower) || !isfinite(upper)) return LPDIST_NO_INTERVAL; /* the sums overflowed */
    lpdist_rep_set_interval(rep, estimate, lower, upper);
    return LPDIST_OK;
}

/* Lambda^2 is the sum of variance / share. Its estimate varies through the variances and through the shares. */
bool lpd_mean_asymptotics(const struct lpd_group_moments *groups, int count, double *lambda, double *tau) {
    double square = 0, spread = 0;
    for (int j = 0; j < count; j++) square += groups[j].second / groups[j].share;
    for (int j = 0; j < count; j++) {
        double share = groups[j].share, second = groups[j].second, pull = second / (share * share) - square;
        spread += fmax(groups[j].fourth - second * second, 0) / (share * share * share) + share * pull * pull;
    }
    *lambda = sqrt(square);
    if (tau) *tau = sqrt(spread) / (2 * *lambda);
    return square > 0 && isfinite(square) && isfinite(spread);
}
