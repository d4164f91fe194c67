/* What an answer says of each of its target's conditions by itself. */
#ifndef LPD_CONDITIONS_H
#define LPD_CONDITIONS_H

#include "search/search.h"

/* The probability that this one condition holds, at a total that the groups can have; NaN if it is not known. */
double lpd_condition_curve(const struct lpd_search *search, int condition, int64_t n);

#endif
