/* Solves one scenario after another, with a progress bar and a checkpoint. */
#ifndef SOLVER_H
#define SOLVER_H

#include "checkpoint.h"
#include "progress.h"
#include "scenario.h"

struct solver {
    struct progress progress;
    const char *path; /* of the checkpoint; NULL for none */
    struct checkpoint checkpoint;
    double save_at;
    bool save_failed; /* the last attempt did, and the user has been told */

    lpdist_search *search; /* of the scenario in hand */
    size_t index;
};

/* Reads the checkpoint and checks all of it against the command, or else starts a new one. */
problem solver_start(struct solver *solver, const struct command *command);
/* Gives an open scenario its result, status and message. */
void solve(struct solver *solver, struct scenario *scenario);
/* False if the checkpoint could not be brought up to date. */
bool solver_finish(struct solver *solver);

#endif
