#include "advice.h"

#include <string.h>

/* Below this, a level is likelier to be alpha. */
#define LEAST_LIKELY_LEVEL 0.2

/* Names from other software and from the paper, which no spelling check would find. */
static const struct {
    const char *name, *advice;
} foreign_names[] = {
    {"width", "use --length for the whole width, or --half-width"},
    {"precision", "use --margin-of-error, or --length for the whole interval"},
    {"error", "use --margin-of-error"},
    {"moe", "use --margin-of-error"},
    {"margin", "use --margin-of-error, or for a non-inferiority margin --lower-above or --upper-below"},
    {"null", "use --excludes"},
    {"power", "use --probability; for the power of a test add --excludes with the null value"},
    {"assurance", "use --probability"},
    {"q", "use --probability"},
    {"alpha", "use --level, with 1 - alpha"},
    {"confidence", "use --level"},
    {"confidence-level", "use --level"},
    {"conf-level", "use --level"},
    {"ci", "use --level"},
    {"sample-size", "use --n"},
    {"size", "use --n"},
    {"loss", "use --dropout"},
    {"reps", "use --repetitions"},
    {"nsim", "use --repetitions"},
    {"simulations", "use --repetitions"},
    {"iterations", "use --repetitions"},
    {"m", "use --repetitions"},
    {"cores", "use --threads"},
    {"jobs", "use --threads"},
    {"lambda", "use --asymptotics \"LAMBDA TAU\""},
    {"tau", "use --asymptotics \"LAMBDA TAU\""},
    {"one-sided", "use --measure lower or --measure upper"},
    {"sides", "for one side use --measure lower or --measure upper"},
    {"relative", "use --measure relative"},
    {"ratio", "a model of two groups has a parameter for that, as in ratio=2; --measure ratio is upper over lower"},
    {"json", "use --format json"},
    {"csv", "use --format csv"},
    {"out", "use --output"},
    {"data", "to plan from pilot data use lpdist resample data=FILE; for their interval, --apply-to FILE"},
    {"file", "to plan from pilot data use lpdist resample data=FILE; for their interval, --apply-to FILE"},
    {"model", "give the model's name as the first word, as in lpdist mean"},
};

/* --- Options --- */

struct suggestion {
    const char *advice;
    size_t distance;
};

static void consider(struct suggestion *best, const char *typed, const char *name, const char *advice) {
    size_t distance = name ? typing_distance(typed, name) : SIZE_MAX;
    if (distance < best->distance) *best = (struct suggestion){advice, distance};
}

static struct suggestion suggest_option(const char *typed) {
    struct suggestion best = {"lpdist --help lists them", SIZE_MAX};
    for (const struct option *option = options; option < options + OPTION_COUNT; option++)
        consider(&best, typed, option->name, format("did you mean --%s?", option->name));
    for (size_t i = 0; i < COUNT(foreign_names); i++)
        consider(&best, typed, foreign_names[i].name, foreign_names[i].advice);
    for (const struct option *option = options; option < options + OPTION_COUNT; option++)
        if (option->other_name)
            consider(&best, typed, option->other_name, format("did you mean --%s?", option->other_name));
    return best;
}

problem unknown_option(const struct command *command, const char *name, const char *value) {
    lpdist_model *model = NULL;
    bool is_parameter = command->model[ROLE_MODEL] && !open_model(command->model[ROLE_MODEL], &model) &&
                        find_parameter(model, name) >= 0;
    lpdist_model_free(model);
    const char *advice = suggest_option(name).advice;
    const char *owner = parameter_with_choice(command, name);
    if (is_parameter) advice = format("it is a parameter of the model, so write %s=%s", name, *value ? value : "VALUE");
    else if (owner) advice = format("it is a choice of the model, so write %s=%s", owner, name);
    return format("there is no option %s%s; %s", strlen(name) == 1 ? "-" : "--", name, advice);
}

/* --- Parameters --- */

const char *parameter_with_choice(const struct command *command, const char *word) {
    lpdist_model *model = NULL;
    const char *found = NULL;
    bool is_known = command->model[ROLE_MODEL] && !open_model(command->model[ROLE_MODEL], &model);
    for (int32_t i = 0; is_known && !found && lpdist_model_parameter_kind(model, i) != LPDIST_KIND_NONE; i++) {
        const char *name = lpdist_model_parameter_text(model, i, LPDIST_TEXT_NAME);
        if (lpdist_model_parameter_kind(model, i) != LPDIST_KIND_CHOICE) continue;
        if (lpdist_model_set(model, name, word) == LPDIST_OK) found = format("%s", name);
    }
    lpdist_model_free(model);
    return found;
}

/* The library's own refusal, which points to the parameter that was meant if it knows one. */
static problem refusal_by_model(const char *model_name, const char *name, const char *value) {
    lpdist_model *model = NULL;
    problem fault = open_model(model_name, &model);
    if (!fault) lpdist_model_set(model, name, value);
    fault = format("%s", lpdist_model_message(model));
    lpdist_model_free(model);
    return fault;
}

static bool would_take(const struct option *option, const char *text) {
    struct list list = {0};
    if (!option->choices) return true;
    return !read_list(text, false, &list) && !read_option_value(option, list.values);
}

problem unknown_parameter(const struct command *command, const struct setting *setting, const char *name) {
    const char *refusal = refusal_by_model(command->model[setting->role], name, setting->text);
    bool has_pointer = strstr(refusal, "(did you mean");
    /* By custom a capital N is a population, and only a small n a sample. */
    if (strcmp(name, "N") == 0 && has_pointer) return refusal;
    if (strcmp(name, "N") == 0)
        return about(setting, "this model takes the population to be infinite, so leave its size out; only for the "
                              "size of the sample is there --n");
    const struct option *option = find_option(name);
    if (option && would_take(option, setting->text))
        return about(setting, format("this is an option, so write --%s %s", option->name, setting->text));
    struct suggestion suggestion = suggest_option(name);
    if (has_pointer || option || suggestion.distance > 0) return refusal;
    return about(setting, format("the model has no such parameter; %s", suggestion.advice));
}

/* --- Slips --- */

/* "The 5% level" is a common way to mean 95%, and taken at its word it gives far too small an n. */
static void query_level(const struct setting *level) {
    for (size_t i = 0; level && i < level->list.count; i++) {
        double x = level->list.values[i].number;
        if (x <= 0 || x > LEAST_LIKELY_LEVEL) continue;
        complain(format("warning: that is for a %.12g%% interval; if %.12g is alpha, give --level %.12g", 100 * x, x,
                        1 - x));
        return;
    }
}

/* Allocations are written 3:2, which is a range here. */
static void query_ratio(const struct setting *setting) {
    const char *text = setting->text;
    int first = (int)strspn(text, DIGITS);
    const char *second = text + first + 1;
    if (setting->option || !strstr(setting->name, "ratio") || setting->list.count < 2) return;
    if (text[first] != ':' || second[strspn(second, DIGITS)]) return;
    complain(
        format("warning: %s=%s was read as a range, with a scenario for each whole number from %.*s to %s; for "
               "one ratio write %s=%.*s/%s or %s=%s/%.*s (a ratio of sizes is the second group's over the first's)",
               setting->name, text, first, text, second, setting->name, first, text, second, setting->name, second,
               first, text));
}

void warn_of_slips(const struct command *command) {
    query_level(command->given[OPTION_LEVEL]);
    for (size_t i = 0; i < command->setting_count && !is_choice(command); i++) query_ratio(&command->settings[i]);
}
