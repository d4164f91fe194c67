/* Designs that were written after the search's constants had been settled. One that leads to a change of the search
 * moves to tuning_designs.c. */
#include "processes.h"

#include <math.h>

const struct known fresh_designs[] = {
    {SMOOTH, "paired-difference sd=3", 1, 0.85},
    {SMOOTH, "mean-difference sd=pilot(5,20) ratio=3", 3, 0.8},
    {SMOOTH, "sd sd=1", 0.3, 0.8, .settings = "measure=relative"},
    {SMOOTH, "correlation rho=0.85", 0.1, 0.95},
    {SMOOTH, "smd delta=0.3", 0.4, 0.7},
    {SMOOTH, "bland-altman sd=2", 1.5, 0.9},
    {SMOOTH, "cv cv=0.2", 0.05, 0.8},
    {SMOOTH, "ancova sd=1 correlation=0.6", 0.5, 0.9},
    {SMOOTH, "pairwise groups=4 sd=1", 1, 0.8},
    {SMOOTH, "cluster-mean sd=1 icc=0.1 cluster_size=12", 0.3, 0.8},
    {SMOOTH, "variance sd=2", 2},
    {SMOOTH, "t interval, q of 0.3", 0.03, 0.3, &t_process, {1}},
    {SMOOTH, "4% of fits fail, high q", 0.2, 0.95, &failing_process, {1, 0.04}},
    {SMOOTH, "27% of fits fail", 0.3, 0.7, &failing_process, {1, 0.27}},
    {SMOOTH, "failures fade slowly", 0.15, 0.8, &failing_process, {1, 0.22, 0.0002}},
    {SMOOTH, "a tenth of the studies are twice as noisy", 0.25, 0.95, &mixed_process, {1, 0.1, 2}},
    {SMOOTH, "lognormal design prior, log SD 0.5", 0.03, 0.6, &power_process, {0.5, 0.5}},
    {SMOOTH, "length falls as n^(-1/3)", 0.1, 0.9, &power_process, {0.15, 1 / 3.0}},
    {SMOOTH, "prior worth 300 units", 0.05, 0.9, &power_process, {0.04, 0.5, 300}},
    {SMOOTH, "length levels off at 0.1", 0.13, 0.9, &floor_process, {0.1, 0.01}},
    {SMOOTH, "only full blocks of 16 count", 0.05, 0.7, &blocks_process, {0.12, 16}},
    {SMOOTH, "lengths rounded to 1/100", 0.12, 0.9, &rounded_process, {1, 0.01}},

    {TEETH, "proportion p=0.05 interval=agresti-coull", 0.08, 0.9},
    {TEETH, "proportion p=0.93 interval=jeffreys", 0.1, 0.7},
    {TEETH, "proportion p=0.1 population=400", 0.1, 0.8},
    {TEETH, "rate rate=0.03", 0.04, 0.8},
    {TEETH, "prevalence p=0.05 sensitivity=0.9 specificity=0.99", 0.08, 0.8},
    {TEETH, "quantile quantile=0.975 sd=1", 1, 0.8},
    {TEETH, "quantile quantile=0.5 sd=1", 0.4, 0.9},
    {TEETH, "Wald, rate 0.05, blurred 2%", 0.07, 0.9, &wald_process, {0.05, 0.02}},
    {TEETH, "order statistics for a third", 0.2, 0.7, &order_process, {1 / 3.0}},
    {TEETH, "order statistics for a 90th centile, 5% of fits fail", 0.07, 0.85, &order_process, {0.9, 0.05}},
    {TEETH, "length climbs 3% in each three sizes", 0.06, 0.9, &remainder_process, {0.12, 3, 0.03}},
    {TEETH, "length climbs 6% in each 25 sizes", 0.045, 0.8, &remainder_process, {0.15, 25, 0.06}},

    {VALLEY, "proportion p=0.005 interval=wald", 0.015, 0.8},
    {VALLEY, "spike and slab prior, weaker spike", 0.25, 0.8, &spike_process, {0.3, 900}},
    {VALLEY, "no events give a short interval, commoner events", 1.5, 0.9, &log_rate_process, {0.004, 1}},
    {VALLEY, "length rises 50% at n = 150", 0.07, 0.9, &jump_process, {0.08, 150, 1 / 1.5}},
    {VALLEY, "one unit in 300 is an outlier", 1, 0.8, &outliers_process, {1, 1 / 300.0, 80}},
    {VALLEY, "fits fail about n = 900", 0.5, 0.9, &awkward_process, {1, 0.25, 900}},

    {CONDITIONS, "z test, high power", 0, 0.95, &z_process, {0.35}, "lower-above=0"},
    {CONDITIONS, "equivalence, off centre", 0, 0.9, &equivalence_process, {0.12}, "lower-above=-0.2 upper-below=0.2"},
    {CONDITIONS, "assurance under a wide prior", 0, 0.7, &z_process, {0.25, 0.2}, "lower-above=0"},
    {CONDITIONS, "two named intervals, one decides", 0, 0.9, &pair_process, {1, 3}, "length=a=0.3 length=b=0.6"},
    {CONDITIONS, "mean-difference difference=0.5 sd=1", 0, 0.9, .settings = "excludes=0"},
    {0},
};
