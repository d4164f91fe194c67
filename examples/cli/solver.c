#include "solver.h"

#include <math.h>

#define SAVE_SECONDS 2.0

/* Starts the scenario's search where its entry, which may be empty, left off. */
static lpdist_search *resume(struct scenario *scenario, struct bytes entry) {
    lpdist_search *search = NULL;
    if (!scenario->design) return NULL;
    lpdist_status status = lpdist_search_new(scenario->design, &search);
    if (status == LPDIST_OK && entry.size > 0) status = lpdist_search_load(search, entry.data, entry.size);
    if (status == LPDIST_OK) return search;
    scenario_fail(scenario, status, lpdist_search_message(search));
    lpdist_search_free(search);
    return NULL;
}

/* --- The checkpoint --- */

static problem check_entries(const struct checkpoint *checkpoint, const struct command *command) {
    if (checkpoint->count != command->scenario_count)
        return format("it is from another command, with %zu scenario%s", checkpoint->count,
                      checkpoint->count == 1 ? "" : "s");
    for (size_t i = 0; i < checkpoint->count; i++) {
        if (checkpoint->entries[i].size == 0) continue;
        struct scenario scenario;
        scenario_open(&scenario, command, i);
        lpdist_search_free(resume(&scenario, checkpoint->entries[i]));
        scenario_close(&scenario);
        if (scenario.message) return scenario.message;
    }
    return NULL;
}

static problem load(struct solver *solver, const struct command *command) {
    struct bytes file = {0};
    problem fault = read_file(solver->path, MAX_CHECKPOINT_SIZE, &file);
    if (!fault) fault = checkpoint_decode(file, &solver->checkpoint);
    release(file.data);
    if (!fault) fault = check_entries(&solver->checkpoint, command);
    return fault
               ? format("cannot resume from %s: %s. The file is untouched; to start afresh, remove it or name another",
                        solver->path, fault)
               : NULL;
}

static void keep_search(struct solver *solver) {
    struct bytes *entry = &solver->checkpoint.entries[solver->index];
    size_t size = 0;
    if (lpdist_search_save(solver->search, NULL, 0, &size) != LPDIST_OK) out_of_memory();
    entry->data = resize(entry->data, size);
    if (lpdist_search_save(solver->search, entry->data, size, &entry->size) != LPDIST_OK) out_of_memory();
}

/* A run goes on when its checkpoint cannot be written: the answer matters more. */
static void save(struct solver *solver) {
    double began = seconds_now();
    if (solver->search) keep_search(solver);
    problem fault = checkpoint_write(&solver->checkpoint, solver->path);
    if (fault && !solver->save_failed) {
        progress_hide(&solver->progress);
        complain(fault);
    }
    solver->save_failed = fault != NULL;
    /* A large file or a slow disk gets a tenth of the time at most. */
    solver->save_at = began + fmax(SAVE_SECONDS, 10 * (seconds_now() - began));
}

problem solver_start(struct solver *solver, const struct command *command) {
    *solver = (struct solver){.progress = {command->scenario_count}, .path = option_text(command, OPTION_CHECKPOINT)};
    solver->save_at = seconds_now() + SAVE_SECONDS;
    if (solver->path && file_exists(solver->path)) return load(solver, command);
    solver->checkpoint.count = command->scenario_count;
    solver->checkpoint.entries = allocate(command->scenario_count, sizeof *solver->checkpoint.entries);
    /* Better to learn of a bad path now than after hours. */
    return solver->path ? checkpoint_write(&solver->checkpoint, solver->path) : NULL;
}

bool solver_finish(struct solver *solver) {
    progress_hide(&solver->progress);
    if (solver->path) save(solver);
    return !solver->save_failed;
}

/* --- The search --- */

static lpdist_status on_progress(int64_t done, int64_t expected, void *user) {
    struct solver *solver = user;
    if (solver->path && seconds_now() >= solver->save_at) save(solver);
    progress_show(&solver->progress, solver->index, expected > 0 ? (double)done / expected : 0);
    return interrupted() ? LPDIST_STOPPED : LPDIST_OK;
}

void solve(struct solver *solver, struct scenario *scenario) {
    const struct value *limit = given(scenario, OPTION_MAX_SECONDS);
    if (limit) solver->progress.deadline = seconds_now() + limit->number * (solver->checkpoint.count - scenario->index);
    solver->index = scenario->index;
    if (scenario->index > 0) on_progress(0, 0, solver); /* for scenarios too quick to report any */
    if (scenario->design) lpdist_design_set_progress(scenario->design, on_progress, solver);
    solver->search = resume(scenario, solver->checkpoint.entries[scenario->index]);
    if (!solver->search) return;

    lpdist_status ran = lpdist_search_run(solver->search);
    if (ran != LPDIST_STOPPED) scenario_fail(scenario, ran, lpdist_search_message(solver->search));
    lpdist_status status = lpdist_search_result(solver->search, &scenario->result);
    const char *message = lpdist_result_message(scenario->result);
    bool too_soon = status == LPDIST_STOPPED && lpdist_result_n(scenario->result) == 0;
    scenario_fail(scenario, status, too_soon ? format("%s, before there was an answer", message) : message);
    if (solver->path) keep_search(solver);
    lpdist_search_free(solver->search);
    solver->search = NULL;
}
