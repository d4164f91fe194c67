/* Runs a search over many seeds on a design whose LP curve is known, and says how well it did. */
#ifndef CALIBRATION_H
#define CALIBRATION_H

#include <lpdist/lpdist.h>
#include <stdbool.h>

struct known {
    const char *name;
    double length, probability; /* a probability of 0 stands for the mean-length criterion */

    /* Either the name is a model with its parameters, and the truth is its exact curve, or these are the process. */
    double (*draw)(lpdist_rng *rng, double n, const double *p); /* a length; NaN for no interval */
    double (*curve)(double n, double length, const double *p);
    double p[3];

    bool given_coverage;
    lpdist_measure measure;
    bool teeth;     /* the lengths are tied, or the curve is a saw-tooth */
    bool two_point; /* the two-point method is at its best here */
};

/* Each ends in a design without a name. */
extern const struct known catalogue_designs[], callback_designs[];

/* The design, which `known` must outlast; NULL if it is not valid. */
lpdist_design *design_of(struct known *known);

/* A saw-tooth rises through the target several times, and each such size is a right answer. Errors are distances from
 * the nearest of them. */
struct score {
    int64_t exact; /* the last of those sizes */
    int runs, answered;
    double bias, sd, rms;
    double covered;       /* the share of Monte Carlo intervals that hold a right answer */
    double shortfall;     /* the most by which an answer truly missed q, in standard errors of m repetitions */
    double probability_z; /* the RMS error of the probability reported, over its standard error */
    double curve_error;   /* the mean over seeds of the LP curve's largest error, in the range that it supports */
    double mean_cost, worst_cost; /* repetitions */
};

#define CALIBRATION_REPETITIONS 10000

/* Seeds 1 to `seeds`, at the default effort unless a tolerance is given. False if the design is not valid. */
bool calibrate(const struct known *known, lpdist_method method, double tolerance, int seeds, struct score *score);

#endif
