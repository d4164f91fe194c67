/* Threads on which a callback finds the stack and the signals that it would have found on the caller's. */
#ifndef LPD_THREAD_H
#define LPD_THREAD_H

#include <pthread.h>
#include <signal.h>
#include <stdbool.h>

/* False if the thread cannot be started. */
bool lpd_start_thread(pthread_t *thread, void *(*start)(void *), void *argument);

/* The signals that a thread blocks. */
struct lpd_signal_mask {
#ifdef _WIN32
    char unused; /* Windows has no masks */
#else
    sigset_t blocked;
#endif
};

/* These act on the calling thread. */
struct lpd_signal_mask lpd_get_signal_mask(void);
void lpd_set_signal_mask(const struct lpd_signal_mask *mask);
/* Blocks all but faults, which runtimes such as Julia's use. */
void lpd_block_signals(void);

#endif
