/* Reads repeated measurements into the summary that a fit of random slopes needs. */
#ifndef LPD_GROWTH_H
#define LPD_GROWTH_H

#include "models/fits/random_slopes.h"

#include <lpdist/lpdist.h>

/* The sample's columns. A row is a visit. */
enum { LPD_GROWTH_SUBJECT, LPD_GROWTH_GROUP, LPD_GROWTH_TIME, LPD_GROWTH_Y, LPD_GROWTH_COLUMNS };

/* Rows may come in any order, and visits at any times. Fails if a subject is in both groups. */
lpdist_status lpd_read_growth(lpdist_rep *rep, struct lpd_growth_data *data);

#endif
