/* A table with a row for each subject and a column for each rater or item. */
#ifndef LPD_RATINGS_H
#define LPD_RATINGS_H

#include "models/model.h"

#define LPD_MAX_RATERS 1000

/* The two-way analysis of variance of n subjects by k raters. The last three are mean squares. */
struct lpd_anova {
    double n, k, subjects, raters, error;
};

/* Makes the sample: each rating is the sum of three normal terms with these variances. */
lpdist_status lpd_make_ratings(lpdist_rep *rep, int64_t raters, double subject, double rater, double error);
/* Takes every column of the sample as a rater. LPDIST_NO_INTERVAL if there is only one row. */
lpdist_status lpd_analyse_ratings(lpdist_rep *rep, struct lpd_anova *anova);
/* The limits of the ratio of two expected mean squares, from the observed ratio and its degrees of freedom. */
struct lpd_limits lpd_variance_ratio_limits(lpdist_rep *rep, double observed, double df1, double df2);

#endif
