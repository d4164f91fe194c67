/* The sentence for a study protocol. */
#ifndef LPD_SENTENCE_H
#define LPD_SENTENCE_H

#include "report/scenario.h"

/* NULL unless the answer is final, and for a simulated candidate that was not chosen. */
const char *lpd_sentence(struct lpd_arena *arena, const struct lpd_scenario *scenario);

#endif
