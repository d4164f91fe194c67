/* What a task finds on a worker of the pool. */
#include "suites.h"

#include "base/pool.h"

#define MEBIBYTE ((size_t)1 << 20)
enum { PAGE = 4096, PATIENCE_SECONDS = 20 };

static void run_on_a_worker(void (*task)(void *context, int worker), void *context) {
    struct lpd_pool *pool = lpd_pool_new(2);
    assert_non_null(pool);
    assert_int_equal(lpd_pool_grow(pool, 2), 2);
    lpd_pool_start(pool, task, context);
    assert_true(lpd_pool_wait(pool, PATIENCE_SECONDS));
    lpd_pool_free(pool);
}

/* From the top down, so that a stack that is too small meets its guard page. */
static void use_stack(void *bytes, int worker) {
    size_t size = *(size_t *)bytes;
    volatile char *local = __builtin_alloca(size);
    for (size_t left = size; left > 0; left -= PAGE) local[left - 1] = 1;
    *(size_t *)bytes = 0;
}

static void assert_a_worker_has_stack(size_t bytes) {
    run_on_a_worker(use_stack, &bytes);
    assert_int_equal(bytes, 0);
}

static void a_worker_has_a_main_threads_usual_stack(void **state) { assert_a_worker_has_stack(6 * MEBIBYTE); }

#ifndef _WIN32
#include <sys/resource.h>

/* glibc chose its default stack when the program began, so it is too small for what these ask. */
static void assert_stack_under_limit(rlim_t limit, size_t bytes) {
    struct rlimit usual;
    assert_int_equal(getrlimit(RLIMIT_STACK, &usual), 0);
    if (setrlimit(RLIMIT_STACK, &(struct rlimit){limit, usual.rlim_max}) != 0) skip();
    assert_a_worker_has_stack(bytes);
    assert_int_equal(setrlimit(RLIMIT_STACK, &usual), 0);
}

static void a_workers_stack_follows_a_raised_limit(void **state) {
    assert_stack_under_limit(24 * MEBIBYTE, 20 * MEBIBYTE);
}

static void no_limit_gives_a_worker_a_large_stack(void **state) {
    assert_stack_under_limit(RLIM_INFINITY, 48 * MEBIBYTE);
}

static void read_mask(void *mask, int worker) { *(struct lpd_signal_mask *)mask = lpd_get_signal_mask(); }

static void a_task_has_its_callers_signal_mask(void **state) {
    struct lpd_signal_mask usual = lpd_get_signal_mask();
    struct lpd_signal_mask callers;
    sigemptyset(&callers.blocked);
    sigaddset(&callers.blocked, SIGUSR1);
    lpd_set_signal_mask(&callers);
    struct lpd_signal_mask workers;
    run_on_a_worker(read_mask, &workers);
    lpd_set_signal_mask(&usual);
    assert_true(sigismember(&workers.blocked, SIGUSR1));
    assert_false(sigismember(&workers.blocked, SIGINT));
    assert_false(sigismember(&workers.blocked, SIGTERM));
}
#endif

int test_threads(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(a_worker_has_a_main_threads_usual_stack),
#ifndef _WIN32
        cmocka_unit_test(a_workers_stack_follows_a_raised_limit),
        cmocka_unit_test(no_limit_gives_a_worker_a_large_stack),
        cmocka_unit_test(a_task_has_its_callers_signal_mask),
#endif
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
