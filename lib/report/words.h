/* The phrases that several formats share. Figures are rounded against the study: probabilities down, and lengths up.
 * Each is for a scenario that has an answer. */
#ifndef LPD_WORDS_H
#define LPD_WORDS_H

#include "report/scenario.h"

/* To three decimals. */
const char *lpd_rounded_down(struct lpd_arena *arena, double probability);
/* "0.816"; ">0.999" and "<0.001" at the ends. It has as many decimals as the target, so that a pass looks like one. */
const char *lpd_probability_words(struct lpd_arena *arena, const struct lpd_scenario *scenario, double probability);
/* "0.5", or "4% of the estimate". */
const char *lpd_length_words(struct lpd_arena *arena, const struct lpd_scenario *scenario);
/* "full length". */
const char *lpd_measure_words(const struct lpd_scenario *scenario);
/* What an interval should have: "a full length of at most 0.5". */
const char *lpd_aim_words(struct lpd_arena *arena, const struct lpd_scenario *scenario);
/* ", given that the interval covers the truth", or nothing. */
const char *lpd_proviso_words(const struct lpd_scenario *scenario);
/* What the probability is of: the aim and the proviso. */
const char *lpd_event_words(struct lpd_arena *arena, const struct lpd_scenario *scenario);

/* "111 participants (37 + 74)". */
const char *lpd_size_words(struct lpd_arena *arena, const struct lpd_scenario *scenario);
/* "37 + 74"; NULL for one group. */
const char *lpd_group_words(struct lpd_arena *arena, const struct lpd_scenario *scenario);
/* "139 (47 + 92)"; NULL without dropout. */
const char *lpd_enrolment_words(struct lpd_arena *arena, const struct lpd_scenario *scenario);
/* The Monte Carlo interval for n, as "72 to 74"; NULL if there is none. */
const char *lpd_interval_words(struct lpd_arena *arena, const struct lpd_scenario *scenario);

/* "the mean model with sd = 1, interval = t", for these parameters. The scenario is NULL where models differ. */
const char *lpd_model_words(struct lpd_arena *arena, const struct lpd_scenario *scenario,
                            const struct lpd_entries *entries);

#endif
