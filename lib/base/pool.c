#include "base/pool.h"

#include <signal.h>
#include <stdlib.h>
#include <time.h>

struct thread {
    pthread_t id;
    struct lpd_pool *pool;
    bool has_task; /* that it has not begun */
};

struct lpd_pool {
    pthread_mutex_t lock;
    pthread_cond_t work, rest;
    void (*task)(void *context, int worker);
    void *context;
    int size, workers, busy;
    bool closing;
    struct thread thread[]; /* by worker; the first is unused */
};

static void *serve(void *argument) {
    struct thread *self = argument;
    struct lpd_pool *pool = self->pool;
    pthread_mutex_lock(&pool->lock);
    for (;;) {
        while (!self->has_task && !pool->closing) pthread_cond_wait(&pool->work, &pool->lock);
        if (pool->closing) break;
        self->has_task = false;
        pthread_mutex_unlock(&pool->lock);
        pool->task(pool->context, (int)(self - pool->thread));
        pthread_mutex_lock(&pool->lock);
        if (--pool->busy == 0) pthread_cond_signal(&pool->rest);
    }
    pthread_mutex_unlock(&pool->lock);
    return NULL;
}

struct lpd_pool *lpd_pool_new(int size) {
    struct lpd_pool *pool = calloc(1, sizeof *pool + size * sizeof *pool->thread);
    if (!pool) return NULL;
    pool->lock = (pthread_mutex_t)PTHREAD_MUTEX_INITIALIZER;
    pool->work = (pthread_cond_t)PTHREAD_COND_INITIALIZER;
    pool->rest = (pthread_cond_t)PTHREAD_COND_INITIALIZER;
    pool->size = size;
    pool->workers = 1;
    return pool;
}

void lpd_pool_free(struct lpd_pool *pool) {
    if (!pool) return;
    pthread_mutex_lock(&pool->lock);
    pool->closing = true;
    pthread_cond_broadcast(&pool->work);
    pthread_mutex_unlock(&pool->lock);
    for (int i = 1; i < pool->workers; i++) pthread_join(pool->thread[i].id, NULL);
    pthread_cond_destroy(&pool->rest);
    pthread_cond_destroy(&pool->work);
    pthread_mutex_destroy(&pool->lock);
    free(pool);
}

/* The host's signals must go to the host's threads. Faults stay unblocked, since runtimes such as Julia's use them. */
bool lpd_start_thread(pthread_t *thread, void *(*start)(void *), void *argument) {
    static const int faults[] = {SIGSEGV, SIGBUS, SIGFPE, SIGILL, SIGTRAP, SIGSYS, SIGABRT};
    sigset_t blocked, previous;
    sigfillset(&blocked);
    for (size_t i = 0; i < sizeof faults / sizeof *faults; i++) sigdelset(&blocked, faults[i]);
    pthread_sigmask(SIG_BLOCK, &blocked, &previous);
    bool started = pthread_create(thread, NULL, start, argument) == 0;
    pthread_sigmask(SIG_SETMASK, &previous, NULL);
    return started;
}

int lpd_pool_grow(struct lpd_pool *pool, int wanted) {
    while (pool->workers < wanted && pool->workers < pool->size) {
        struct thread *thread = &pool->thread[pool->workers];
        thread->pool = pool;
        if (lpd_start_thread(&thread->id, serve, thread)) pool->workers++;
        else pool->size = pool->workers;
    }
    return pool->workers;
}

void lpd_pool_start(struct lpd_pool *pool, void (*task)(void *context, int worker), void *context) {
    pthread_mutex_lock(&pool->lock);
    pool->task = task;
    pool->context = context;
    pool->busy = pool->workers - 1;
    for (int i = 1; i < pool->workers; i++) pool->thread[i].has_task = true;
    pthread_mutex_unlock(&pool->lock);
    pthread_cond_broadcast(&pool->work); /* after the unlock, so that they do not wake only to wait for it */
}

bool lpd_pool_excuse(struct lpd_pool *pool, int worker) {
    pthread_mutex_lock(&pool->lock);
    bool excused = pool->thread[worker].has_task;
    pool->thread[worker].has_task = false;
    pool->busy -= excused;
    pthread_mutex_unlock(&pool->lock);
    return excused;
}

bool lpd_pool_wait(struct lpd_pool *pool, double seconds) {
    const long billion = 1000000000;
    struct timespec deadline;
    clock_gettime(CLOCK_REALTIME, &deadline);
    deadline.tv_nsec += (long)(seconds * billion);
    deadline.tv_sec += deadline.tv_nsec / billion;
    deadline.tv_nsec %= billion;

    pthread_mutex_lock(&pool->lock);
    while (pool->busy > 0 && pthread_cond_timedwait(&pool->rest, &pool->lock, &deadline) == 0) continue;
    bool done = pool->busy == 0;
    pthread_mutex_unlock(&pool->lock);
    return done;
}
