#include "checks.h"

#include <string.h>

#define MAX_PLOTTED 48
#define MAX_CURVE_POINTS 1000000
#define MAX_QUANTILES 100
#define MAX_SIZE 1e9

/* --- The question --- */

static bool always(const struct setting *setting, bool (*holds)(const struct value *)) {
    for (size_t i = 0; setting && i < setting->list.count; i++)
        if (!holds(&setting->list.values[i])) return false;
    return setting != NULL;
}

static bool has_length(const struct command *command) {
    return command->given[OPTION_LENGTH] || command->given[OPTION_HALF_WIDTH];
}

static bool has_target(const struct command *command) {
    const struct setting *const *given = command->given;
    return has_length(command) || given[OPTION_LOWER_ABOVE] || given[OPTION_UPPER_BELOW] || given[OPTION_EXCLUDES];
}

static problem check_question(const struct command *command) {
    const struct setting *const *given = command->given;
    if (always(given[OPTION_CRITERION], has_no_probability)) {
        if (has_target(command) != !!given[OPTION_N] && !given[OPTION_PROBABILITY]) return NULL;
        return format("--criterion %s takes one of --length and --n, and no --probability",
                      given[OPTION_CRITERION]->text);
    }
    if (has_length(command) && given[OPTION_N] && given[OPTION_PROBABILITY])
        return "give only two of --length, --probability and --n, and lpdist finds the third";
    if (has_target(command) || given[OPTION_N]) return NULL;
    return format("give the --length or the --margin-of-error that you want, or the --n that you have; lpdist %s "
                  "--help has an example",
                  command->model[ROLE_MODEL]);
}

static bool is_in_formula(const char *formula, const char *name) {
    static const char letters[] = "abcdefghijklmnopqrstuvwxyzABCDEFGHIJKLMNOPQRSTUVWXYZ_." DIGITS;
    for (const char *word = formula; word && *word; word += strcspn(word, letters)) {
        size_t length = strspn(word, letters);
        if (same_name(trimmed(word, length), name)) return true;
        word += length;
    }
    return false;
}

/* The cheapest of several questions is merely the easiest, and the cheapest of several guesses the most hopeful. A
 * planning value that has a price, as an instrument's SD may, is a choice after all. */
static problem check_choice(const struct command *command) {
    const struct setting *const *given = command->given;
    const char *name = given[OPTION_COST] ? given[OPTION_COST]->name : given[OPTION_BUDGET]->name;
    for (const struct setting *s = command->settings; s < command->settings + command->setting_count; s++) {
        if (!s->stride) continue;
        if (s->option && (s->option < &options[OPTION_MIN_N] || s == given[OPTION_SEED]))
            return format("with %s the scenarios are candidates for one question, so %s takes one value", name,
                          s->name);
        if (s->is_planning && !is_in_formula(option_text(command, OPTION_COST), s->name))
            return format("with %s the scenarios are candidates, and the most hopeful %s would win; give one value a "
                          "run, or a design prior. If you can choose it at a price, put %s in the formula of --cost",
                          name, s->name, s->name);
    }
    if (given[OPTION_N]) return format("%s finds each candidate's size, so it takes no --n", name);
    return NULL;
}

/* --- The outputs --- */

static problem check_output_name(const struct setting *output) {
    static const char *const unwritten[] = {".pdf", ".png", ".doc", ".docx", ".xls", ".xlsx", ".html", ".rtf"};
    const char *extension = extension_of(output->text);
    struct value choice = {output->text};
    if (!read_option_value(&options[OPTION_FORMAT], &choice))
        return about(output, format("this takes a file's name; for the format write --format %s", choice.text));
    if (same_name(extension, ".svg")) return about(output, format("for a figure write --plot %s", output->text));
    for (size_t i = 0; i < COUNT(unwritten); i++)
        if (same_name(extension, unwritten[i]))
            return about(output, "lpdist writes text (.txt), CSV (.csv) and JSON (.json), and with --plot SVG");
    return NULL;
}

