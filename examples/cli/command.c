/* From settings as typed to their values. The library checks ranges later, a scenario at a time. */
#include "command.h"

#include <string.h>
#include <strings.h>

#define MAX_PLOTTED 48
#define MAX_CURVE_POINTS 1000000

const struct value *value_in(const struct setting *setting, size_t scenario) {
    if (!setting) return NULL;
    return &setting->list.values[setting->stride ? scenario / setting->stride % setting->list.count : 0];
}

const char *value_text(const struct setting *setting, size_t scenario) {
    const char *text = value_in(setting, scenario)->text;
    return setting->interval ? format("%s=%s", setting->interval, text) : text;
}

const char *option_text(const struct command *command, enum option_id id) {
    return command->given[id] ? command->given[id]->text : NULL;
}

uint64_t option_whole(const struct command *command, enum option_id id, uint64_t fallback) {
    return command->given[id] ? command->given[id]->list.values->whole : fallback;
}

problem open_model(const char *name, lpdist_model **model) {
    lpdist_status status = lpdist_model_new(name, model);
    if (!*model) out_of_memory();
    return status == LPDIST_OK ? NULL : format("%s", lpdist_model_message(*model));
}

int32_t find_parameter(const lpdist_model *model, const char *name) {
    for (int32_t i = 0; lpdist_model_parameter_kind(model, i) != LPDIST_KIND_NONE; i++)
        if (same_name(name, lpdist_model_parameter_text(model, i, LPDIST_TEXT_NAME))) return i;
    return -1;
}

/* --- One setting --- */

static problem about(const struct setting *setting, problem fault) {
    return fault ? format("%s%s%.200s: %s", setting->name, setting->option ? " " : "=", setting->text, fault) : NULL;
}

static problem read_table_of(struct setting *setting) {
    struct table *table = allocate(1, sizeof *table);
    setting->table = table;
    add_to_list(&setting->list, setting->text);
    return about(setting, read_table(setting->text, table));
}

static problem read_option(struct setting *setting) {
    const struct option *option = setting->option;
    ptrdiff_t id = option - options;
    if (option->type == TYPE_TABLE) return read_table_of(setting);
    if (option->type == TYPE_TEXT && strcmp(setting->text, "-") == 0) return about(setting, "this takes a name");
    if (option->type == TYPE_TEXT || (id == OPTION_CURVE && same_name(setting->text, "auto"))) return NULL;

    problem fault = about(setting, read_list(setting->text, option->type != TYPE_WHOLE, &setting->list));
    for (size_t i = 0; !fault && i < setting->list.count; i++)
        fault = read_option_value(option, &setting->list.values[i]);
    if (!fault && setting->list.count > 1 && id >= SCENARIO_OPTIONS && id != OPTION_CURVE && id != OPTION_QUANTILES)
        return about(setting, "this option takes one value, not a list");
    return fault;
}

static bool takes_fractions(lpdist_model *model, const char *name) {
    static const double trials[] = {0.05, 0.55, 1.5};
    for (size_t i = 0; i < COUNT(trials); i++)
        if (lpdist_model_set_number(model, name, trials[i]) == LPDIST_OK) return true;
    return false;
}

/* `models` are for trying things on. */
static problem read_parameter(struct setting *setting, lpdist_model *const models[ROLE_COUNT]) {
    const char *name = setting->name;
    if (strncasecmp(name, ANALYSIS_PREFIX, strlen(ANALYSIS_PREFIX)) == 0) {
        if (!models[ROLE_ANALYSIS]) return about(setting, "this needs --analysis MODEL");
        setting->role = ROLE_ANALYSIS;
        name += strlen(ANALYSIS_PREFIX);
    }
    lpdist_model *model = models[setting->role];
    setting->parameter = find_parameter(model, name);
    if (setting->parameter < 0) {
        if (find_option(name))
            return about(setting,
                         format("this is an option, so write --%s %s", find_option(name)->name, setting->text));
        lpdist_model_set(model, name, setting->text);
        return format("%s", lpdist_model_message(model));
    }
    setting->name = format("%s%s", setting->role == ROLE_ANALYSIS ? ANALYSIS_PREFIX : "",
                           lpdist_model_parameter_text(model, setting->parameter, LPDIST_TEXT_NAME));
    if (lpdist_model_parameter_kind(model, setting->parameter) != LPDIST_KIND_TABLE)
        return about(setting, read_list(setting->text, takes_fractions(model, name), &setting->list));
    if (!is_inline_table(setting->text)) return read_table_of(setting);
    add_to_list(&setting->list, setting->text);
    return NULL;
}

/* --- The settings together --- */

/* The last list typed varies fastest. */
static problem count_scenarios(struct command *command) {
    command->scenario_count = 1;
    for (size_t i = command->setting_count; i-- > 0;) {
        struct setting *setting = &command->settings[i];
        if (setting->list.count < 2 || (setting->option && setting->option - options >= SCENARIO_OPTIONS)) continue;
        setting->stride = command->scenario_count;
        command->scenario_count *= setting->list.count;
        if (command->scenario_count > MAX_SCENARIOS)
            return format("the lists make more than %d scenarios; shorten them, or split the run", MAX_SCENARIOS);
    }
    return NULL;
}

static bool always(const struct setting *setting, bool (*holds)(const struct value *)) {
    for (size_t i = 0; setting && i < setting->list.count; i++)
        if (!holds(&setting->list.values[i])) return false;
    return setting != NULL;
}

bool has_no_probability(const struct value *criterion) {
    return criterion && criterion->whole >= LPDIST_CRITERION_MEAN_LENGTH;
}

