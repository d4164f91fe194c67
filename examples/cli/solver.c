#include "solver.h"

#include <math.h>

#define SAVE_SECONDS 2.0
#define MOST_SHARE_SAVING 0.1 /* of the time, for a large file or a slow disk */
#define MOST_HELPFUL_PROXY_COST 0.25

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

static problem check_searches(const struct checkpoint *checkpoint, const struct agenda *agenda) {
    if (checkpoint->is_choice) return "it is from a command with --cost or --budget";
    if (checkpoint->count != agenda->count)
        return format("it is from another command, with %zu scenario%s", checkpoint->count,
                      checkpoint->count == 1 ? "" : "s");
    for (size_t i = 0; i < checkpoint->count; i++) {
        if (checkpoint->entries[i].size == 0) continue;
        struct scenario scenario;
        scenario_open(&scenario, agenda->command, agenda->variants[i]);
        lpdist_search_free(resume(&scenario, checkpoint->entries[i]));
        scenario_close(&scenario);
        if (scenario.message) return scenario.message;
    }
    return NULL;
}

static problem load_choice(const struct checkpoint *checkpoint, lpdist_choice *choice) {
    if (!checkpoint->is_choice) return "it is from a command without --cost or --budget";
    struct bytes entry = checkpoint->entries[0];
    if (entry.size == 0 || lpdist_choice_load(choice, entry.data, entry.size) == LPDIST_OK) return NULL;
    return format("%s", lpdist_choice_message(choice));
}

static problem load(struct solver *solver) {
    struct bytes file = {0};
    problem fault = read_file(solver->path, MAX_CHECKPOINT_SIZE, &file);
    if (!fault) fault = checkpoint_decode(file, &solver->checkpoint);
    release(file.data);
    if (!fault && solver->choice) fault = load_choice(&solver->checkpoint, solver->choice);
    else if (!fault) fault = check_searches(&solver->checkpoint, solver->agenda);
    if (!fault) return NULL;
    return format("cannot resume from %s: %s. The file is untouched; to start afresh, remove it or name another",
                  solver->path, fault);
}

static problem open_checkpoint(struct solver *solver) {
    solver->path = option_text(solver->agenda->command, OPTION_CHECKPOINT);
    solver->save_at = seconds_now() + SAVE_SECONDS;
    if (solver->path && is_stream(solver->path))
        return format("--checkpoint %s: a checkpoint needs an ordinary file of its own", solver->path);
    if (solver->path && file_exists(solver->path)) return load(solver);
    struct checkpoint *checkpoint = &solver->checkpoint;
    checkpoint->is_choice = solver->choice != NULL;
    checkpoint->count = solver->choice ? 1 : solver->agenda->count;
    checkpoint->entries = allocate(checkpoint->count, sizeof *checkpoint->entries);
    /* Better to learn of a bad path now than after hours. */
    return solver->path ? checkpoint_write(checkpoint, solver->path) : NULL;
}

static lpdist_status save_into(const struct solver *solver, void *buffer, size_t capacity, size_t *size) {
    if (solver->choice) return lpdist_choice_save(solver->choice, buffer, capacity, size);
    return lpdist_search_save(solver->search, buffer, capacity, size);
}

static void update_entry(struct solver *solver) {
    struct bytes *entry = &solver->checkpoint.entries[solver->index];
    size_t size = 0;
    if (save_into(solver, NULL, 0, &size) != LPDIST_OK) out_of_memory();
    entry->data = resize(entry->data, size);
    if (save_into(solver, entry->data, size, &entry->size) != LPDIST_OK) out_of_memory();
}

/* A run goes on when its checkpoint cannot be written: the answer matters more. */
static void save(struct solver *solver) {
    double began = seconds_now();
    if (solver->search || solver->choice) update_entry(solver);
    problem fault = checkpoint_write(&solver->checkpoint, solver->path);
    if (fault && !solver->save_failed) {
        progress_hide(&solver->progress);
        complain(fault);
    }
    solver->save_failed = fault != NULL;
    solver->save_at = began + fmax(SAVE_SECONDS, (seconds_now() - began) / MOST_SHARE_SAVING);
}

/* --- Progress --- */

static lpdist_status on_progress(int64_t done, int64_t expected, void *user) {
    struct solver *solver = user;
    if (solver->path && seconds_now() >= solver->save_at) save(solver);
    progress_show(&solver->progress, forecast_update(&solver->forecast, done, expected));
    return interrupted() ? LPDIST_STOPPED : LPDIST_OK;
}

