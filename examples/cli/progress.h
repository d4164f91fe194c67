/* How far a run has come: a bar on a terminal, and anywhere one line if it will be long. */
#ifndef PROGRESS_H
#define PROGRESS_H

#include "system.h"

struct progress {
    size_t scenario_count, scenario;
    double began, scenario_began;
    double deadline; /* the time by which the limits end the run; 0 for none */
    char *advice;    /* for a long run; may be NULL */
    bool has_warned; /* that it is long */
    double drawn_at;
    int drawn; /* the characters now on the line */
};

/* Call it as each scenario starts, from 0. */
void progress_begin(struct progress *progress, size_t scenario);
/* Writes to standard error. `seconds_left` is of the scenario in hand, or NaN. */
void progress_show(struct progress *progress, double seconds_left);
void progress_hide(struct progress *progress);

#endif
