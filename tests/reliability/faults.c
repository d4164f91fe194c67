#include "reliability.h"

#include <errno.h>
#include <pthread.h>
#include <stdatomic.h>

static enum fault watched;
static long first_to_fail, last_to_fail;
static atomic_long calls, held;

void inject(enum fault kind, long first, long last) {
    watched = kind;
    first_to_fail = first;
    last_to_fail = last;
    calls = 0;
}

long calls_seen(void) { return calls; }
long resources_held(void) { return held; }

static bool fails(enum fault kind) {
    if (kind != watched) return false;
    long call = calls++;
    return call >= first_to_fail && call <= last_to_fail;
}

static void *counted(void *block) {
    held += block != NULL;
    return block;
}

/* Declares the function under both of the names that the linker gives it, and begins the stand-in. */
#define WRAP(type, name, ...)                                                                                          \
    type __real_##name(__VA_ARGS__);                                                                                   \
    type __wrap_##name(__VA_ARGS__);                                                                                   \
    type __wrap_##name(__VA_ARGS__)

WRAP(void *, malloc, size_t size) { return fails(FAULT_ALLOCATION) ? NULL : counted(__real_malloc(size)); }
WRAP(char *, strdup, const char *text) { return fails(FAULT_ALLOCATION) ? NULL : counted(__real_strdup(text)); }

WRAP(void *, calloc, size_t count, size_t size) {
    return fails(FAULT_ALLOCATION) ? NULL : counted(__real_calloc(count, size));
}

WRAP(void *, aligned_alloc, size_t alignment, size_t size) {
    return fails(FAULT_ALLOCATION) ? NULL : counted(__real_aligned_alloc(alignment, size));
}

WRAP(void *, realloc, void *block, size_t size) {
    if (fails(FAULT_ALLOCATION)) return NULL;
    return block ? __real_realloc(block, size) : counted(__real_realloc(NULL, size));
}

WRAP(void, free, void *block) {
    held -= block != NULL;
    __real_free(block);
}

/* glibc's allocates for all but short arrays, and manages without if that fails. */
WRAP(void, qsort, void *items, size_t count, size_t size, int (*compare)(const void *, const void *)) {
    if (count * size >= 1024) fails(FAULT_ALLOCATION);
    __real_qsort(items, count, size, compare);
}

WRAP(int, pthread_create, pthread_t *thread, const pthread_attr_t *attributes, void *(*run)(void *), void *argument) {
    int error = fails(FAULT_THREAD) ? EAGAIN : __real_pthread_create(thread, attributes, run, argument);
    held += !error;
    return error;
}

WRAP(int, pthread_join, pthread_t thread, void **value) {
    held--;
    return __real_pthread_join(thread, value);
}
