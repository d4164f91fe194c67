/* The time that a search still needs. A search starts at small sizes, whose repetitions are quick, so the repetitions
 * to come are costed at the size that is likely to be the answer. */
#ifndef FORECAST_H
#define FORECAST_H

#include <lpdist/lpdist.h>

struct forecast {
    const lpdist_search *search; /* NULL if the sizes are unknown; all repetitions then count alike */
    double began;
    double units;      /* simulated since then: each repetition counts its size */
    int64_t done;      /* the repetitions at the last update; -1 before the first */
    int64_t size;      /* of those that were running then */
    int64_t likely_n;  /* 0 while the search has no answer */
    double look_again; /* the time from which that may be asked for again */
};

struct forecast forecast_start(const lpdist_search *search);
/* Takes what the progress callback is told. Returns the seconds left; NaN if it is too early to say. */
double forecast_update(struct forecast *forecast, int64_t done, int64_t expected);

#endif
