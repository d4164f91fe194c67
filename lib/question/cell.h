/* A cell pools all the outcomes at one size. */
#ifndef LPD_CELL_H
#define LPD_CELL_H

#include "numeric/logit.h"
#include "question/target.h"

struct lpd_cell {
    int64_t n;
    int stage; /* of its first batch */
    int64_t repetitions, failed;
    double judged, covering; /* intervals whose coverage is known, and those of them that cover */
    /* Some lengths are copies of fewer (search/screened/evidence.h). Their spacings mean nothing, and the count says
     * how precise they are only at the criterion's summary and at the target length. */
    bool is_screened;
    double effective_count; /* what they are worth elsewhere; the count, if none is a copy */
    /* If one surprising length has very many copies, the cell varies as much as if it had so many more lengths. */
    double surplus;

    /* The lengths that count for the criterion, ascending; a repetition without an interval has an infinite one. */
    double *length;
    int64_t count, zeros, infinite;
    double mean, sd; /* of the finite ones */
};

/* How many lengths are at most this. */
int64_t lpd_cell_within(const struct lpd_cell *cell, double length);
/* Their share, and its standard error, which is never 0. */
double lpd_cell_share(const struct lpd_cell *cell, double length);
double lpd_cell_share_se(const struct lpd_cell *cell, double length);
/* 0 for an empty cell. */
double lpd_cell_finite_share(const struct lpd_cell *cell);
/* The same cell, cut down to its lengths above 0, or to those that are finite as well. It shares the cell's memory. */
struct lpd_cell lpd_cell_positive(const struct lpd_cell *cell);
struct lpd_cell lpd_cell_regular(const struct lpd_cell *cell);
/* The first of these that has the most lengths. */
const struct lpd_cell *lpd_fullest_cell(const struct lpd_cell *cells, int count);

/* Quantiles go by the logit t of their probability: log lengths are nearly linear in t out into both tails. */
/* The log of a quantile, extrapolated past the sample's ends; NaN for an empty cell. */
double lpd_cell_log_quantile(const struct lpd_cell *cell, double t);
/* The same from a cubic through the quantiles about it, which has a fifth less variance if the density is smooth. NaN
 * if there are too few lengths, or some of those quantiles are 0 or infinite. */
double lpd_cell_smooth_log_quantile(const struct lpd_cell *cell, double t);
/* The plain one's derivative in t, and the number of lengths that this rests on. */
double lpd_cell_spread(const struct lpd_cell *cell, double t, double *support);

/* Do the lengths take few values, or cluster about few, as they do for small counts? */
bool lpd_cell_is_coarse(const struct lpd_cell *cell);
/* Are they coarse, or split by a gap? Either way their quantiles jump. */
bool lpd_cell_is_lumpy(const struct lpd_cell *cell);
/* Are these two the same, rounding aside? */
bool lpd_lengths_tie(double shorter, double longer);
/* Are they all the same, rounding aside? */
bool lpd_cell_is_constant(const struct lpd_cell *cell);

/* The normal score of `hits` in `count` trials, against a probability of p. */
double lpd_binomial_score(double hits, double count, double p);

#endif
