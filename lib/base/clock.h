/* Time, for progress, limits and sharing out work. No answer depends on it. */
#ifndef LPD_CLOCK_H
#define LPD_CLOCK_H

#include <time.h>

/* In seconds. */
double lpd_read_clock(clockid_t clock);
/* A steady clock, from an arbitrary start. */
double lpd_seconds(void);
/* Good to a few milliseconds, and cheap enough to read after every repetition. */
double lpd_coarse_seconds(void);
/* The time of day that many seconds from now, as pthread_cond_timedwait takes it. */
struct timespec lpd_deadline(double seconds);

#endif
