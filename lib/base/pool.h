/* Threads that sleep between tasks. The caller is worker 0, so a pool of one starts none. */
#ifndef LPD_POOL_H
#define LPD_POOL_H

#include <pthread.h>
#include <stdbool.h>

/* Starts a thread that takes none of the host's signals; false if it cannot. */
bool lpd_start_thread(pthread_t *thread, void *(*start)(void *), void *argument);

struct lpd_pool;

/* For up to `size` workers; NULL if memory ran out. */
struct lpd_pool *lpd_pool_new(int size);
void lpd_pool_free(struct lpd_pool *pool);

/* Starts threads until there are `wanted` workers, or one cannot be started. Returns how many there now are. */
int lpd_pool_grow(struct lpd_pool *pool, int wanted);
/* Has every worker but the caller begin task(context, worker). */
void lpd_pool_start(struct lpd_pool *pool, void (*task)(void *context, int worker), void *context);
/* Takes the task back from a worker that has not begun it, and says whether it did. */
bool lpd_pool_excuse(struct lpd_pool *pool, int worker);
/* True once they have all returned; false if `seconds` (under 1) pass first. */
bool lpd_pool_wait(struct lpd_pool *pool, double seconds);

#endif
