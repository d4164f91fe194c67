/* Theorem 1 of L. Hagar and N. T. Stevens, "An economical approach to design with precision criteria": the LP
 * distribution is normal given the process, and so a normal mixture under a design prior. The paper's three methods all
 * start from it. */
#ifndef LPD_MIXTURE_H
#define LPD_MIXTURE_H

#include "search/ledger.h"
#include "search/method.h"

/* The pilot's stages. Methods that use it number theirs from LPD_AFTER_PILOT. */
enum { LPD_PILOT_FIRST = 0, LPD_PILOT_SECOND = 1, LPD_AFTER_PILOT = 2 };

struct lpd_mixture {
    double z; /* the length is about z Lambda / sqrt(n) */
    int64_t count;
    struct lpd_component component[];
};

/* From the plan's Lambda and tau, or else from the paper's pilot simulation. While that runs, this makes a request and
 * leaves *mixture NULL; else the caller frees it. */
lpdist_status lpd_mixture_new(const struct lpd_plan *plan, const struct lpd_ledger *ledger,
                              struct lpd_mixture **mixture, struct lpd_request *request, struct lpd_message *message);

double lpd_mixture_curve(const struct lpd_mixture *mixture, double length, double n);
/* The mean and the standard deviation of the LP distribution. */
void lpd_mixture_moments(const struct lpd_mixture *mixture, double length, double *mu, double *sigma);
/* Refuses a target that needs about n units, which is too many. */
lpdist_status lpd_refuse_size(const struct lpd_plan *plan, double n, struct lpd_message *message);
/* mu at the median Lambda. Reorders the components. */
double lpd_mixture_median_size(struct lpd_mixture *mixture, double length);

#endif
