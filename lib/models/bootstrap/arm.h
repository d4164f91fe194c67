/* One arm of the net-benefit trial: a gamma cost and a 0/1 effect, joined by a Clayton copula rotated by 180 degrees.
 * The effect is 1 when its latent uniform is at most p, so a larger theta puts the high costs with the failures. */
#ifndef LPD_ARM_H
#define LPD_ARM_H

#include "models/bootstrap/bootstrap.h"

struct lpd_arm {
    double theta, p, shape, rate;
};

/* Bounds on a patient's chance of failure, by the root of their cost at rate 1. Cell i, from 1, has the bounds
 * chance[i] and chance[i + 1]. One more cell at each end takes the costs beyond the others. */
#define LPD_CHANCE_CELLS 512
struct lpd_chance_table {
    struct lpd_arm arm;
    int cells;
    double first_root, cells_a_root;
    double chance[LPD_CHANCE_CELLS + 3];
};

void lpd_tabulate_chances(const struct lpd_arm *arm, int cells, struct lpd_chance_table *table);

/* Draws the effects and costs of `count` patients. The table saves time if it is for this arm, and changes no draw. */
void lpd_arm_draw(const struct lpd_arm *arm, const struct lpd_chance_table *table, lpdist_rng *rng, int64_t count,
                  double *effect, double *cost);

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
