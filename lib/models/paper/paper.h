/* The studies of Hagar and Stevens, and what they share. */
#ifndef LPD_PAPER_H
#define LPD_PAPER_H

#include "models/model.h"

extern const struct lpd_model lpd_agreement_model, lpd_survival_quantile_model, lpd_gee_model, lpd_cox_model;

static inline double *lpd_scratch_doubles(lpdist_rep *rep, int64_t count) {
    return lpdist_rep_scratch(rep, (size_t)count * sizeof(double));
}

static inline bool lpd_all_binary(const double *x, int64_t count) {
    double others = 0;
    for (int64_t i = 0; i < count; i++) others = x[i] * x[i] != x[i] ? 1 : others;
    return others == 0;
}

/* The standard errors in half of a Wald interval. */
static inline double lpd_critical_z(const lpdist_rep *rep) {
    return -lpdist_normal_quantile((1 - lpdist_rep_level(rep)) / 2);
}

#endif
