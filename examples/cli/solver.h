/* Solves one scenario after another, or chooses among them, with a progress bar and a checkpoint. */
#ifndef SOLVER_H
#define SOLVER_H

#include "checkpoint.h"
#include "forecast.h"
#include "progress.h"
#include "scenario.h"

#include <lpdist/choice.h>

struct solver {
    const struct agenda *agenda;
    struct progress progress;
    struct forecast forecast;

    const char *path; /* of the checkpoint; NULL for none */
    struct checkpoint checkpoint;
    double save_at;
    bool save_failed; /* the last attempt did, and the user has been told */

    lpdist_search *search; /* of the scenario in hand */
    size_t index;

    lpdist_choice *choice; /* NULL unless the scenarios are candidates */
    int32_t candidates_read;
};

/* Reads the checkpoint and checks all of it against the command, or else starts a new one. The solver must then stay
 * where it is until it is finished. After a problem there is nothing to finish. */
problem solver_start(struct solver *solver, const struct agenda *agenda);
/* Runs the choice, and returns its status; lpdist_choice_message tells more. */
lpdist_status choose(struct solver *solver);
/* Gives each open scenario in turn its result, status and message: from a search of its own, or from the choice. */
void solve(struct solver *solver, size_t index, struct scenario *scenario);
/* False if the checkpoint could not be brought up to date. */
bool solver_finish(struct solver *solver);

#endif
