#include "base/clock.h"

#include <stdint.h>

#define NANOSECONDS 1000000000 /* in a second */

double lpd_read_clock(clockid_t clock) {
    struct timespec now;
    clock_gettime(clock, &now);
    return (double)now.tv_sec + 1e-9 * (double)now.tv_nsec;
}

double lpd_seconds(void) { return lpd_read_clock(CLOCK_MONOTONIC); }

double lpd_coarse_seconds(void) {
#ifdef CLOCK_MONOTONIC_COARSE
    return lpd_read_clock(CLOCK_MONOTONIC_COARSE);
#else
    return lpd_seconds();
#endif
}

static struct timespec add_seconds(struct timespec time, double seconds) {
    int64_t nanoseconds = time.tv_nsec + (int64_t)(seconds * NANOSECONDS);
    time.tv_sec += nanoseconds / NANOSECONDS;
    time.tv_nsec = nanoseconds % NANOSECONDS;
    return time;
}

struct timespec lpd_deadline(double seconds) {
    struct timespec now;
    clock_gettime(CLOCK_REALTIME, &now);
    return add_seconds(now, seconds);
}