static bool is_size(const struct value *value) { return value->number >= 1 && value->number <= MAX_SIZE; }

static bool is_probability(const struct value *value) { return value->number > 0 && value->number < 1; }

static problem check_outputs(const struct command *command) {
    const struct setting *plot = command->given[OPTION_PLOT];
    const struct setting *curve = command->given[OPTION_CURVE];
    const struct setting *quantiles = command->given[OPTION_QUANTILES];
    if (plot && *extension_of(plot->text) && !same_name(extension_of(plot->text), ".svg"))
        return about(plot, "plots are SVG, so the name must end in .svg");
    if (curve && !always(curve, is_size)) return about(curve, "sizes run from 1 to 1e9");
    if (quantiles && !always(quantiles, is_probability))
        return about(quantiles, "probabilities lie between 0 and 1, both excluded");
    if (quantiles && quantiles->list.count > MAX_QUANTILES)
        return about(quantiles, format("there may be at most %d", MAX_QUANTILES));
    return NULL;
}

problem check_scenario_count(const struct command *command, size_t count) {
    const struct setting *plot = command->given[OPTION_PLOT];
    const struct setting *curve = command->given[OPTION_CURVE];
    if (plot && count > MAX_PLOTTED && !is_choice(command))
        return about(plot, format("a plot holds at most %d scenarios, not %zu", MAX_PLOTTED, count));
    if (curve && curve->list.count * count > MAX_CURVE_POINTS)
        return about(curve, format("the scenarios' curves may have at most %d points in all", MAX_CURVE_POINTS));
    return NULL;
}

static const char *file_of(const struct setting *setting) {
    bool is_file = setting->option && setting->option->type == TYPE_FILE;
    return is_file || (setting->table && !is_inline_table(setting->text)) ? setting->text : NULL;
}

problem check_files(const struct command *command) {
    const struct setting *end = command->settings + command->setting_count;
    for (const struct setting *a = command->settings; a < end; a++)
        for (const struct setting *b = a + 1; b < end; b++)
            if (file_of(a) && file_of(b) && !(a->table && b->table) && same_file(file_of(a), file_of(b)))
                return format("%s and %s name the same file, %s", a->name, b->name, file_of(b));
    return NULL;
}

/* --- One interval --- */

/* --sample and --apply-to search for nothing. */
static problem check_one_interval(const struct command *command, const struct setting *mode) {
    static const enum option_id idle[] = {OPTION_CHECKPOINT, OPTION_PLOT,        OPTION_CURVE, OPTION_QUANTILES,
                                          OPTION_COST,       OPTION_BUDGET,      OPTION_PROXY, OPTION_SAMPLE,
                                          OPTION_APPLY_TO,   OPTION_SAVE_LENGTHS};
    const struct setting *const *given = command->given;
    for (size_t i = 0; i < COUNT(idle); i++)
        if (given[idle[i]] && given[idle[i]] != mode)
            return format("%s does not go with %s", given[idle[i]]->name, mode->name);
    if (command->combinations > 1) return format("%s takes one scenario, so no lists or ranges", mode->name);
    if (given[OPTION_SAMPLE]) return given[OPTION_N] ? NULL : "--sample needs --n, the size of the sample";
    if (has_target(command) || given[OPTION_N] || given[OPTION_PROBABILITY] || given[OPTION_ANALYSIS])
        return "--apply-to gives the interval for your data, and takes no --length, --probability, --n or --analysis; "
               "to plan from pilot data, see lpdist resample --help";
    return NULL;
}

problem check_together(const struct command *command) {
    const struct setting *const *given = command->given;
    problem fault = given[OPTION_OUTPUT] ? check_output_name(given[OPTION_OUTPUT]) : NULL;
    if (fault) return fault;
    if (given[OPTION_SAMPLE]) return check_one_interval(command, given[OPTION_SAMPLE]);
    if (given[OPTION_APPLY_TO]) return check_one_interval(command, given[OPTION_APPLY_TO]);
    fault = is_choice(command) ? check_choice(command) : check_question(command);
    return fault ? fault : check_outputs(command);
}
