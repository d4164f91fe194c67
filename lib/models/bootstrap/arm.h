/* One arm of the net-benefit trial: a gamma cost and a 0/1 effect, joined by a Clayton copula rotated by 180 degrees.
 * The effect is 1 when its latent uniform is at most p, so a larger theta puts the high costs with the failures. */
#ifndef LPD_ARM_H
#define LPD_ARM_H

#include "models/bootstrap/bootstrap.h"

struct lpd_arm {
    double theta, p, shape, rate;
};

/* Draws the effects and costs of `count` patients. */
void lpd_arm_draw(const struct lpd_arm *arm, lpdist_rng *rng, int64_t count, double *effect, double *cost);

/* A quadrature rule over a cost of rate 1. It depends on the shape alone, so it can be kept when the rest varies. */
#define LPD_COST_NODES 232
struct lpd_cost_rule {
    double shape;
    double weight[LPD_COST_NODES], cost[LPD_COST_NODES], log_tail[LPD_COST_NODES];
};

void lpd_cost_rule(double shape, struct lpd_cost_rule *rule);

/* The moments of worth x effect - cost, with the share left at 0. The rule is used if it is for the arm's shape. */
struct lpd_group_moments lpd_arm_moments(const struct lpd_arm *arm, double worth, const struct lpd_cost_rule *rule);

#endif
