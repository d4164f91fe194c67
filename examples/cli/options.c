#include "options.h"

#include <errno.h>
#include <inttypes.h>
#include <lpdist/lpdist.h>
#include <math.h>
#include <stdlib.h>
#include <string.h>

static const char *criteria(int index) { return lpdist_criterion_name((lpdist_criterion)index); }
static const char *measures(int index) { return lpdist_measure_name((lpdist_measure)index); }
static const char *methods(int index) { return lpdist_method_name((lpdist_method)index); }

static const char *formats(int index) {
    static const char *const names[] = {"table", "json", "csv", NULL};
    return names[index];
}

const struct option options[OPTION_COUNT] = {
    [OPTION_LENGTH] = {"length", "L", TYPE_CONDITION,
                       "the whole length of the interval; NAME=L, repeated, for a model's named intervals",
                       .heading = "The question (two of a length, a probability and n give the third)"},
    [OPTION_HALF_WIDTH] = {"half-width", "M", TYPE_CONDITION,
                           "in place of the length: half of it, or all of it for a one-sided measure",
                           .other_name = "margin-of-error"},
    [OPTION_PROBABILITY] =
        {"probability", "Q", TYPE_SHARE,
         "the probability of an interval that short; without it, the answers are for the usual ones"},
    [OPTION_N] = {"n", "N", TYPE_WHOLE, "the units in all groups together"},
    [OPTION_LEVEL] = {"level", "C", TYPE_SHARE, "the level of the interval"},
    [OPTION_CRITERION] = {"criterion", "NAME", TYPE_CHOICE,
                          "how the length is judged; those from mean-length on take no probability", criteria},
    [OPTION_MEASURE] = {"measure", "NAME", TYPE_CHOICE,
                        "full is from limit to limit; lower and upper are from the estimate to a one-sided limit; "
                        "relative is as a share of the estimate; ratio is the upper limit over the lower",
                        measures},

    [OPTION_LOWER_ABOVE] = {"lower-above", "X", TYPE_CONDITION, "the lower limit is above X",
                            .heading = "Conditions, with or without a length (the probability is of all at once)"},
    [OPTION_UPPER_BELOW] = {"upper-below", "X", TYPE_CONDITION, "the upper limit is below X"},
    [OPTION_EXCLUDES] = {"excludes", "X", TYPE_CONDITION, "X is outside the interval, as for the power of a test"},

    [OPTION_MIN_N] = {"min-n", "N", TYPE_WHOLE, "the smallest size allowed", .heading = "The sizes"},
    [OPTION_MAX_N] = {"max-n", "N", TYPE_WHOLE, "the largest size allowed"},
    [OPTION_STEP] = {"step", "K", TYPE_WHOLE, "sizes, or those of the first group, are multiples of K"},
    [OPTION_DROPOUT] = {"dropout", "SHARE", TYPE_SHARE, "also give the number to enrol if this share is lost",
                        .other_name = "attrition"},

    [OPTION_METHOD] = {"method", "NAME", TYPE_CHOICE, "auto is exact where the model has it, else verified", methods,
                       "The method"},
    [OPTION_REPETITIONS] = {"repetitions", "M", TYPE_WHOLE, "the effort of a simulation"},
    [OPTION_TOLERANCE] = {"tolerance", "SHARE", TYPE_SHARE, "simulate until n is known within this share"},
    [OPTION_SEED] = {"seed", "S", TYPE_WHOLE, "the random seed"},
    [OPTION_PROXY_COST] = {"proxy-cost", "SHARE", TYPE_SHARE,
                           "screened: the time of a repetition with the proxy, as a share of one with the analysis"},
    [OPTION_BINS] = {"bins", "K", TYPE_WHOLE, "two-point: the bins under a design prior"},
    [OPTION_JITTER] = {"jitter", "SD", TYPE_NUMBER, "two-point: normal noise added to each length"},
    [OPTION_ASYMPTOTICS] = {"asymptotics", "TABLE", TYPE_TABLE,
                            "your own Lambda and tau, as \"2.1 0.8\"; several rows make a mixture"},

    [OPTION_MAX_REPETITIONS] = {"max-repetitions", "M", TYPE_WHOLE, "stop a scenario after this many repetitions",
                                .heading = "The run"},
    [OPTION_MAX_SECONDS] = {"max-seconds", "T", TYPE_NUMBER, "stop simulating a scenario after this long"},
    [OPTION_THREADS] = {"threads", "T", TYPE_WHOLE, "the answer does not depend on it (default 0: all cores)"},
    [OPTION_CHECKPOINT] = {"checkpoint", "FILE", TYPE_FILE, "save the run every few seconds, and resume from FILE"},

    [OPTION_COST] = {"cost", "FORMULA", TYPE_TEXT,
                     "choose the cheapest; arithmetic on n, n1, n2 and the model's parameters, in quotes, as "
                     "'n * (20 + cluster_size)'",
                     .heading = "The best design (the scenarios are then candidates)"},
    [OPTION_BUDGET] = {"budget", "B", TYPE_NUMBER,
                       "with a length or a probability alone: choose the most probable or the most precise that costs "
                       "at most B; without --cost, a unit costs 1"},

    [OPTION_FORMAT] = {"format", "NAME", TYPE_CHOICE, "json has one object a scenario, one a line", formats,
                       "The output"},
    [OPTION_OUTPUT] = {"output", "FILE", TYPE_FILE, "write the answer there; .csv or .json sets the format"},
    [OPTION_PLOT] = {"plot", "FILE.svg", TYPE_FILE, "draw the LP curves: the probability against n"},
    [OPTION_CURVE] = {"curve", "SIZES", TYPE_WHOLE, "give the LP curve at these sizes, or at auto"},
    [OPTION_QUANTILES] = {"quantiles", "Q,...", TYPE_SHARE, "give the sizes at which the LP curve reaches these"},
    [OPTION_SAVE_LENGTHS] = {"save-lengths", "FILE", TYPE_FILE, "write every simulated length as CSV"},

    [OPTION_ANALYSIS] = {"analysis", "MODEL", TYPE_TEXT,
                         "use another model's interval on the data; set its parameters as analysis.name=value",
                         .heading = "Other uses"},
    [OPTION_PROXY] = {"proxy", "MODEL", TYPE_TEXT,
                      "screen the samples with this model's cheaper interval; set its parameters as proxy.name=value"},
    [OPTION_SAMPLE] = {"sample", "K", TYPE_WHOLE, "with --n: print the data and the interval of repetition K"},
    [OPTION_APPLY_TO] = {"apply-to", "TABLE", TYPE_TABLE, "print the model's interval for your own data"},
    [OPTION_COLUMNS] = {"columns", "A,B", TYPE_TEXT,
                        "the columns to use from a file, by name or number, in the model's order"},
    [OPTION_LIST] = {"list", NULL, TYPE_NONE, "list the models"},
    [OPTION_HELP] = {"help", NULL, TYPE_NONE, "show this help, or a model's"},
    [OPTION_VERSION] = {"version", NULL, TYPE_NONE, "show the version"},
};

