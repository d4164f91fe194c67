/* What the exact method asks of a law, and what the laws share.
 *
 * A length depends on the size of the study in two ways: a larger sample piles up more squares or events, and a larger
 * study divides them by more. A law takes the two sizes apart. With both the same it gives the value at that size; with
 * the `sample` of the largest size in a block and the `analysis` of the smallest, a value that no size in the block
 * does worse than; the other way round, one that none does better than. It may give NaN if it has no such bound. */
#ifndef LPD_EXACT_LAW_H
#define LPD_EXACT_LAW_H

#include "exact/curve.h"
#include "exact/integrals.h"
#include "question/criterion.h"

#define LPD_ROUGH 1e-3 /* a rough mean length is within this share of the true one, with room to spare */

/* One question in the course of being answered. */
struct lpd_exact_job {
    const struct lpd_exact_curve *curve;
    /* Never scored. Its length is by the measure, origin included, and infinite if none is asked. Its conditions are
     * the thresholds. */
    struct lpd_target target;
    bool rough;           /* a mean length is wanted to LPD_ROUGH only */
    double work;          /* done so far, roughly in nanoseconds */
    lpdist_status status; /* LPDIST_OK until work or memory runs out */
};

typedef double lpd_law_value(struct lpd_exact_job *job, struct lpd_size sample, struct lpd_size analysis);

struct lpd_exact_law {
    /* For a target in the form that a job has. */
    bool (*applies)(const struct lpd_exact_curve *curve, const struct lpd_target *target);
    /* Pr(L <= length, and the thresholds are cleared), given coverage if that is the criterion. */
    lpd_law_value *probability;
    /* The probability that the interval covers the truth; NaN if it is not known. */
    double (*coverage)(struct lpd_exact_job *job, struct lpd_size size);
    /* What a criterion without a probability needs; NULL where the law does not answer it. */
    lpd_law_value *mean; /* E(L) */
    bool discrete;
};

/* The target in the form that a job has. */
struct lpd_target lpd_exact_target(const struct lpd_target *target);

/* Books work that is about to be done; false, with the job's status set, if that is more than a job may take. */
bool lpd_exact_spend(struct lpd_exact_job *job, double work);

static inline int64_t lpd_total(struct lpd_size size) { return size.n1 + size.n2; }

static inline bool lpd_given_coverage(const struct lpd_target *target) {
    return lpd_criterion_of(target)->given_coverage;
}

/* Whether the target is the distance between the two limits, and nothing else. */
static inline bool lpd_is_full_length(const struct lpd_target *target) {
    return target->measure == LPDIST_MEASURE_FULL && target->conditions == 0;
}

static inline double lpd_mean_tolerance(const struct lpd_exact_job *job) {
    return job->rough ? LPD_ROUGH / 100 : LPD_EXACT_TOLERANCE;
}

/* The bound on Pr(L <= length | coverage) that follows from a bound on Pr(L <= length) and a floor under coverage. */
double lpd_bound_given_coverage(double probability, double coverage, struct lpd_size sample, struct lpd_size analysis);

#endif
