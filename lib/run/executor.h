/* An executor runs a batch of repetitions: on this thread, on the pool, or over MPI. */
#ifndef LPD_EXECUTOR_H
#define LPD_EXECUTOR_H

#include "question/outcome.h"
#include "run/study.h"

struct lpd_job {
    int64_t n, first, count;
    struct lpd_outcome *outcomes;
    bool one_thread; /* the host allows no other; a runner's jobs must all agree on this */

    /* Optional. Called on the calling thread about 20 times a second, and on the way out, with the number of leading
     * outcomes that are complete. False stops the job. */
    bool (*watch)(void *watcher, int64_t complete);
    void *watcher;
};

/* Returns LPDIST_OK, LPDIST_STOPPED, or the error of the lowest-numbered repetition that failed, with its message. */
typedef lpdist_status lpd_executor(void *self, const struct lpd_job *job, struct lpd_message *message);

/* The executor whose `self` is an lpdist_runner. It leaves the design's progress callback to the watcher. */
lpd_executor lpd_runner_execute;

/* As lpdist_runner_new. */
lpdist_status lpd_runner_new(const struct lpd_study *study, lpdist_runner **runner);

#endif
