/* From settings as typed to their values. The library checks ranges later, a scenario at a time. */
#include "command.h"

#include "advice.h"
#include "checks.h"

#include <string.h>
#include <strings.h>

/* What goes before the name of a parameter of each model, and the option that names the model. */
static const struct {
    const char *prefix;
    enum option_id option;
} roles[ROLE_COUNT] = {
    [ROLE_MODEL] = {""},
    [ROLE_ANALYSIS] = {"analysis.", OPTION_ANALYSIS},
    [ROLE_PROXY] = {"proxy.", OPTION_PROXY},
};

const struct value *value_in(const struct setting *setting, size_t combination) {
    if (!setting) return NULL;
    return &setting->list.values[setting->stride ? combination / setting->stride % setting->list.count : 0];
}

const char *value_text(const struct setting *setting, size_t combination) {
    const char *text = value_in(setting, combination)->text;
    return setting->interval ? format("%s=%s", setting->interval, text) : text;
}

const char *option_text(const struct command *command, enum option_id id) {
    return command->given[id] ? command->given[id]->text : NULL;
}

uint64_t option_whole(const struct command *command, enum option_id id, uint64_t fallback) {
    return command->given[id] ? command->given[id]->list.values->whole : fallback;
}

enum output_format format_of(const struct command *command, enum output_format fallback) {
    const char *extension = extension_of(option_text(command, OPTION_OUTPUT));
    if (same_name(extension, ".json") || same_name(extension, ".jsonl")) fallback = FORMAT_JSON;
    if (same_name(extension, ".csv")) fallback = FORMAT_CSV;
    return option_whole(command, OPTION_FORMAT, fallback);
}

bool is_choice(const struct command *command) { return command->given[OPTION_COST] || command->given[OPTION_BUDGET]; }

bool has_no_probability(const struct value *criterion) {
    return criterion && criterion->whole >= LPDIST_CRITERION_MEAN_LENGTH;
}

problem about(const struct setting *setting, problem fault) {
    if (!fault) return NULL;
    const char *interval = setting->interval ? format("%s=", setting->interval) : "";
    return format("%s%s%s%.200s: %s", setting->name, setting->option ? " " : "=", interval, setting->text, fault);
}

problem open_model(const char *name, lpdist_model **model) {
    lpdist_status status = lpdist_model_new(name, model);
    if (!*model) out_of_memory();
    if (status == LPDIST_OK) return NULL;
    return format("%s (lpdist --list)", lpdist_model_message(*model));
}

int32_t find_parameter(const lpdist_model *model, const char *name) {
    for (int32_t i = 0; lpdist_model_parameter_kind(model, i) != LPDIST_KIND_NONE; i++)
        if (same_name(name, lpdist_model_parameter_text(model, i, LPDIST_TEXT_NAME))) return i;
    return -1;
}

void free_tables(struct command *command) {
    for (size_t i = 0; i < command->setting_count; i++) lpdist_table_free(command->settings[i].table);
}

/* --- One setting --- */

static problem read_table_of(struct setting *setting) {
    add_to_list(&setting->list, setting->text);
    return about(setting, open_table(setting->text, &setting->table));
}

