/* What the models with a Bayesian-bootstrap interval share. */
#ifndef LPD_BOOTSTRAP_H
#define LPD_BOOTSTRAP_H

#include "models/shared/columns.h"
#include "numeric/dirichlet.h"

#define LPD_RESAMPLES_PARAMETER                                                                                        \
    {                                                                                                                  \
        "resamples", "draws from the posterior that an interval is read from", LPDIST_KIND_NUMBER, "10000",            \
            .range = LPD_WHOLE(100, 1e6), .half = LPD_ANALYSIS                                                         \
    }

/* A bootstrap weight takes about this share of the time of a random draw. */
#define LPD_WEIGHT_COST 0.1

/* The rows of one group, by weight. Parts that are not needed are empty. */
#define LPD_GROUP_PARTS 3
struct lpd_weighted_group {
    struct lpd_rows part[LPD_GROUP_PARTS];
};

/* Reports the posterior mean and equal-tailed interval of the mean of `group`, less that of `control` if it is not
 * NULL. A group of less than two rows, or less than one row's weight, shows no spread and gives no interval. */
lpdist_status lpd_bootstrap_interval(lpdist_rep *rep, const struct lpd_weighted_group *group,
                                     const struct lpd_weighted_group *control, int64_t resamples);
/* For `resamples`: draw none, and take the posterior as normal, with its exact mean and variance. That is the proxy. */
#define LPD_NORMAL_POSTERIOR 0

/* A setup's look_cost, if making a row and looking at it takes as long as this many weights. */
static inline double lpd_bootstrap_look_cost(double weights_a_row, double resamples) {
    return weights_a_row / (weights_a_row + resamples);
}

/* One group's share of the units, and the second and fourth central moments of its values. */
struct lpd_group_moments {
    double share, second, fourth;
};

/* Lambda and tau of one mean, or of the difference of two with units that fall into the groups at random.
 * `tau` may be NULL. False if Lambda is 0 or either is not finite. */
bool lpd_mean_asymptotics(const struct lpd_group_moments *groups, int count, double *lambda, double *tau);

#endif