const struct option *find_option(const char *name) {
    for (const struct option *option = options; option < options + OPTION_COUNT; option++)
        if (same_name(name, option->name) || (option->other_name && same_name(name, option->other_name))) return option;
    return NULL;
}

const char *option_choices(const struct option *option, const char *separator) {
    char *list = NULL;
    for (int i = 0; option->choices(i); i++) append(&list, separator, "%s", option->choices(i));
    return list;
}

static problem read_choice(const struct option *option, struct value *value) {
    const char *advice = "";
    for (int i = 0; option->choices(i); i++) {
        if (same_name(value->text, option->choices(i))) {
            *value = (struct value){option->choices(i), .whole = i};
            return NULL;
        }
        if (typing_distance(value->text, option->choices(i)) < SIZE_MAX)
            advice = format("; did you mean %s?", option->choices(i));
    }
    return format("--%s takes one of %s, not \"%s\"%s", option->name, option_choices(option, ", "), value->text,
                  advice);
}

static problem read_whole(const struct option *option, struct value *value) {
    const char *text = value->text;
    bool valid = read_number(text, &value->number) && value->number >= 0 && !strchr(text, '%');
    if (valid && !text[strspn(text, DIGITS)]) {
        errno = 0;
        value->whole = strtoull(text, NULL, 10);
        valid = errno == 0;
    } else {
        /* 1e4 is welcome, but 1.000 may be one or a thousand. */
        const char *point = strchr(text, '.');
        valid = valid && value->number == floor(value->number) && value->number < 0x1p53 &&
                !(point && strspn(point + 1, DIGITS) == 3 && !point[4]);
        value->whole = valid ? (uint64_t)value->number : 0;
    }
    if (!valid)
        return format("--%s takes a whole number in plain digits, not negative and below 2^64; \"%s\" is not one",
                      option->name, text);
    value->text = format("%" PRIu64, value->whole);
    return NULL;
}

/* NULL if the text does not start so. */
static const char *after_plus_or_minus(const char *text) {
    static const char *const signs[] = {"\u00b1", "+-", "+/-"};
    for (size_t i = 0; i < COUNT(signs); i++)
        if (strncmp(text, signs[i], strlen(signs[i])) == 0) return text + strlen(signs[i]);
    return NULL;
}

static problem read_real(const struct option *option, struct value *value) {
    const char *margin = after_plus_or_minus(value->text);
    if (margin && option->type == TYPE_CONDITION)
        return format("--%s takes a plain number; for %s write --margin-of-error %s", option->name, value->text,
                      margin);
    if (!read_number(value->text, &value->number))
        return format("--%s takes a number, not \"%s\"", option->name, value->text);
    if (option->type == TYPE_SHARE && value->number > 1 && value->number < 100 && !strchr(value->text, '%'))
        return format("--%s %s is above 1; for a percentage write %s%% or %.12g", option->name, value->text,
                      value->text, value->number / 100);
    return NULL;
}

problem read_option_value(const struct option *option, struct value *value) {
    switch (option->type) {
    case TYPE_CHOICE: return read_choice(option, value);
    case TYPE_WHOLE: return read_whole(option, value);
    case TYPE_NUMBER:
    case TYPE_CONDITION:
    case TYPE_SHARE: return read_real(option, value);
    default: return NULL;
    }
}
