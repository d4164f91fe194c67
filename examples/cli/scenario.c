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
    for (char *rest = format("%s", choices); choice && rest;)
        if (same_name(choice, strsep(&rest, "|"))) return true;
    return false;
}

static bool has_effect(const lpdist_model *model, int32_t parameter) {
    const char *choices;
    int32_t ruler = ruled_by(model, parameter, &choices);
    return ruler < 0 || is_among(lpdist_model_parameter_text(model, ruler, LPDIST_TEXT_VALUE), choices);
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

static void note_assumptions(struct scenario *scenario, const lpdist_model *model, enum role role) {
    const char *name;
    for (int32_t i = 0; (name = lpdist_model_parameter_text(model, i, LPDIST_TEXT_NAME)); i++) {
        const struct setting *setting = setting_of(scenario->command, role, i);
        const char *value = lpdist_model_parameter_text(model, i, LPDIST_TEXT_VALUE);
        if (setting && scenario->status != LPDIST_OK) value = value_in(setting, scenario->index)->text;
        else if (setting && setting->table && value) value = format("%s, %s", value, table_source(setting->table));
        bool is_prior = value && lpdist_model_parameter_kind(model, i) == LPDIST_KIND_UNCERTAIN && strchr(value, '(');
        bool is_implied = !value && has_effect(model, i);
        if (is_implied) value = lpdist_model_parameter_text(model, i, LPDIST_TEXT_DEFAULT);
        scenario->assumptions =
            resize(scenario->assumptions, (scenario->assumption_count + 1) * sizeof *scenario->assumptions);
        scenario->assumptions[scenario->assumption_count++] = (struct assumption){
            .name = format("%s%s", role == ROLE_ANALYSIS ? ANALYSIS_PREFIX : "", name),
            .value = value ? printable(value) : NULL,
            .is_prior = is_prior,
            .is_implied = is_implied,
            .setting = setting,
        };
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
    lpdist_model *models[ROLE_COUNT] = {NULL};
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
    scenario->units = format("%s", lpdist_model_text(models[ROLE_MODEL], LPDIST_TEXT_UNITS));
    scenario->meaning = format("%s", lpdist_model_text(models[count - 1], LPDIST_TEXT_MEANING));
    for (int role = 0; role < count; role++) {
        note_assumptions(scenario, models[role], role);
        lpdist_model_free(models[role]);
    }
}

/* --- The options --- */

static lpdist_status set_option(lpdist_design *design, const struct setting *setting, const struct value *value) {
    /* What is too large for its type stays too large for the library. */
    int64_t wide = value->whole > INT64_MAX ? INT64_MAX : (int64_t)value->whole;
    int32_t narrow = value->whole > INT32_MAX ? INT32_MAX : (int32_t)value->whole;
    const struct table *table = setting->table;
    switch (setting->option - options) {
    case OPTION_LENGTH: return lpdist_design_set_length(design, value->number);
    case OPTION_PROBABILITY: return lpdist_design_set_probability(design, value->number);
    case OPTION_N: return lpdist_design_set_n(design, wide);
    case OPTION_LEVEL: return lpdist_design_set_level(design, value->number);
    case OPTION_CRITERION: return lpdist_design_set_criterion(design, (lpdist_criterion)narrow);
    case OPTION_MEASURE: return lpdist_design_set_measure(design, (lpdist_measure)narrow);
    case OPTION_MIN_N: return lpdist_design_set_min_n(design, wide);
    case OPTION_MAX_N: return lpdist_design_set_max_n(design, wide);
    case OPTION_STEP: return lpdist_design_set_step(design, wide);
    case OPTION_DROPOUT: return lpdist_design_set_dropout(design, value->number);
    case OPTION_METHOD: return lpdist_design_set_method(design, (lpdist_method)narrow);
    case OPTION_REPETITIONS: return lpdist_design_set_repetitions(design, wide);
    case OPTION_TOLERANCE: return lpdist_design_set_tolerance(design, value->number);
    case OPTION_SEED: return lpdist_design_set_seed(design, value->whole);
    case OPTION_BINS: return lpdist_design_set_bins(design, narrow);
    case OPTION_JITTER: return lpdist_design_set_jitter(design, value->number);
    case OPTION_ASYMPTOTICS:
        return lpdist_design_set_asymptotics(design, table->values, table->values + table->rows, table->rows);
    case OPTION_MAX_REPETITIONS: return lpdist_design_set_max_repetitions(design, wide);
    case OPTION_MAX_SECONDS: return lpdist_design_set_max_seconds(design, value->number);
    case OPTION_THREADS: return lpdist_design_set_threads(design, narrow);
    default: return LPDIST_OK;
    }
}

static void set_options(struct scenario *scenario) {
    lpdist_design_set_threads(scenario->design, 0);
    for (int id = 0; id <= OPTION_THREADS; id++) {
        const struct value *value = given(scenario, id);
        /* So that a list of criteria can share one command. */
        if (id == OPTION_PROBABILITY && scenario->criterion == LPDIST_CRITERION_MEAN_LENGTH) continue;
        if (!value) continue;
        lpdist_status status = set_option(scenario->design, scenario->command->given[id], value);
        if (status != LPDIST_OK)
            scenario_fail(
                scenario, status,
                format("--%s %s: %s", options[id].name, value->text, lpdist_design_message(scenario->design)));
    }
}

static uint64_t whole_or(const struct scenario *scenario, enum option_id id, uint64_t fallback) {
    const struct value *value = given(scenario, id);
    return value ? value->whole : fallback;
}

void scenario_open(struct scenario *scenario, const struct command *command, size_t index) {
    *scenario = (struct scenario){command, index};
    const struct value *level = given(scenario, OPTION_LEVEL);
    scenario->level = level ? level->number : DEFAULT_LEVEL;
    scenario->seed = whole_or(scenario, OPTION_SEED, DEFAULT_SEED);
    scenario->criterion = (lpdist_criterion)whole_or(scenario, OPTION_CRITERION, LPDIST_CRITERION_LENGTH);
    scenario->measure = (lpdist_measure)whole_or(scenario, OPTION_MEASURE, LPDIST_MEASURE_FULL);
    make_design(scenario);
    if (scenario->design) set_options(scenario);
    if (scenario->status != LPDIST_OK) scenario_close(scenario);
}

void scenario_close(struct scenario *scenario) {
    lpdist_result_free(scenario->result);
    lpdist_design_free(scenario->design);
    scenario->result = NULL;
    scenario->design = NULL;
}

/* --- Reading it --- */

const char *bare_name(const struct setting *setting) { return setting->option ? setting->option->name : setting->name; }

const char *scenario_label(const struct scenario *scenario) {
    const struct command *command = scenario->command;
    char *label = NULL;
    for (const struct setting *s = command->settings; s < command->settings + command->setting_count; s++)
        if (s->stride) append(&label, ", ", "%s = %s", bare_name(s), printable(value_in(s, scenario->index)->text));
    return label;
}

bool has_answer(const struct scenario *scenario) {
    return (scenario->status == LPDIST_OK || scenario->status == LPDIST_STOPPED) &&
           lpdist_result_n(scenario->result) > 0;
}

double field(const struct scenario *scenario, lpdist_field which) {
    return lpdist_result_value(scenario->result, which);
}

bool has_warning(const struct scenario *scenario, lpdist_warning code) {
    for (int32_t i = 0; i < lpdist_result_warning_count(scenario->result); i++)
        if (lpdist_result_warning_code(scenario->result, i) == code) return true;
    return false;
}

const char *method_name(const struct scenario *scenario) {
    uint64_t method = lpdist_result_method(scenario->result);
    if (method == LPDIST_METHOD_AUTO || method > LPDIST_METHOD_GRID) method = whole_or(scenario, OPTION_METHOD, 0);
    return options[OPTION_METHOD].choices[method];
}

const char *status_name(lpdist_status status) {
    switch (status) {
    case LPDIST_OK: return "ok";
    case LPDIST_STOPPED: return "stopped";
    case LPDIST_ERR_INVALID: return "invalid";
    case LPDIST_ERR_UNSUPPORTED: return "unsupported";
    case LPDIST_ERR_UNREACHABLE: return "unreachable";
    case LPDIST_ERR_LIMIT: return "limit";
    default: return "error";
    }
}

const char *warning_name(lpdist_warning code) { return lpdist_warning_name(code); }
