#include "scenario.h"

#include <math.h>
#include <string.h>

const struct value *given(const struct scenario *scenario, enum option_id id) {
    return value_in(scenario->command->given[id], scenario->variant.combination);
}

static const char *text_in(const struct scenario *scenario, const struct setting *setting) {
    return value_text(setting, scenario->variant.combination);
}

/* The library advises "as in measure=relative", and those settings are options here. */
static const char *in_tool_words(const char *message) {
    for (const struct option *option = options; option < options + OPTION_COUNT; option++) {
        char *setting = format(" as in %s=", option->name);
        const char *found = strstr(message, setting);
        if (found)
            message =
                format("%.*s as in --%s %s", (int)(found - message), message, option->name, found + strlen(setting));
        release(setting);
    }
    return message;
}

void scenario_fail(struct scenario *scenario, lpdist_status status, const char *message) {
    if (status == LPDIST_OK || scenario->status != LPDIST_OK) return;
    scenario->status = status;
    scenario->message = printable(*message ? in_tool_words(message) : lpdist_status_text(status));
}

/* --- The model --- */

static const struct setting *setting_of(const struct command *command, enum role role, int32_t parameter) {
    for (const struct setting *s = command->settings; s < command->settings + command->setting_count; s++)
        if (!s->option && s->role == role && s->parameter == parameter) return s;
    return NULL;
}

/* Reads a rule such as "interval=beta|beta-hpd", on which a parameter's effect depends. Returns the index of the
 * parameter that it names; -1 if there is no rule. */
static int32_t ruled_by(const lpdist_model *model, int32_t parameter, const char **choices) {
    const char *rule = lpdist_model_parameter_text(model, parameter, LPDIST_TEXT_APPLIES);
    *choices = rule ? strchr(rule, '=') : NULL;
    return *choices ? find_parameter(model, trimmed(rule, (*choices)++ - rule)) : -1;
}

static bool is_among(const char *choice, const char *choices) {
    if (!choice) return false;
    char *rest = NULL;
    for (char *one = strtok_r(format("%s", choices), "|", &rest); one; one = strtok_r(NULL, "|", &rest))
        if (same_name(choice, one)) return true;
    return false;
}

/* In "interval=wilson,beta prior_a=2" the prior is meant for the second scenario, and is no mistake in the first. */
static bool is_for_other_scenarios(const struct scenario *scenario, const lpdist_model *model,
                                   const struct setting *setting) {
    const char *choices;
    const struct setting *ruler =
        setting_of(scenario->command, setting->role, ruled_by(model, setting->parameter, &choices));
    if (!ruler || is_among(text_in(scenario, ruler), choices)) return false;
    for (size_t i = 0; i < ruler->list.count; i++)
        if (is_among(ruler->list.values[i].text, choices)) return true;
    return false;
}

static void set_parameters(struct scenario *scenario, lpdist_model *model, enum role role) {
    const char *name;
    for (int32_t i = 0; (name = lpdist_model_parameter_text(model, i, LPDIST_TEXT_NAME)); i++) {
        const struct setting *setting = setting_of(scenario->command, role, i);
        if (!setting || is_for_other_scenarios(scenario, model, setting)) continue;
        lpdist_status status = setting->table ? lpdist_model_set_data(model, name, setting->table, setting->columns)
                                              : lpdist_model_set(model, name, text_in(scenario, setting));
        scenario_fail(scenario, status, lpdist_model_message(model));
    }
}

/* `source` is NULL where the user brings the data. */
static void pair_models(struct scenario *scenario, lpdist_model *source, lpdist_model *analyst) {
    lpdist_generator *generator = NULL;
    lpdist_analysis *analysis = NULL;
    lpdist_status status = source ? lpdist_model_generator(source, &generator) : LPDIST_OK;
    scenario_fail(scenario, status, lpdist_model_message(source));
    status = lpdist_model_analysis(analyst, &analysis);
    scenario_fail(scenario, status, lpdist_model_message(analyst));
    if (scenario->status == LPDIST_OK)
        scenario_fail(scenario, lpdist_design_new(generator, analysis, &scenario->design), "");
    lpdist_generator_free(generator);
    lpdist_analysis_free(analysis);
}

