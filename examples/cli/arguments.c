/* From words to settings, as forgivingly as is safe. */
#include "advice.h"
#include "command.h"

#include <ctype.h>
#include <string.h>

struct words {
    const char *const *next, *const *end;
};

/* Undoes what a word processor does to a command: dashes, minus signs and no-break spaces. */
static const char *plain(const char *word) {
    static const char *const fancy[][2] = {{"\u2013", "-"}, {"\u2014", "-"}, {"\u2212", "-"}, {"\u00a0", " "}};
    char *copy = format("%s", word);
    for (size_t i = 0; i < COUNT(fancy); i++) {
        size_t size = strlen(fancy[i][0]);
        for (char *c = copy; (c = strstr(c, fancy[i][0]));) {
            *c++ = *fancy[i][1];
            memmove(c, c + size - 1, strlen(c + size - 1) + 1);
        }
    }
    return trimmed(copy, strlen(copy));
}

static bool is_flag(const char *word) {
    word = plain(word);
    return word[0] == '-' && (word[1] == '-' || isalpha((unsigned char)word[1]));
}

/* The next word; empty if it is a flag or there is none. */
static const char *peek(const struct words *words) {
    return words->next < words->end && !is_flag(*words->next) ? *words->next : "";
}

/* Whether a value goes on in the next word, as in "pilot(1," "10)", "0.1," "0.2" and "95" "%". */
static bool goes_on(const char *value, const char *next) {
    const char *open = strrchr(value, '(');
    if (strchr(next, '=') || !*next) return false;
    return !*value || (open && !strchr(open, ')')) || value[strlen(value) - 1] == ',' || strchr("(,%", *next);
}

/* The value of a setting whose word is "name", "name=" or "name=value"; empty if there is none. */
static const char *take_value(const char *word, struct words *words, bool is_option) {
    const char *equals = strchr(word, '=');
    if (!equals && *peek(words) == '=') equals = *words->next++;
    char *value = format("%s", equals ? equals + 1 : "");
    if (!equals && is_option && *peek(words)) append(&value, "", "%s", *words->next++);
    while (goes_on(value, peek(words))) append(&value, *value ? " " : "", "%s", *words->next++);
    return value;
}

static bool set_the_same(const struct setting *a, const struct setting *b) {
    if (a->option ? a->option != b->option : !same_name(a->name, b->name)) return false;
    return a->interval && b->interval ? same_name(a->interval, b->interval) : a->interval == b->interval;
}

static problem add_setting(struct command *command, struct setting setting) {
    bool takes_value = !setting.option || setting.option->type != TYPE_NONE;
    if (takes_value && !*setting.text) return format("%s needs a value", setting.name);
    for (const struct setting *old = command->settings; old < command->settings + command->setting_count; old++) {
        if (!set_the_same(old, &setting)) continue;
        if (strcmp(old->text, setting.text) == 0) return NULL;
        const struct setting *last = &command->settings[command->setting_count - 1];
        bool lacks_option = last->interval && !setting.option;
        return format("%s is given twice, as %s and as %s%s", setting.name, old->text, setting.text,
                      lacks_option ? format("; for a second interval, write %s again before it", last->name) : "");
    }
    if (command->setting_count == MAX_SETTINGS) return "there are more settings than any model has";
    if (setting.option) command->given[setting.option - options] = &command->settings[command->setting_count];
    command->settings[command->setting_count++] = setting;
    return NULL;
}

static const char *name_in(const char *word) { return plain(trimmed(word, strcspn(word, "="))); }

/* Makes a setting of each interval in "sensitivity=0.1,0.15,specificity=0.08". */
static problem add_conditions(struct command *command, struct setting setting) {
    for (const char *rest = setting.text; rest;) {
        const char *equals = strchr(rest, '='), *comma = strchr(rest, ',');
        bool is_named = equals && (!comma || equals < comma);
        setting.interval = is_named ? trimmed(rest, equals - rest) : NULL;
        if (is_named) rest = equals + 1;
        const char *end = strchr(rest, '=');
        while (end && *end != ',') end = end > rest ? end - 1 : NULL;
        setting.text = trimmed(rest, end ? (size_t)(end - rest) : strlen(rest));
        if (is_named && !*setting.interval) return format("%s has no interval's name before the =", setting.name);
        problem fault = add_setting(command, setting);
        if (fault) return fault;
        rest = end ? end + 1 : NULL;
    }
    return NULL;
}

