/* The progress bar. */
#ifndef PROGRESS_H
#define PROGRESS_H

#include "system.h"

struct progress {
    size_t scenario_count;
    double deadline;           /* the time by which the limits end the run; 0 for none */
    double began, first_share; /* when it was first told, and how much was done by then */
    double drawn_at;
    int drawn; /* the characters now on the line */
};

/* Draws on standard error if that is a terminal. `share` is of that scenario, from 0 to 1. */
void progress_show(struct progress *progress, size_t scenario, double share);
void progress_hide(struct progress *progress);

#endif
