/* One combination of the command's values: its design, and then its result. */
#ifndef SCENARIO_H
#define SCENARIO_H

#include "command.h"

/* The library's, which a result does not repeat. */
#define DEFAULT_LEVEL 0.95
#define DEFAULT_SEED 1

/* A parameter of the model, as it stands in a scenario. */
struct assumption {
    const char *name;
    const char *value; /* NULL if it has none, or no effect */
    bool is_prior;
    bool is_implied;               /* it was left out, and the value says in words what that means */
    const struct setting *setting; /* NULL if it was not given */
};

struct scenario {
    const struct command *command;
    size_t index;

    const char *units, *meaning;
    struct assumption *assumptions; /* the same names in every scenario */
    size_t assumption_count;
    double level;
    uint64_t seed;
    lpdist_criterion criterion;
    lpdist_measure measure;

    lpdist_design *design; /* NULL if a value was refused */
    lpdist_result *result; /* NULL if there was no search */
    lpdist_status status;
    const char *message; /* NULL with LPDIST_OK */
};

/* Makes the design, or sets the status and the message. */
void scenario_open(struct scenario *scenario, const struct command *command, size_t index);
void scenario_close(struct scenario *scenario);
void scenario_fail(struct scenario *scenario, lpdist_status status, const char *message);

/* The option's value here; NULL if it was not given. */
const struct value *given(const struct scenario *scenario, enum option_id id);
/* The values that set it apart from the command's other scenarios, as "p = 0.1, length = 0.05"; NULL if it is alone. */
const char *scenario_label(const struct scenario *scenario);
/* A setting's name without dashes. */
const char *bare_name(const struct setting *setting);

/* Whether there is an answer, final or not. */
bool has_answer(const struct scenario *scenario);
/* NaN where it does not apply. */
double field(const struct scenario *scenario, lpdist_field which);
bool has_warning(const struct scenario *scenario, lpdist_warning code);
/* The method used, or else the one asked for. */
const char *method_name(const struct scenario *scenario);
const char *status_name(lpdist_status status);
const char *warning_name(lpdist_warning code);

#endif
