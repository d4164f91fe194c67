/* The calibration's processes, with the meaning of their parameters p. All intervals are 95%. */
#ifndef PROCESSES_H
#define PROCESSES_H

#include "calibration.h"

#define Z 1.959963984540054

/* Student's interval, for data with SD p[0], where ... */
extern const struct process t_process, /* nothing goes wrong */
    failing_process,                   /* a share p[1] exp(-n p[2]) of fits fail */
    awkward_process,                   /* up to a share p[1] fail, at sizes about p[2] */
    mixed_process,                     /* with probability p[1] the SD is p[2] times as large */
    rounded_process,                   /* lengths are rounded up to a multiple of p[1] */
    outliers_process;                  /* a share p[1] of the units lie p[2] SDs out */

/* A lognormal length with log SD p[0], whose median ... */
extern const struct process power_process, /* is (n + p[2]) to the power -p[1] */
    floor_process,                         /* levels off at the root of p[1] */
    jump_process,                          /* is p[2] times as large below n = p[1] */
    hump_process,                          /* rises until n = p[1] */
    blocks_process,                        /* counts only full blocks of p[1] units */
    remainder_process;                     /* climbs by a share p[2] within each p[1] sizes */

/* Two order statistics for the p[0]-quantile of uniform data; a share p[1] of fits fail. */
extern const struct process order_process;
/* Wald's interval for a Poisson rate of p[0], blurred by a relative error of p[1], as by a sampler. */
extern const struct process wald_process;
/* Wald's interval for the log of that rate, whose length is p[1] where there are no events. */
extern const struct process log_rate_process;
/* 2 Z posterior SDs, for a normal mean of p[0], under a prior that puts 0.9 on a spike at 0 worth p[1] units. */
extern const struct process spike_process;

/* The z interval, for a mean that is drawn from a normal with mean p[0] and SD p[1]. The curve is that of ... */
extern const struct process z_process, /* a lower limit above 0 */
    z_covering_process,                /* the same, given coverage */
    equivalence_process;               /* both limits within 0.2 of 0 */
/* Student's intervals a and b for independent data with SDs p[0] and p[1], and lengths of at most 0.3 and 0.6. */
extern const struct process pair_process;

#endif
