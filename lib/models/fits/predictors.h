/* The predictors of a regression that has an intercept. */
#ifndef LPD_PREDICTORS_H
#define LPD_PREDICTORS_H

#include <lpdist/lpdist.h>

#define LPD_MOST_COVARIATES 100

/* The last is the one whose coefficient is wanted, and the others are its covariates. */
struct lpd_predictors {
    int64_t rows;
    int count;
    const double *column[LPD_MOST_COVARIATES + 1];
};

/* Takes x, and as its covariates the sample's columns from `first_covariate` on. Fails if they are too many. */
lpdist_status lpd_read_predictors(lpdist_rep *rep, const double *x, int64_t first_covariate,
                                  struct lpd_predictors *predictors);

/* A column of group labels as a predictor: 1 for group 1, and 0 for the other, which is labelled 2 or 0. */
lpdist_status lpd_read_group_indicator(lpdist_rep *rep, int64_t column, const double **indicator);

#endif