static bool screening_would_help(const struct scenario *scenario) {
    const struct value *method = given(scenario, OPTION_METHOD);
    bool is_plain = !method || method->whole == LPDIST_METHOD_AUTO || method->whole == LPDIST_METHOD_VERIFIED;
    char text[32];
    double share;
    lpdist_design_get(scenario->design, options[OPTION_PROXY_COST].name, text, sizeof text);
    return is_plain && !scenario->models[ROLE_PROXY] && read_number(text, &share) && share <= MOST_HELPFUL_PROXY_COST;
}

static char *advice_for_a_long_run(const struct solver *solver, const struct scenario *scenario) {
    char *advice = NULL;
    if (!solver->path) append(&advice, " ", "With --checkpoint FILE it could be resumed.");
    if (screening_would_help(scenario))
        append(&advice, " ", "With --method screened it would need far fewer of its slow analyses.");
    return advice;
}

static void watch(struct solver *solver, const struct scenario *scenario) {
    const struct value *limit = given(scenario, OPTION_MAX_SECONDS);
    if (limit) solver->progress.deadline = seconds_now() + limit->number * (solver->checkpoint.count - solver->index);
    if (!scenario->design) return;
    release(solver->progress.advice);
    solver->progress.advice = advice_for_a_long_run(solver, scenario);
    lpdist_design_set_progress(scenario->design, on_progress, solver);
}

/* --- The choice --- */

static problem add_candidates(struct solver *solver) {
    const struct command *command = solver->agenda->command;
    const struct setting *cost = command->given[OPTION_COST];
    const struct setting *budget = command->given[OPTION_BUDGET];
    if (lpdist_choice_new(&solver->choice) != LPDIST_OK) out_of_memory();
    if (budget && lpdist_choice_set_budget(solver->choice, budget->list.values->number) != LPDIST_OK)
        return about(budget, lpdist_choice_message(solver->choice));

    problem fault = NULL;
    for (size_t i = 0; !fault && i < solver->agenda->count; i++) {
        struct scenario scenario;
        scenario_open(&scenario, command, solver->agenda->variants[i]);
        watch(solver, &scenario);
        if (scenario.design && lpdist_choice_add_formula(solver->choice, scenario.design, cost ? cost->text : "n"))
            fault = format("%s", lpdist_choice_message(solver->choice));
        scenario_close(&scenario);
    }
    return fault;
}

lpdist_status choose(struct solver *solver) {
    progress_begin(&solver->progress, 0);
    solver->forecast = forecast_start(NULL);
    lpdist_status status = lpdist_choice_run(solver->choice);
    progress_hide(&solver->progress);
    return status;
}

/* --- The scenarios --- */

problem solver_start(struct solver *solver, const struct agenda *agenda) {
    *solver = (struct solver){.agenda = agenda, .checkpoint = {.count = 1}};
    problem fault = is_choice(agenda->command) ? add_candidates(solver) : NULL;
    if (!fault) fault = open_checkpoint(solver);
    solver->progress.scenario_count = solver->checkpoint.count;
    if (fault) lpdist_choice_free(solver->choice);
    return fault;
}

static void take_status(struct scenario *scenario, lpdist_status status) {
    const char *message = lpdist_result_message(scenario->result);
    bool too_soon = status == LPDIST_STOPPED && lpdist_result_n(scenario->result) == 0;
    scenario_fail(scenario, status, too_soon ? format("%s, before there was an answer", message) : message);
}

static void search(struct solver *solver, size_t index, struct scenario *scenario) {
    solver->index = index;
    progress_begin(&solver->progress, index);
    watch(solver, scenario);
    solver->forecast = forecast_start(NULL);
    if (index > 0) on_progress(0, 0, solver); /* for scenarios too quick to report any */
    solver->search = resume(scenario, solver->checkpoint.entries[index]);
    if (!solver->search) return;

    solver->forecast = forecast_start(solver->search);
    lpdist_status ran = lpdist_search_run(solver->search);
    if (ran != LPDIST_STOPPED) scenario_fail(scenario, ran, lpdist_search_message(solver->search));
    take_status(scenario, lpdist_search_result(solver->search, &scenario->result));
    if (solver->path) update_entry(solver);
    lpdist_search_free(solver->search);
    solver->search = NULL;
}

void solve(struct solver *solver, size_t index, struct scenario *scenario) {
    if (!solver->choice) search(solver, index, scenario);
    else if (scenario->design)
        take_status(scenario, lpdist_choice_result(solver->choice, solver->candidates_read++, &scenario->result));
}

bool solver_finish(struct solver *solver) {
    progress_hide(&solver->progress);
    if (solver->path) save(solver);
    lpdist_choice_free(solver->choice);
    return !solver->save_failed;
}
