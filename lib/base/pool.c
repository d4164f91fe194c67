#include "base/pool.h"

#include "base/clock.h"

#include <stdlib.h>

struct thread {
    pthread_t id;
    struct lpd_pool *pool;
    bool has_task; /* that it has not begun */
};

struct lpd_pool {
    pthread_mutex_t lock;
    pthread_cond_t work; /* there is a task, or the pool is closing */
    pthread_cond_t rest; /* the last busy worker has returned */
    void (*task)(void *context, int worker);
    void *context;
    struct lpd_signal_mask mask; /* under which the task runs */
    int size;                    /* the most workers */
    int workers;                 /* so far, the caller among them */
    int busy;                    /* threads that have the task, begun or not */
    bool closing;
    struct thread thread[]; /* by worker; the first is unused */
};

/* False when the pool closes. */
static bool await_task(struct thread *self) {
    struct lpd_pool *pool = self->pool;
    pthread_mutex_lock(&pool->lock);
    while (!self->has_task && !pool->closing) pthread_cond_wait(&pool->work, &pool->lock);
    self->has_task = false;
    bool open = !pool->closing;
    pthread_mutex_unlock(&pool->lock);
    return open;
}

static void finish_task(struct lpd_pool *pool) {
    pthread_mutex_lock(&pool->lock);
    pool->busy--;
    if (pool->busy == 0) pthread_cond_signal(&pool->rest);
    pthread_mutex_unlock(&pool->lock);
}

static void *serve(void *argument) {
    struct thread *self = argument;
    struct lpd_pool *pool = self->pool;
    int worker = (int)(self - pool->thread);
    while (await_task(self)) {
        lpd_set_signal_mask(&pool->mask);
        pool->task(pool->context, worker);
        lpd_block_signals();
        finish_task(pool);
    }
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

/* A thread inherits its mask, so it is born with signals blocked. */
static bool start_asleep(struct thread *thread) {
    struct lpd_signal_mask callers = lpd_get_signal_mask();
    lpd_block_signals();
    bool started = lpd_start_thread(&thread->id, serve, thread);
    lpd_set_signal_mask(&callers);
    return started;
}

int lpd_pool_grow(struct lpd_pool *pool, int wanted) {
    while (pool->workers < wanted && pool->workers < pool->size) {
        struct thread *thread = &pool->thread[pool->workers];
        thread->pool = pool;
        if (start_asleep(thread)) pool->workers++;
        else pool->size = pool->workers;
    }
    return pool->workers;
}

void lpd_pool_start(struct lpd_pool *pool, void (*task)(void *context, int worker), void *context) {
    if (pool->workers == 1) return;
    pthread_mutex_lock(&pool->lock);
    pool->mask = lpd_get_signal_mask();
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
    if (excused) pool->busy--;
    pthread_mutex_unlock(&pool->lock);
    return excused;
}

bool lpd_pool_wait(struct lpd_pool *pool, double seconds) {
    struct timespec deadline = lpd_deadline(seconds);
    pthread_mutex_lock(&pool->lock);
    int error = 0;
    while (pool->busy > 0 && !error) error = pthread_cond_timedwait(&pool->rest, &pool->lock, &deadline);
    bool done = pool->busy == 0;
    pthread_mutex_unlock(&pool->lock);
    return done;
}