static problem read_option(struct setting *setting, const struct command *command) {
    const struct option *option = setting->option;
    ptrdiff_t id = option - options;
    if (option->type == TYPE_TABLE) return read_table_of(setting);
    if (option->type == TYPE_FILE && strcmp(setting->text, "-") == 0) return about(setting, "this takes a name");
    if (option->type == TYPE_FILE || option->type == TYPE_TEXT) return NULL;
    if (id == OPTION_CURVE && same_name(setting->text, "auto")) return NULL;

    problem fault = about(setting, read_list(setting->text, option->type != TYPE_WHOLE, &setting->list));
    for (size_t i = 0; !fault && i < setting->list.count; i++) {
        struct value *value = &setting->list.values[i];
        fault = read_option_value(option, value);
        const char *owner = fault && option->choices ? parameter_with_choice(command, value->text) : NULL;
        if (owner) fault = about(setting, format("that is a choice of the model, so write %s=%s", owner, value->text));
    }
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

static enum role role_of(const char *name) {
    for (int role = ROLE_ANALYSIS; role < ROLE_COUNT; role++)
        if (strncasecmp(name, roles[role].prefix, strlen(roles[role].prefix)) == 0) return role;
    return ROLE_MODEL;
}

/* `models` are for trying things on. */
static problem read_parameter(struct setting *setting, const struct command *command,
                              lpdist_model *const models[ROLE_COUNT]) {
    setting->role = role_of(setting->name);
    const char *prefix = roles[setting->role].prefix;
    const char *name = setting->name + strlen(prefix);
    lpdist_model *model = models[setting->role];
    if (!model) return about(setting, format("this needs --%s MODEL", options[roles[setting->role].option].name));
    setting->parameter = find_parameter(model, name);
    if (setting->parameter < 0) return unknown_parameter(command, setting, name);

    setting->name = format("%s%s", prefix, lpdist_model_parameter_text(model, setting->parameter, LPDIST_TEXT_NAME));
    setting->is_planning = lpdist_model_parameter_is(model, setting->parameter, LPDIST_TRAIT_PLANNING);
    if (lpdist_model_parameter_kind(model, setting->parameter) != LPDIST_KIND_TABLE)
        return about(setting, read_list(setting->text, takes_fractions(model, name), &setting->list));
    if (!is_inline_table(setting->text)) return read_table_of(setting);
    add_to_list(&setting->list, setting->text);
    return NULL;
}

/* --- The columns of tables --- */

static const char *bare_name(const char *name) { return name + strspn(name, "-"); }

static problem choose_columns(struct command *command, const struct setting *choice) {
    for (struct setting *s = command->settings; s < command->settings + command->setting_count; s++) {
        if (!s->table || !same_name(bare_name(s->name), choice->name)) continue;
        if (s->columns) return format("the columns of %s are given twice", s->name);
        s->columns = choice->text;
        return NULL;
    }
    return format("%s.columns chooses from a file, so it needs %s=FILE", choice->name, choice->name);
}

/* --columns is for --apply-to, or else for the only table whose columns are not chosen yet. */
static problem give_out_columns(struct command *command) {
    const char *columns = option_text(command, OPTION_COLUMNS);
    struct setting *taker = NULL;
    for (struct setting *s = command->settings; columns && s < command->settings + command->setting_count; s++) {
        bool may_take = command->given[OPTION_APPLY_TO] ? s == command->given[OPTION_APPLY_TO] : s->table != NULL;
        if (!may_take || s->columns) continue;
        if (taker)
            return format("--columns may be meant for %s or for %s; write %s.columns=%s", taker->name, s->name,
                          bare_name(taker->name), columns);
        taker = s;
    }
    if (taker) taker->columns = columns;
    return columns && !taker ? "--columns chooses from a file, as that of --apply-to FILE or data=FILE" : NULL;
}

/* --- The settings together --- */

/* The last list typed varies fastest. */
static problem count_combinations(struct command *command) {
    command->combinations = 1;
    for (size_t i = command->setting_count; i-- > 0;) {
        struct setting *setting = &command->settings[i];
        if (setting->list.count < 2 || (setting->option && setting->option - options >= SCENARIO_OPTIONS)) continue;
        setting->stride = command->combinations;
        command->combinations *= setting->list.count;
        if (command->combinations > MAX_SCENARIOS)
            return format("the lists make more than %d scenarios; shorten them, or split the run", MAX_SCENARIOS);
    }
    return NULL;
}

static problem read_each_setting(struct command *command) {
    lpdist_model *models[ROLE_COUNT] = {NULL};
    problem fault = NULL;
    for (int role = 0; !fault && role < ROLE_COUNT; role++) {
        if (role != ROLE_MODEL) command->model[role] = option_text(command, roles[role].option);
        if (!command->model[role]) continue;
        fault = open_model(command->model[role], &models[role]);
        if (!fault) command->model[role] = format("%s", lpdist_model_text(models[role], LPDIST_TEXT_NAME));
    }
    for (size_t i = 0; !fault && i < command->setting_count; i++) {
        struct setting *setting = &command->settings[i];
        fault = setting->option ? read_option(setting, command) : read_parameter(setting, command, models);
    }
    for (int role = 0; role < ROLE_COUNT; role++) lpdist_model_free(models[role]);
    return fault;
}

problem read_settings(struct command *command) {
    if (!command->model[ROLE_MODEL]) return "name a model first; lpdist --list shows them, and lpdist --help the rest";
    problem fault = read_each_setting(command);
    for (size_t i = 0; !fault && i < command->column_choice_count; i++)
        fault = choose_columns(command, &command->column_choices[i]);
    if (!fault) fault = give_out_columns(command);
    if (!fault) fault = count_combinations(command);
    return fault ? fault : check_together(command);
}
