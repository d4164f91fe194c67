/* The studies of Hagar and Stevens, and what they share. */
#ifndef LPD_PAPER_H
#define LPD_PAPER_H

#include "models/model.h"

extern const struct lpd_model lpd_agreement_model, lpd_survival_quantile_model, lpd_gee_model, lpd_cox_model;

static inline double *lpd_scratch_doubles(lpdist_rep *rep, int64_t count) {
    return lpdist_rep_scratch(rep, (size_t)count * sizeof(double));
}

/* Unlike fmin and fmax, these are single instructions, and loops over them vectorise. */
static inline double lpd_smaller(double a, double b) { return a < b ? a : b; }
static inline double lpd_larger(double a, double b) { return a > b ? a : b; }

/* One comparison, so that there is no branch on which of 0 and 1 it is. For finite x. */
static inline bool lpd_is_binary(double x) { return x * x == x; }

#define LPD_BAD_ARM "the column arm must be 0 for the control arm and 1 for the other"

/* The standard errors in half of a Wald interval. */
static inline double lpd_critical_z(const lpdist_rep *rep) {
    return -lpdist_normal_quantile((1 - lpdist_rep_level(rep)) / 2);
}

#endif
