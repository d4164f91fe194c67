/* What a scenario asks of its intervals, as the user put it, and the words for that. The scenario has an answer. */
#ifndef LPD_DEMAND_H
#define LPD_DEMAND_H

#include "report/scenario.h"

/* Fills in the scenario's demands, once it has its values and its target. `quantity` is the user's word, or NULL. */
void lpd_read_demands(struct lpd_scenario *scenario, const lpdist_result *result, const char *quantity,
                      struct lpd_arena *store);

bool lpd_asks_threshold(const struct lpd_scenario *scenario);
bool lpd_has_several_intervals(const struct lpd_scenario *scenario);

/* The scenario's one length, given or found: "0.5", or "4% of the estimate". */
const char *lpd_length_words(struct lpd_arena *arena, const struct lpd_scenario *scenario);
/* What a length is: "full length", "margin of error". */
const char *lpd_measure_words(const struct lpd_scenario *scenario, const struct lpd_demand *demand);
/* Its bound in those terms: "0.25". */
const char *lpd_bound_words(struct lpd_arena *arena, const struct lpd_scenario *scenario,
                            const struct lpd_demand *demand);
/* "a lower limit above 0.8 for ppv". */
const char *lpd_demand_words(struct lpd_arena *arena, const struct lpd_scenario *scenario,
                             const struct lpd_demand *demand);
/* What tells it from the scenario's others: "ppv", "excludes", or "ppv length". */
const char *lpd_demand_name(struct lpd_arena *arena, const struct lpd_scenario *scenario,
                            const struct lpd_demand *demand);

/* "the one-sided 95% interval for a mean". */
const char *lpd_subject_words(struct lpd_arena *arena, const struct lpd_scenario *scenario,
                              const struct lpd_demand *demand);
/* That, if all the demands are of one interval; else NULL. */
const char *lpd_only_subject(struct lpd_arena *arena, const struct lpd_scenario *scenario);
/* All the demands as a clause: "the 95% interval for a mean excludes 0 and has a full length of at most 0.5". */
const char *lpd_claim_words(struct lpd_arena *arena, const struct lpd_scenario *scenario);
/* ", given that the interval covers the truth", or nothing. */
const char *lpd_proviso_words(const struct lpd_scenario *scenario);
/* What the probability is of: all the demands as nouns, and the proviso. */
const char *lpd_event_words(struct lpd_arena *arena, const struct lpd_scenario *scenario);
/* What a statistician calls that probability, as "the power of the matching two-sided test at a nominal 5%"; NULL if it
 * is not that of a test. */
const char *lpd_test_words(struct lpd_arena *arena, const struct lpd_scenario *scenario);
/* What a length means for a ratio on its natural scale, where people may take it for a quotient; else NULL. */
const char *lpd_ratio_hint(const struct lpd_scenario *scenario);

#endif
