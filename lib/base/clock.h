#ifndef LPD_CLOCK_H
#define LPD_CLOCK_H

#include <time.h>

static inline double lpd_read_clock(clockid_t clock) {
    struct timespec now;
    clock_gettime(clock, &now);
    return (double)now.tv_sec + 1e-9 * (double)now.tv_nsec;
}

static inline double lpd_seconds(void) { return lpd_read_clock(CLOCK_MONOTONIC); }

/* Good to a few milliseconds, and cheap enough to read after every repetition. */
static inline double lpd_coarse_seconds(void) {
#ifdef CLOCK_MONOTONIC_COARSE
    return lpd_read_clock(CLOCK_MONOTONIC_COARSE);
#else
    return lpd_seconds();
#endif
}

#endif
