/* Two methods measure each subject K times: W1 = S + e1 and W2 = intercept + slope S + e2, all normal. */
#ifndef LPD_AGREEMENT_FIT_H
#define LPD_AGREEMENT_FIT_H

#include <stdbool.h>

/* The sufficient statistics, with maximum-likelihood divisors. The covariance matrix of the subjects' two means is
 * held as a regression of the second on the first: its determinant is then free of cancellation, and the statistics
 * are independent in large samples. */
struct lpd_agreement_summary {
    double bias;                      /* the mean of W2 - W1 */
    double variance, slope, residual; /* of the first mean; of the second on it; about that line */
    double within[2];                 /* each method's variance between a subject's replicates */
};

struct lpd_agreement_process {
    double bias;      /* E(W2 - W1) */
    double signal[2]; /* the SD of S, and the slope times that */
    double noise[2];  /* the variances of e1 and e2 */
};

/* The probability of agreement, and its complement, each accurate when small. */
struct lpd_agreement {
    double inside, outside;
    double lambda; /* sqrt(n) times the standard error, by the delta method on the expected information */
};

/* Maximum likelihood. False if the data are degenerate, or are best explained by subjects that do not differ. */
bool lpd_agreement_fit(const struct lpd_agreement_summary *summary, double replicates,
                       struct lpd_agreement_process *process);
/* The summary of an infinite sample. */
struct lpd_agreement_summary lpd_agreement_expect(const struct lpd_agreement_process *process, double replicates);
/* Pr(|W2 - W1| <= margin). */
struct lpd_agreement lpd_agreement_of(const struct lpd_agreement_process *process, double replicates, double margin);

#endif