static bool is_relative(const struct value *measure) { return strstr(measure->text, "relative"); }

static problem check_question(const struct command *command) {
    const struct setting *const *given = command->given;
    bool length = given[OPTION_LENGTH] || given[OPTION_HALF_WIDTH];
    bool threshold = given[OPTION_LOWER_ABOVE] || given[OPTION_UPPER_BELOW] || given[OPTION_EXCLUDES];
    int count = (length || threshold) + !!given[OPTION_PROBABILITY] + !!given[OPTION_N];
    if (always(given[OPTION_CRITERION], has_no_probability)) {
        if (count != 1 || given[OPTION_PROBABILITY])
            return format("--criterion %s takes one of --length and --n, and no --probability",
                          given[OPTION_CRITERION]->text);
    } else if (count < 2 || (count == 3 && length)) {
        return format("give %stwo of --length, --probability and --n, and lpdist finds the third; lpdist %s --help "
                      "has an example",
                      count == 3 ? "only " : "", command->model[ROLE_MODEL]);
    }
    if (given[OPTION_LENGTH] && strchr(given[OPTION_LENGTH]->text, '%') && !always(given[OPTION_MEASURE], is_relative))
        return about(given[OPTION_LENGTH], format("a percentage of what? For a share of the estimate add --measure "
                                                  "relative; for a length in its own right write a decimal, as %.12g",
                                                  given[OPTION_LENGTH]->list.values->number));
    return NULL;
}

static problem check_outputs(const struct command *command) {
    const struct setting *plot = command->given[OPTION_PLOT], *curve = command->given[OPTION_CURVE],
                         *quantiles = command->given[OPTION_QUANTILES];
    const char *extension = plot ? strrchr(plot->text, '.') : NULL;
    if (extension && !strchr(extension, '/') && !same_name(extension, ".svg"))
        return about(plot, "plots are SVG, so the name must end in .svg");
    if (plot && command->scenario_count > MAX_PLOTTED)
        return about(plot, format("a plot holds at most %d scenarios, not %zu", MAX_PLOTTED, command->scenario_count));
    if (curve && curve->list.count * command->scenario_count > MAX_CURVE_POINTS)
        return about(curve, format("the scenarios' curves may have at most %d points in all", MAX_CURVE_POINTS));
    for (size_t i = 0; curve && i < curve->list.count; i++)
        if (curve->list.values[i].number < 1 || curve->list.values[i].number > 1e9)
            return about(curve, "sizes run from 1 to 1e9");
    for (size_t i = 0; quantiles && i < quantiles->list.count; i++)
        if (quantiles->list.values[i].number <= 0 || quantiles->list.values[i].number >= 1)
            return about(quantiles, "probabilities lie between 0 and 1, both excluded");
    if (quantiles && quantiles->list.count > 100) return about(quantiles, "there may be at most 100");
    return NULL;
}

/* --sample and --apply-to give one interval, and search for nothing. */
static problem check_one_interval(const struct command *command, const struct setting *mode) {
    static const enum option_id idle[] = {OPTION_CHECKPOINT,   OPTION_PLOT,   OPTION_CURVE,   OPTION_QUANTILES,
                                          OPTION_SAVE_LENGTHS, OPTION_SAMPLE, OPTION_APPLY_TO};
    const struct setting *const *given = command->given;
    for (size_t i = 0; i < COUNT(idle); i++)
        if (given[idle[i]] && given[idle[i]] != mode)
            return format("%s does not go with %s", given[idle[i]]->name, mode->name);
    if (command->scenario_count > 1) return format("%s takes one scenario, so no lists or ranges", mode->name);
    if (given[OPTION_SAMPLE] && !given[OPTION_N]) return "--sample needs --n, the size of the sample";
    if (given[OPTION_APPLY_TO] &&
        (given[OPTION_N] || given[OPTION_LENGTH] || given[OPTION_PROBABILITY] || given[OPTION_ANALYSIS]))
        return "--apply-to gives the interval for your data, and takes no --length, --probability, --n or --analysis";
    return NULL;
}

static problem check_together(const struct command *command) {
    const struct setting *const *given = command->given;
    if (given[OPTION_SAMPLE]) return check_one_interval(command, given[OPTION_SAMPLE]);
    if (given[OPTION_APPLY_TO]) return check_one_interval(command, given[OPTION_APPLY_TO]);
    if (given[OPTION_ASYMPTOTICS] && given[OPTION_ASYMPTOTICS]->table->columns != 2)
        return about(given[OPTION_ASYMPTOTICS], "this takes two columns, Lambda and tau");
    problem fault = check_question(command);
    return fault ? fault : check_outputs(command);
}

problem read_settings(struct command *command) {
    if (!command->model[ROLE_MODEL]) return "name a model first; lpdist --list shows them, and lpdist --help the rest";
    command->model[ROLE_ANALYSIS] = option_text(command, OPTION_ANALYSIS);

    lpdist_model *models[ROLE_COUNT] = {NULL};
    problem fault = NULL;
    for (int role = 0; !fault && role < ROLE_COUNT && command->model[role]; role++) {
        fault = open_model(command->model[role], &models[role]);
        if (!fault) command->model[role] = format("%s", lpdist_model_text(models[role], LPDIST_TEXT_NAME));
    }
    for (size_t i = 0; !fault && i < command->setting_count; i++) {
        struct setting *setting = &command->settings[i];
        fault = setting->option ? read_option(setting) : read_parameter(setting, models);
    }
    for (int role = 0; role < ROLE_COUNT; role++) lpdist_model_free(models[role]);
    if (!fault) fault = count_scenarios(command);
    return fault ? fault : check_together(command);
}
