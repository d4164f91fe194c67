#ifndef _GNU_SOURCE
#define _GNU_SOURCE // NOLINT(bugprone-reserved-identifier): for sched_getaffinity
#endif

#include "base/cores.h"

#include "base/quota.h"

#include <math.h>

#if defined(_WIN32)
#include <pthread.h>

/* It counts the process's affinity. */
static double allowed_cores(void) { return pthread_num_processors_np(); }

#elif defined(__linux__)
#include <sched.h>
#include <unistd.h>

/* The kernel refuses a mask with fewer bits than the machine has CPUs, and one cpu_set_t holds only 1,024. */
#define MOST_CPUS 32768

static double affinity_cores(void) {
    cpu_set_t mask[MOST_CPUS / CPU_SETSIZE];
    if (sched_getaffinity(0, sizeof mask, mask) != 0) return (double)sysconf(_SC_NPROCESSORS_ONLN);
    return CPU_COUNT_S(sizeof mask, mask);
}

static double allowed_cores(void) { return fmin(affinity_cores(), lpd_quota_cores("")); }

#else
#include <unistd.h>

static double allowed_cores(void) { return (double)sysconf(_SC_NPROCESSORS_ONLN); }
#endif

int lpd_usable_cores(void) {
    double cores = fmin(allowed_cores(), LPD_MAX_THREADS);
    return (int)fmax(cores, 1);
}
