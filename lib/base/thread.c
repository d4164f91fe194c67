#include "base/thread.h"

#include "base/text.h"

#define MEBIBYTE ((size_t)1 << 20)
/* What a main thread usually has. Other threads get 2 MiB under glibc with no limit, and less on macOS and musl. */
#define LEAST_STACK (8 * MEBIBYTE)
/* For `ulimit -s unlimited`, which is common on clusters. Pages that are never touched cost nothing. */
#define UNLIMITED_STACK (64 * MEBIBYTE)

#ifdef _WIN32
static size_t stack_size(void) { return LEAST_STACK; }

struct lpd_signal_mask lpd_get_signal_mask(void) {
    return (struct lpd_signal_mask){0};
}
void lpd_set_signal_mask(const struct lpd_signal_mask *mask) {}
void lpd_block_signals(void) {}
#else
#include <sys/resource.h>

/* As much as the main thread may have, in whole mebibytes since macOS takes only whole pages. */
static size_t stack_size(void) {
    struct rlimit limit;
    if (getrlimit(RLIMIT_STACK, &limit) != 0 || limit.rlim_cur <= LEAST_STACK) return LEAST_STACK;
    if (limit.rlim_cur == RLIM_INFINITY) return UNLIMITED_STACK;
    return (limit.rlim_cur + MEBIBYTE - 1) / MEBIBYTE * MEBIBYTE;
}

struct lpd_signal_mask lpd_get_signal_mask(void) {
    struct lpd_signal_mask mask;
    pthread_sigmask(SIG_BLOCK, NULL, &mask.blocked);
    return mask;
}

void lpd_set_signal_mask(const struct lpd_signal_mask *mask) { pthread_sigmask(SIG_SETMASK, &mask->blocked, NULL); }

void lpd_block_signals(void) {
    static const int faults[] = {SIGSEGV, SIGBUS, SIGFPE, SIGILL, SIGTRAP, SIGSYS, SIGABRT};
    sigset_t blocked;
    sigfillset(&blocked);
    for (int i = 0; i < LPD_COUNT(faults); i++) sigdelset(&blocked, faults[i]);
    pthread_sigmask(SIG_BLOCK, &blocked, NULL);
}
#endif

bool lpd_start_thread(pthread_t *thread, void *(*start)(void *), void *argument) {
    pthread_attr_t attributes;
    if (pthread_attr_init(&attributes) != 0) return false;
    int error = pthread_attr_setstacksize(&attributes, stack_size());
    if (!error) error = pthread_create(thread, &attributes, start, argument);
    pthread_attr_destroy(&attributes);
    return !error;
}
