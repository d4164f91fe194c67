/* An executor runs a batch of repetitions: on this thread, on the pool, or over MPI. */
#ifndef LPD_EXECUTOR_H
#define LPD_EXECUTOR_H

#include "base/text.h"

struct lpd_job {
    int64_t n, first, count;
    double *lengths, *covered, *lambdas; /* as in lpdist/search.h; the last two may be NULL */

    /* Optional. Called on the calling thread about 20 times a second, and on the way out, with the number of leading
     * outcomes that are complete. False stops the job. */
    bool (*watch)(void *watcher, int64_t complete);
    void *watcher;
};

/* Returns LPDIST_OK, LPDIST_STOPPED, or the error of the lowest-numbered repetition that failed, with its message. */
typedef lpdist_status lpd_executor(void *self, const struct lpd_job *job, struct lpd_message *message);

/* The executor whose `self` is an lpdist_runner. It leaves the design's progress callback to the watcher. */
lpd_executor lpd_runner_execute;

/* lpdist_search_run with any executor: asks, tells, reports progress and keeps the time limit. */
lpdist_status lpd_search_drive(lpdist_search *search, lpd_executor *execute, void *self);
/* A hash of all that decides the outcomes and the answer, by which processes can tell that their designs agree. */
uint64_t lpd_design_hash(const lpdist_design *design);

#endif
