/* The tool's options: one table, from which they are read and their help is written. */
#ifndef OPTIONS_H
#define OPTIONS_H

#include "text.h"

#include <stdint.h>

enum option_id {
    OPTION_LENGTH,
    OPTION_HALF_WIDTH,
    OPTION_PROBABILITY,
    OPTION_N,
    OPTION_LEVEL,
    OPTION_CRITERION,
    OPTION_MEASURE,
    OPTION_LOWER_ABOVE,
    OPTION_UPPER_BELOW,
    OPTION_EXCLUDES,
    OPTION_MIN_N,
    OPTION_MAX_N,
    OPTION_STEP,
    OPTION_DROPOUT,
    OPTION_METHOD,
    OPTION_REPETITIONS,
    OPTION_TOLERANCE,
    OPTION_SEED,
    OPTION_PROXY_COST,
    OPTION_BINS,
    OPTION_JITTER,
    OPTION_ASYMPTOTICS,
    OPTION_MAX_REPETITIONS,
    OPTION_MAX_SECONDS,
    OPTION_THREADS,
    OPTION_CHECKPOINT,
    OPTION_COST,
    OPTION_BUDGET,
    OPTION_FORMAT,
    OPTION_OUTPUT,
    OPTION_PLOT,
    OPTION_CURVE,
    OPTION_QUANTILES,
    OPTION_SAVE_LENGTHS,
    OPTION_ANALYSIS,
    OPTION_PROXY,
    OPTION_SAMPLE,
    OPTION_APPLY_TO,
    OPTION_COLUMNS,
    OPTION_LIST,
    OPTION_HELP,
    OPTION_VERSION,
    OPTION_COUNT,
    /* The options before this one define a scenario, and a list of values for any of them gives several. */
    SCENARIO_OPTIONS = OPTION_MAX_REPETITIONS
};

enum option_type {
    TYPE_NONE,
    TYPE_NUMBER,
    TYPE_CONDITION, /* a number, which may name its interval, and may then be given for each */
    TYPE_SHARE,     /* a number up to 1, or a percentage */
    TYPE_WHOLE,
    TYPE_CHOICE,
    TYPE_TABLE,
    TYPE_FILE, /* to write */
    TYPE_TEXT
};

enum output_format { FORMAT_TABLE, FORMAT_JSON, FORMAT_CSV };

struct option {
    const char *name, *placeholder;
    enum option_type type;
    const char *help;
    const char *(*choices)(int index); /* by the value of their enum; NULL past the last */
    const char *heading;               /* of the group in the help that starts here */
    const char *other_name;            /* that is taken for it; may be NULL */
};

extern const struct option options[OPTION_COUNT];

struct value {
    const char *text;
    double number;
    uint64_t whole; /* of a whole number, or the index of a choice */
};

/* The option of this name, given without dashes; NULL if there is none. */
const struct option *find_option(const char *name);
/* The choices, with the separator between them. */
const char *option_choices(const struct option *option, const char *separator);
/* Reads value->text as the option's type, and tidies it. */
problem read_option_value(const struct option *option, struct value *value);

#endif
