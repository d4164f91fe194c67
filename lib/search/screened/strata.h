/* Choosing the samples to analyse: double sampling for stratification, with one analysis a stratum.
 *
 * The samples are sorted by their predicted lengths, and cut into strata that are narrow where the outcome is in doubt.
 * One sample is drawn at random from each and stands for all of it, which is unbiased for the share of any kind of
 * outcome, whatever the predictions are worth. */
#ifndef LPD_STRATA_H
#define LPD_STRATA_H

#include "search/plan.h"
#include "search/screened/predictor.h"

/* With N samples and A analyses, a batch is worth W plain repetitions, where 1 / W = looks / N + analyses / A. */
struct lpd_forecast {
    double looks, analyses;
};

/* These two are false if memory ran out. */

/* For a batch that is like the predictor's nearest, which it must have. */
bool lpd_forecast_screening(const struct lpd_predictor *predictor, const struct lpd_target *target,
                            struct lpd_forecast *forecast);
/* Gives the open screen the picks and the promise that make the viewing, all told, worth this much or as much as it
 * can be. *picks gets their number. */
bool lpd_pick_samples(struct lpd_record *record, const struct lpd_plan *plan, const struct lpd_predictor *predictor,
                      double worth, int64_t *picks);

#endif
