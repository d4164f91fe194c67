/* Questions without a probability; see lpdist_design_usual_probability. */
#ifndef LPD_USUAL_H
#define LPD_USUAL_H

#include <lpdist/design.h>
#include <stdbool.h>

/* A formula that puts the planning values in place of the estimates gives about the n for this probability. */
#define LPD_EVEN_CHANCE 0.5

/* Whether a length is all that is asked, and every study of one size has the same: a known SD, and no dropout. */
bool lpd_has_fixed_length(const lpdist_design *design);

#endif