static void make_design(struct scenario *scenario) {
    const struct command *command = scenario->command;
    lpdist_model **models = scenario->models;
    for (int role = 0; role < ROLE_COUNT; role++) {
        if (!command->model[role]) continue;
        if (open_model(command->model[role], &models[role])) out_of_memory(); /* the name was checked */
        set_parameters(scenario, models[role], role);
    }
    if (command->given[OPTION_APPLY_TO]) {
        pair_models(scenario, NULL, models[ROLE_MODEL]);
    } else if (models[ROLE_ANALYSIS]) {
        pair_models(scenario, models[ROLE_MODEL], models[ROLE_ANALYSIS]);
    } else {
        lpdist_status status = lpdist_model_design(models[ROLE_MODEL], &scenario->design);
        scenario_fail(scenario, status, lpdist_model_message(models[ROLE_MODEL]));
    }
}

/* --- The options --- */

/* A proxy is for screening, so it brings that method unless another is given. */
static void set_proxy(struct scenario *scenario, lpdist_model *model) {
    lpdist_analysis *proxy = NULL;
    lpdist_status status = lpdist_model_analysis(model, &proxy);
    scenario_fail(scenario, status, format("--proxy: %s", lpdist_model_message(model)));
    lpdist_design_set_proxy(scenario->design, proxy);
    lpdist_design_set_method(scenario->design, LPDIST_METHOD_SCREENED);
    lpdist_analysis_free(proxy);
}

static void set_asymptotics(struct scenario *scenario, const struct setting *setting) {
    const double *values;
    int64_t rows;
    int64_t columns;
    problem fault = NULL;
    if (lpdist_table_read(setting->table, setting->columns, &values, &rows, &columns) != LPDIST_OK)
        fault = lpdist_table_message(setting->table);
    else if (columns != 2) fault = "this takes two columns, Lambda and tau";
    else if (lpdist_design_set_asymptotics(scenario->design, values, values + rows, rows) != LPDIST_OK)
        fault = lpdist_design_message(scenario->design);
    if (fault) scenario_fail(scenario, LPDIST_ERR_INVALID, format("%s: %s", setting->name, fault));
}

static void set_by_name(struct scenario *scenario, const struct setting *setting) {
    const char *text = text_in(scenario, setting);
    lpdist_status status = lpdist_design_set(scenario->design, setting->option->name, text);
    if (status == LPDIST_OK) return;
    scenario_fail(scenario, status, format("%s %s: %s", setting->name, text, lpdist_design_message(scenario->design)));
}

static void set_options(struct scenario *scenario) {
    const struct command *command = scenario->command;
    lpdist_design_set_threads(scenario->design, 0);
    if (scenario->models[ROLE_PROXY]) set_proxy(scenario, scenario->models[ROLE_PROXY]);
    if (scenario->variant.probability > 0)
        lpdist_design_set_probability(scenario->design, scenario->variant.probability);
    /* So that a list of criteria can share one command. */
    bool skips_probability = has_no_probability(given(scenario, OPTION_CRITERION));
    for (const struct setting *s = command->settings; s < command->settings + command->setting_count; s++) {
        if (!s->option || s->option > &options[OPTION_THREADS]) continue;
        if (s == command->given[OPTION_PROBABILITY] && skips_probability) continue;
        if (s->table) set_asymptotics(scenario, s);
        else set_by_name(scenario, s);
    }
}

void scenario_open(struct scenario *scenario, const struct command *command, struct variant variant) {
    *scenario = (struct scenario){command, variant};
    make_design(scenario);
    if (scenario->design) set_options(scenario);
    if (scenario->status == LPDIST_OK) return;
    lpdist_design_free(scenario->design);
    scenario->design = NULL;
}

void scenario_close(struct scenario *scenario) {
    lpdist_result_free(scenario->result);
    lpdist_design_free(scenario->design);
    for (int role = 0; role < ROLE_COUNT; role++) {
        lpdist_model_free(scenario->models[role]);
        scenario->models[role] = NULL;
    }
    scenario->result = NULL;
    scenario->design = NULL;
}

