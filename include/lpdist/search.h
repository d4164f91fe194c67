/* Ask and tell: the loop inside lpdist_solve, for those who run repetitions themselves or want checkpoints.
 *
 * A search asks for repetitions and is told their outcomes. It gives the same answer however they are split up, in
 * whatever order they are told, and however often it is saved and loaded on the way.
 *
 * An outcome is three numbers, held in three arrays of which the last two may be NULL:
 *   lengths  the length by the design's measure, from 0 to infinity; NaN for no interval
 *   covered  1 if the interval covers the truth, 0 if not, NaN if that is unknown
 *   lambdas  Lambda_r, or NaN */
#ifndef LPDIST_SEARCH_H
#define LPDIST_SEARCH_H

#include <lpdist/base.h>

#ifdef __cplusplus
extern "C" {
#endif

/* A search for the design as it is now. Even after an error *search is a handle to free, whose message names the
 * cause; it is NULL only if memory ran out. A method that needs no simulation does all its work here. */
LPDIST_API lpdist_status lpdist_search_new(const lpdist_design *design, lpdist_search **search);
LPDIST_API void lpdist_search_free(lpdist_search *search);
/* Why the last call that could change the search failed; empty if it did not. */
LPDIST_API const char *lpdist_search_message(const lpdist_search *search);

/* Asks for repetitions *first to *first + *count - 1 at size *n: the first stretch of the current batch that has not
 * been told. Asking changes nothing. *count is 0 once the search has ended, with an answer or without. */
LPDIST_API lpdist_status lpdist_search_ask(const lpdist_search *search, int64_t *n, int64_t *first, int64_t *count);
/* Tells the outcomes of any part of what was asked. LPDIST_ERR_STATE if one was not asked for or was told before, and
 * LPDIST_ERR_INVALID if one is out of range; either way, none of them is taken. LPDIST_ERR_UNSUPPORTED if
 * the design has conditions, since a length does not say which of them hold. */
LPDIST_API lpdist_status lpdist_search_tell(lpdist_search *search, int64_t first, int64_t count, const double *lengths,
                                            const double *covered, const double *lambdas);
/* Asks, runs the design's callbacks on its threads, and tells, until the search ends or is stopped. Returns the status
 * that its result has. After LPDIST_STOPPED or a callback's error, it may be called again to go on. The progress
 * callback may save the search or take its result. */
LPDIST_API lpdist_status lpdist_search_run(lpdist_search *search);
/* The answer, or with LPDIST_STOPPED the best one so far. *result is as for lpdist_solve. */
LPDIST_API lpdist_status lpdist_search_result(const lpdist_search *search, lpdist_result **result);

/* Writes a checkpoint of all that was told into the caller's buffer, and its size into *size. With a NULL buffer it
 * gives the size alone; with too small a one, the size and LPDIST_ERR_INVALID. Every later release will load it. */
LPDIST_API lpdist_status lpdist_search_save(const lpdist_search *search, void *buffer, size_t capacity, size_t *size);
/* Continues from a checkpoint, in a search that has been told nothing (else LPDIST_ERR_STATE). Threads, dropout and
 * the limits on time and repetitions may have changed since. LPDIST_ERR_CHECKPOINT if anything else has, or if the
 * bytes are damaged; the search is then as it was. */
LPDIST_API lpdist_status lpdist_search_load(lpdist_search *search, const void *bytes, size_t size);

/* A runner for the design as it is now. It starts its threads when it needs them, and keeps them and their memory
 * until it is freed; a forked child must not touch its parent's. On an error *runner is NULL. */
LPDIST_API lpdist_status lpdist_runner_new(const lpdist_design *design, lpdist_runner **runner);
LPDIST_API void lpdist_runner_free(lpdist_runner *runner);
/* Runs repetitions first to first + count - 1 at size n (the paper's Algorithm 1), and writes their outcomes to the
 * caller's arrays. If several fail, the error is the lowest-numbered one's. LPDIST_STOPPED if the design's progress
 * callback says so. Except with LPDIST_OK, the arrays hold nothing of use. */
LPDIST_API lpdist_status lpdist_runner_run(lpdist_runner *runner, int64_t n, int64_t first, int64_t count,
                                           double *lengths, double *covered, double *lambdas);
/* Why the last run failed; empty if it did not. */
LPDIST_API const char *lpdist_runner_message(const lpdist_runner *runner);

#ifdef __cplusplus
}
#endif
#endif
