/* Runs a search over many seeds on a design whose LP curve is known, and says how well it did. */
#ifndef CALIBRATION_H
#define CALIBRATION_H

#include <lpdist/lpdist.h>
#include <stdbool.h>

#define CALIBRATION_REPETITIONS 10000
/* An answer is sound if no larger size is more than this short of q. It is lean if it is at most LEAN_FACTOR times the
 * size from which the curve stays this far above q. */
#define CALIBRATION_MARGIN 0.02
#define LEAN_FACTOR 1.03
/* An answer is early if the curve later falls this far short of q. */
#define VALLEY_MARGIN 0.05

enum kind { SMOOTH, TEETH, VALLEY, CONDITIONS, KINDS };

/* A process that draws its outcome directly, so that n may be large, and has a closed-form curve. */
struct process {
    double (*draw)(lpdist_rng *rng, double n, const double *p); /* a length; NaN for no interval */
    double (*curve)(double n, double length, const double *p);
    void (*report)(lpdist_rep *rep, const double *p); /* in place of `draw`, for limits and truths */
};

struct known {
    enum kind kind;
    const char *name;
    double length, probability; /* 0 for no length, and for the mean-length criterion */

    /* NULL if the name is a model with its parameters. The truth is then its exact curve. */
    const struct process *process;
    double p[3];

    const char *settings; /* any others, as "name=value name=value" */
    bool two_point;       /* the two-point method is at its best here */
};

/* The designs that the search was tuned on, and those written afterwards. Each list ends in one without a name. */
extern const struct known tuning_designs[], fresh_designs[];

/* The design, which `known` must outlast. */
lpdist_design *design_of(struct known *known);

/* Sizes on the true curve. */
struct truth {
    int64_t n;                    /* from which every size passes */
    int64_t sound_from, lean_to;  /* the answers that are both */
    int64_t first_from, first_to; /* the first sizes that come within the margin of q, and that are that far above it */
    int64_t past_valley;          /* the smallest answer that is not early */
    const struct known *known;
    lpdist_result *exact; /* for a model */
};

/* False if a model has no exact answer. Either way, the caller frees truth->exact. */
bool find_truth(const struct known *known, struct truth *truth);
double true_curve(const struct truth *truth, int64_t n);

/* Means over the runs that gave an answer. */
struct score {
    int64_t exact;
    int runs, answered;
    int early; /* runs that stopped before a valley */
    double bias, bias_se, rms;
    double covered;               /* the share of Monte Carlo intervals that hold the exact n */
    double sound, lean;           /* shares of the answers */
    double first;                 /* the share whose first passing size is right, within the margin */
    double saw_tooth;             /* the share that were warned of one */
    double probability_z;         /* the RMS error of the probability reported, over its standard error */
    double curve_error;           /* the LP curve's largest error, in the range that it supports */
    double mean_cost, worst_cost; /* analyses */
    double work;                  /* units simulated, over those of m repetitions at the exact n */
};

/* Seeds 1 to `seeds`, at the default effort unless a tolerance is given. False if the design has no truth. */
bool calibrate(const struct known *known, lpdist_method method, double tolerance, int seeds, struct score *score);
/* The same for a design that the caller has made of `known`. */
bool calibrate_design(const struct known *known, lpdist_design *design, int seeds, struct score *score);

#endif
