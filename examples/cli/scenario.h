/* One combination of the command's values: its design, and then its result. */
#ifndef SCENARIO_H
#define SCENARIO_H

#include "command.h"

#include <lpdist/report.h>

/* What sets a scenario apart. */
struct variant {
    size_t combination;
    double probability; /* one of the usual ones, if the command states none; else 0 */
};

/* The scenarios of a command, in their order. */
struct agenda {
    const struct command *command;
    struct variant *variants;
    size_t count;
};

struct scenario {
    const struct command *command;
    struct variant variant;

    lpdist_model *models[ROLE_COUNT]; /* NULL where there is none */
    lpdist_design *design;            /* NULL if a value was refused */
    lpdist_result *result;            /* NULL if there was no search */
    lpdist_status status;
    const char *message; /* NULL with LPDIST_OK */
};

/* The problem is that every scenario is refused for the same reason, which makes it a mistake in the command. */
problem make_agenda(const struct command *command, struct agenda *agenda);

/* Makes the design, or sets the status and the message. */
void scenario_open(struct scenario *scenario, const struct command *command, struct variant variant);
void scenario_close(struct scenario *scenario);
void scenario_fail(struct scenario *scenario, lpdist_status status, const char *message);

/* The option's value here; NULL if it was not given. */
const struct value *given(const struct scenario *scenario, enum option_id id);
/* The values that set it apart from the command's other scenarios, as "p = 0.1, length = 0.05"; NULL if none do. */
const char *scenario_label(const struct scenario *scenario);

/* Whether there is an answer, final or not. */
bool has_answer(const struct scenario *scenario);
/* Adds it to the report, with its values as they were typed. */
void scenario_report(const struct scenario *scenario, lpdist_report *report);

#endif
