#include "scenario.h"

#include <math.h>
#include <string.h>

const struct value *given(const struct scenario *scenario, enum option_id id) {
    return value_in(scenario->command->given[id], scenario->index);
}

void scenario_fail(struct scenario *scenario, lpdist_status status, const char *message) {
    if (status == LPDIST_OK || scenario->status != LPDIST_OK) return;
    scenario->status = status;
    scenario->message = printable(*message ? message : lpdist_status_text(status));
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
    if (!ruler || is_among(value_in(ruler, scenario->index)->text, choices)) return false;
    for (size_t i = 0; i < ruler->list.count; i++)
        if (is_among(ruler->list.values[i].text, choices)) return true;
    return false;
}

static void set_parameters(struct scenario *scenario, lpdist_model *model, enum role role) {
    const char *name;
    for (int32_t i = 0; (name = lpdist_model_parameter_text(model, i, LPDIST_TEXT_NAME)); i++) {
        const struct setting *setting = setting_of(scenario->command, role, i);
        if (!setting || is_for_other_scenarios(scenario, model, setting)) continue;
        const struct table *table = setting->table;
        lpdist_status status = table ? lpdist_model_set_table(model, name, table->values, table->rows, table->columns)
                                     : lpdist_model_set(model, name, value_in(setting, scenario->index)->text);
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
    lpdist_model **models = scenario->models;
    int count = scenario->command->model[ROLE_ANALYSIS] ? 2 : 1;
    for (int role = 0; role < count; role++) {
        if (open_model(scenario->command->model[role], &models[role])) out_of_memory(); /* the name was checked */
        set_parameters(scenario, models[role], role);
    }
    if (scenario->command->given[OPTION_APPLY_TO]) {
        pair_models(scenario, NULL, models[ROLE_MODEL]);
    } else if (count == 2) {
        pair_models(scenario, models[ROLE_MODEL], models[ROLE_ANALYSIS]);
    } else {
        lpdist_status status = lpdist_model_design(models[ROLE_MODEL], &scenario->design);
        scenario_fail(scenario, status, lpdist_model_message(models[ROLE_MODEL]));
    }
}

/* --- The options --- */

static lpdist_status set_option(lpdist_design *design, const struct setting *setting, const char *text) {
    const struct table *table = setting->table;
    if (table) return lpdist_design_set_asymptotics(design, table->values, table->values + table->rows, table->rows);
    return lpdist_design_set(design, setting->option->name, text);
}

static void set_options(struct scenario *scenario) {
    const struct command *command = scenario->command;
    lpdist_design_set_threads(scenario->design, 0);
    for (const struct setting *s = command->settings; s < command->settings + command->setting_count; s++) {
        if (!s->option || s->option - options > OPTION_THREADS) continue;
        /* So that a list of criteria can share one command. */
        if (s->option == &options[OPTION_PROBABILITY] && has_no_probability(given(scenario, OPTION_CRITERION)))
            continue;
        const char *text = value_text(s, scenario->index);
        lpdist_status status = set_option(scenario->design, s, text);
        if (status != LPDIST_OK)
            scenario_fail(scenario, status,
                          format("%s %s: %s", s->name, text, lpdist_design_message(scenario->design)));
    }
}

void scenario_open(struct scenario *scenario, const struct command *command, size_t index) {
    *scenario = (struct scenario){command, index};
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

/* --- Reading it --- */

static const char *bare_name(const struct setting *setting) {
    return setting->option ? setting->option->name : setting->name;
}

const char *scenario_label(const struct scenario *scenario) {
    const struct command *command = scenario->command;
    char *label = NULL;
    for (const struct setting *s = command->settings; s < command->settings + command->setting_count; s++)
        if (s->stride) append(&label, ", ", "%s = %s", bare_name(s), printable(value_text(s, scenario->index)));
    return label;
}

bool has_answer(const struct scenario *scenario) {
    return (scenario->status == LPDIST_OK || scenario->status == LPDIST_STOPPED) &&
           lpdist_result_n(scenario->result) > 0;
}

static bool is_reported(const struct setting *setting) {
    return !setting->option || setting->option - options <= OPTION_MAX_SECONDS;
}

/* A repeated condition is one value to the report. */
static const char *noted_text(const struct scenario *scenario, const struct setting *setting) {
    const struct command *command = scenario->command;
    if (!setting->option) return value_text(setting, scenario->index);
    char *text = NULL;
    for (const struct setting *s = command->settings; s < command->settings + command->setting_count; s++)
        if (s->option == setting->option) append(&text, ", ", "%s", value_text(s, scenario->index));
    return text;
}

void scenario_report(const struct scenario *scenario, lpdist_report *report) {
    const struct command *command = scenario->command;
    if (scenario->result) lpdist_report_add(report, scenario->result);
    else
        lpdist_report_add_refusal(report, scenario->models[ROLE_MODEL], scenario->models[ROLE_ANALYSIS],
                                  scenario->status, scenario->message);
    for (const struct setting *s = command->settings; s < command->settings + command->setting_count; s++) {
        if (!is_reported(s)) continue;
        bool is_pilot_file = !s->option && s->table && scenario->design;
        lpdist_report_note(report, s->name, is_pilot_file ? table_source(s->table) : noted_text(scenario, s));
    }
}
