/* Opt-in: runs repetitions on the ranks of an MPI job. Compile with mpicc and `pkg-config --cflags --libs lpdist-mpi`.
 *
 * Both functions are collective: every rank of `ranks`, an intracommunicator, calls with a design of its own making.
 * The answer has the same bits as on one thread, and every rank gets the same status, message and result.
 * Designs may differ in their threads, their progress callback and their time limit; if they differ in anything else
 * that the library can see, the status is LPDIST_ERR_INVALID.
 *
 * Rank 0 hands out the work as ranks come free, and only its progress callback and time limit count. It takes a
 * share itself if its design has more than one thread, or if it is alone.
 *
 * MPI is called from the calling thread only, so MPI_THREAD_FUNNELED is enough. With less, as after a plain
 * MPI_Init, each rank runs on one thread whatever its design says. Unless MPI is running, the status is
 * LPDIST_ERR_STATE. So it is if MPI returns an error, which needs a handler other than the default one; the other
 * ranks may then be left waiting, so abort the job. */
#ifndef LPDIST_MPI_H
#define LPDIST_MPI_H

#include <lpdist/base.h>
#include <mpi.h>

#ifdef __cplusplus
extern "C" {
#endif

/* As lpdist_solve. */
LPDIST_API lpdist_status lpdist_mpi_solve(const lpdist_design *design, MPI_Comm ranks, lpdist_result **result);

/* As lpdist_search_run. It goes on from what rank 0's search has been told, so only that rank need load and save
 * checkpoints. On return the other ranks' searches have been told the same, and nothing else. */
LPDIST_API lpdist_status lpdist_mpi_run(lpdist_search *search, MPI_Comm ranks);

#ifdef __cplusplus
}
#endif
#endif
