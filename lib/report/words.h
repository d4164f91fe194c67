/* The phrases that several formats share. Figures are rounded against the study: probabilities down, and lengths up.
 * Each is for a scenario that has an answer. */
#ifndef LPD_WORDS_H
#define LPD_WORDS_H

#include "report/scenario.h"

/* To three decimals. */
const char *lpd_rounded_down(struct lpd_arena *arena, double probability);
/* To five digits. */
double lpd_rounded_up(double length);
/* "0.816"; ">0.999" and "<0.001" at the ends. It has as many decimals as the target, so that a pass looks like one. */
const char *lpd_probability_words(struct lpd_arena *arena, const struct lpd_scenario *scenario, double probability);
/* How well a figure is known: "", "estimated " or "approximate ". */
const char *lpd_qualifier(const struct lpd_scenario *scenario);
/* What goes before item `index` of `count`, to make "a, b and c". */
const char *lpd_list_separator(int index, int count);

/* "111 participants (37 + 74)". */
const char *lpd_size_words(struct lpd_arena *arena, const struct lpd_scenario *scenario);
/* "37 + 74"; NULL for one group. */
const char *lpd_group_words(struct lpd_arena *arena, const struct lpd_scenario *scenario);
/* The Monte Carlo interval for n, as "72 to 74"; NULL if there is none. */
const char *lpd_interval_words(struct lpd_arena *arena, const struct lpd_scenario *scenario);
/* What screening spared, as "500 were analysed in full and are worth 8500 without screening"; NULL if it spared
 * nothing. */
const char *lpd_screening_words(struct lpd_arena *arena, const struct lpd_scenario *scenario);

/* "the mean model with sd = 1, interval = t", for these parameters. The scenario is NULL where models differ. */
const char *lpd_model_words(struct lpd_arena *arena, const struct lpd_scenario *scenario,
                            const struct lpd_entries *entries);
/* The planning values that were left to their defaults, as "p1 = 0.5, p2 = 0.5"; NULL if none was. */
const char *lpd_default_words(struct lpd_arena *arena, const struct lpd_entries *entries);

#endif
