/* Predicts a sample's length from its look, by a linear regression on the samples analysed at sizes nearby.
 *
 * Predictions only order the samples and say which are doubtful, so a wrong one costs precision and never bias. They
 * are on the scale of lpd_predicted_scale. */
#ifndef LPD_PREDICTOR_H
#define LPD_PREDICTOR_H

#include "search/screened/record.h"

/* The numbers of a look, and log n. */
#define LPD_MAX_TERMS (LPD_MAX_LOOK + 1)

struct lpd_predictor {
    int64_t n;                        /* the size that it was fitted for */
    double training;                  /* the analyses behind it, weighted by their nearness to that */
    const struct lpd_screen *nearest; /* the one that has most of that weight, or NULL */

    int terms;
    double level;
    double centre[LPD_MAX_TERMS], slope[LPD_MAX_TERMS];

    double sd;       /* of a new sample's error, surprises aside */
    double whole_sd; /* with the surprises that are finite */
    double too_long,
        too_short;       /* the chances of a surprise: a length that is infinite or 0, or far from its prediction */
    double blind_finite; /* the share of finite lengths among samples that have no prediction */
    double counted;      /* the share of lengths that count for the criterion */
};

void lpd_fit_predictor(const struct lpd_record *record, const struct lpd_target *target, int64_t n,
                       struct lpd_predictor *predictor);
/* For one of these samples, which are of size n. NaN if its look is not finite. */
double lpd_predict(const struct lpd_predictor *predictor, int64_t n, const struct lpd_looks *looks, int64_t index);
/* The chance that a sample with this prediction, or with none, has a length of at most `bound`. */
double lpd_chance_within(const struct lpd_predictor *predictor, double prediction, double bound);

#endif