/* --- The agenda --- */

static void add_variant(struct agenda *agenda, struct variant variant) {
    bool is_full = (agenda->count & (agenda->count - 1)) == 0; /* the room doubles at each power of two */
    if (is_full) agenda->variants = resize(agenda->variants, (2 * agenda->count + 1) * sizeof *agenda->variants);
    agenda->variants[agenda->count++] = variant;
}

/* A choice is made for one probability, so it takes a usual one only where any would do. */
static bool takes_usual_probabilities(const struct scenario *scenario) {
    if (!scenario->design || scenario->command->given[OPTION_BUDGET]) return false;
    return !is_choice(scenario->command) || isnan(lpdist_design_usual_probability(scenario->design, 1));
}

static void add_variants(struct agenda *agenda, const struct scenario *scenario) {
    size_t before = agenda->count;
    bool takes_usual = takes_usual_probabilities(scenario);
    for (int32_t i = 0; takes_usual; i++) {
        double probability = lpdist_design_usual_probability(scenario->design, i);
        if (isnan(probability)) break;
        add_variant(agenda, (struct variant){scenario->variant.combination, probability});
    }
    if (agenda->count == before) add_variant(agenda, scenario->variant);
}

problem make_agenda(const struct command *command, struct agenda *agenda) {
    *agenda = (struct agenda){command};
    problem common = NULL;
    for (size_t i = 0; i < command->combinations; i++) {
        struct scenario scenario;
        scenario_open(&scenario, command, (struct variant){i});
        add_variants(agenda, &scenario);
        scenario_close(&scenario);
        problem refusal = scenario.status == LPDIST_ERR_INVALID ? scenario.message : NULL;
        if (i == 0) common = refusal;
        else if (common && (!refusal || strcmp(common, refusal) != 0)) common = NULL;
    }
    return common;
}

/* --- Reading it --- */

const char *scenario_label(const struct scenario *scenario) {
    const struct command *command = scenario->command;
    char *label = NULL;
    for (const struct setting *s = command->settings; s < command->settings + command->setting_count; s++)
        if (s->stride) append(&label, ", ", "%s = %s", s->name + strspn(s->name, "-"), printable(text_in(scenario, s)));
    if (scenario->variant.probability > 0) append(&label, ", ", "probability = %g", scenario->variant.probability);
    return label;
}

bool has_answer(const struct scenario *scenario) {
    return (scenario->status == LPDIST_OK || scenario->status == LPDIST_STOPPED) &&
           lpdist_result_n(scenario->result) > 0;
}

/* A repeated condition is one value to the report. */
static void note_option(const struct scenario *scenario, const struct setting *setting, lpdist_report *report) {
    const struct command *command = scenario->command;
    char *text = NULL;
    for (const struct setting *s = command->settings; s < command->settings + command->setting_count; s++)
        if (s->option == setting->option) append(&text, ", ", "%s", text_in(scenario, s));
    lpdist_report_note(report, setting->name, text);
}

static void note_parameter(const struct scenario *scenario, const struct setting *setting, lpdist_report *report) {
    const char *text = text_in(scenario, setting);
    if (setting->table && scenario->design) text = format("from %s", text);
    if (setting->columns && scenario->design) text = format("%s with the columns %s", text, setting->columns);
    lpdist_report_note(report, setting->name, text);
}

void scenario_report(const struct scenario *scenario, lpdist_report *report) {
    const struct command *command = scenario->command;
    if (scenario->result) lpdist_report_add(report, scenario->result);
    else
        lpdist_report_add_refusal(report, scenario->models[ROLE_MODEL], scenario->models[ROLE_ANALYSIS],
                                  scenario->status, scenario->message);
    for (const struct setting *s = command->settings; s < command->settings + command->setting_count; s++) {
        if (!s->option) note_parameter(scenario, s, report);
        else if (s->option <= &options[OPTION_MAX_SECONDS]) note_option(scenario, s, report);
        else if (s == command->given[OPTION_COST]) lpdist_report_note(report, s->option->name, s->text);
    }
}
