/* What nearly every model needs: to make a sample, to read it, and to report its interval. */
#ifndef LPD_SAMPLE_H
#define LPD_SAMPLE_H

#include "models/shared/columns.h"
#include "models/shared/groups.h"
#include "models/shared/interval.h"

/* A rate that has a log. */
/* clang-format off */
#define LPD_RATE_PARAMETER(name, where)                                                                                \
    {name, "the mean number of events in a unit of exposure" where, LPDIST_KIND_UNCERTAIN, "1",                        \
     .range = LPD_FROM(1e-100, 1e6), .half = LPD_GENERATOR, .planning = true}
/* clang-format on */

#endif