static const char *spelt_out(const char *name) {
    static const struct {
        const char *name;
        enum option_id id;
    } short_names[] = {{"h", OPTION_HELP}, {"o", OPTION_OUTPUT}, {"v", OPTION_VERSION}, {"models", OPTION_LIST}};
    for (size_t i = 0; i < COUNT(short_names); i++)
        if (same_name(name, short_names[i].name)) return options[short_names[i].id].name;
    return name;
}

static problem take_option(const char *word, struct words *words, struct command *command) {
    const char *name = name_in(word);
    name += strspn(name, "-");
    const struct option *option = find_option(spelt_out(name));
    if (!option) return unknown_option(command, name, take_value(word, words, true));
    if (option->type == TYPE_NONE && strchr(word, '=')) return format("--%s takes no value", option->name);

    const char *text = option->type == TYPE_NONE ? "" : take_value(word, words, true);
    bool is_verbatim = option->type == TYPE_FILE || option->type == TYPE_TABLE || option == &options[OPTION_COLUMNS];
    bool has_other_name = option->other_name && same_name(name, option->other_name);
    struct setting setting = {format("--%s", has_other_name ? option->other_name : option->name),
                              is_verbatim ? text : plain(text), option};
    return option->type == TYPE_CONDITION ? add_conditions(command, setting) : add_setting(command, setting);
}

static problem add_column_choice(struct command *command, struct setting setting) {
    if (!*setting.text) return format("%s needs a value", setting.name);
    if (command->column_choice_count == MAX_SETTINGS) return "there are more settings than any model has";
    setting.name = trimmed(setting.name, extension_of(setting.name) - setting.name);
    command->column_choices[command->column_choice_count++] = setting;
    return NULL;
}

static problem take_parameter(const char *word, struct words *words, struct command *command) {
    struct setting setting = {name_in(word), take_value(word, words, false)};
    if (!*setting.name) return format("\"%s\" has no name before the =", word);
    if (same_name(extension_of(setting.name), ".columns")) return add_column_choice(command, setting);
    /* A file's name is kept as it is. */
    if (is_inline_table(plain(setting.text)) || strchr(setting.text, '(') == strpbrk(setting.text, "(./"))
        setting.text = plain(setting.text);
    return add_setting(command, setting);
}

static problem stray_word(const struct command *command, const char *word) {
    const struct setting *last = command->setting_count > 0 ? &command->settings[command->setting_count - 1] : NULL;
    if (last && last == command->given[OPTION_COST]) return "put the formula of --cost in quotes";
    if (last && is_inline_table(word))
        return format("\"%s\" follows the value of %s; separate a list with commas, and put a table in quotes", word,
                      last->name);
    if (find_option(word)) return format("\"%s\" is an option, so write --%s", word, find_option(word)->name);
    const char *owner = parameter_with_choice(command, word);
    if (owner) return format("\"%s\" is a choice of the model, so write %s=%s", word, owner, word);
    if (same_name(extension_of(word), ".csv"))
        return format("to plan from pilot data, write lpdist resample data=%s; for their interval, --apply-to %s", word,
                      word);
    lpdist_model *model = NULL;
    problem fault = open_model(command->model[ROLE_MODEL], &model);
    lpdist_model_free(model);
    if (fault) return fault;
    return format("\"%s\" is neither an option nor name=value; lpdist %s --help gives the names of its parameters",
                  word, command->model[ROLE_MODEL]);
}

/* Other tools take these as commands. */
static bool is_command(const char *word) {
    const struct option *option = find_option(spelt_out(word));
    return option && option->type == TYPE_NONE;
}

problem read_arguments(int count, const char *const *words, struct command *command) {
    struct words rest = {words, words + count};
    problem fault = NULL;
    while (!fault && rest.next < rest.end) {
        const char *word = *rest.next++;
        bool first = !command->model[ROLE_MODEL];
        if (is_flag(word) || (first && is_command(word))) fault = take_option(word, &rest, command);
        else if (strchr(word, '=') || *peek(&rest) == '=') fault = take_parameter(word, &rest, command);
        else if (first) command->model[ROLE_MODEL] = plain(word);
        else fault = stray_word(command, word);
    }
    return fault;
}
