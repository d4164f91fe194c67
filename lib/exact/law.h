/* What the exact method asks of a law, and what the laws share.
 *
 * A length depends on the size of the study in two ways: a larger sample piles up more squares or events, and a larger
 * study divides them by more. A law takes the two sizes apart. With both the same it gives the value at that size; with
 * the `sample` of the largest size in a block and the `analysis` of the smallest, a value that no size in the block
 * does worse than; the other way round, one that none does better than. It may give NaN if it has no such bound. */
#ifndef LPD_EXACT_LAW_H
#define LPD_EXACT_LAW_H

#include "exact/curve.h"
#include "numeric/function.h"

/* One question in the course of being answered. */
struct lpd_exact_job {
    const struct lpd_exact_curve *curve;
    struct lpd_target target;
    bool rough;           /* a mean length is wanted to LPD_ROUGH only */
    double work;          /* done so far, roughly in nanoseconds */
    lpdist_status status; /* LPDIST_OK until work or memory runs out */
};

struct lpd_exact_law {
    bool (*applies)(const struct lpd_exact_curve *curve, const struct lpd_target *target);
    /* Pr(L <= length), given coverage if that is the criterion. */
    double (*probability)(struct lpd_exact_job *job, struct lpd_size sample, struct lpd_size analysis);
    /* E(L). */
    double (*mean)(struct lpd_exact_job *job, struct lpd_size sample, struct lpd_size analysis);
    /* The probability that the interval covers the truth; NaN if it is not known. */
    double (*coverage)(struct lpd_exact_job *job, struct lpd_size size);
    bool discrete;
};

#define LPD_EXACT_TOLERANCE 1e-10 /* of integrals */
#define LPD_ROUGH 1e-3            /* a rough mean length is within this share of the true one, with room to spare */

static inline double lpd_mean_tolerance(const struct lpd_exact_job *job) {
    return job->rough ? LPD_ROUGH / 100 : LPD_EXACT_TOLERANCE;
}

static inline int64_t lpd_total(struct lpd_size size) { return size.n1 + size.n2; }

/* Books work that is about to be done; false, with the job's status set, if that is more than a job may take. */
bool lpd_exact_spend(struct lpd_exact_job *job, double work);

/* The bound on Pr(L <= length | coverage) that follows from a bound on Pr(L <= length) and a floor under coverage. */
double lpd_bound_given_coverage(double probability, double coverage, struct lpd_size sample, struct lpd_size analysis);

/* lpd_integrate, but faster, for an f that is smooth on a scale of 1 and has died away at both ends. */
double lpd_bell_integral(lpd_function *f, void *context, double from, double to, double tolerance);

/* The mean of f(B, 1 - B) for B distributed as beta(a, b), with shapes of at least 0.5. */
double lpd_beta_mean(double (*f)(double share, double rest, void *context), void *context, double a, double b,
                     double tolerance);

#endif
