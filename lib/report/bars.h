/* An LP curve as bars, in plain ASCII for any terminal. */
#ifndef LPD_BARS_H
#define LPD_BARS_H

#include "report/scenario.h"

/* Writes nothing if there are no points. `label` may be NULL. */
void lpd_put_bars(struct lpd_buffer *out, const struct lpd_scenario *scenario, const struct lpd_points *points,
                  const char *label, size_t width);

#endif
