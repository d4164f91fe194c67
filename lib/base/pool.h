/* Threads that sleep between tasks. The caller is worker 0, so a pool of one starts none.
 *
 * A sleeping worker blocks signals, so that the host's go to the host's threads. At work it has the mask of the thread
 * that gave it the task: a program that a callback starts inherits that mask, and must still heed Ctrl-C. */
#ifndef LPD_POOL_H
#define LPD_POOL_H

#include "base/thread.h"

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
/* True once they have all returned; false if `seconds` pass first. */
bool lpd_pool_wait(struct lpd_pool *pool, double seconds);

#endif
