/* Several scenarios, for people: a row each, and notes below. */
#include "report/bars.h"
#include "report/comparison.h"
#include "report/layout.h"
#include "report/words.h"

#include <string.h>

/* Those that are not for a value that varies, or for a quantile. */
#define MOST_FIXED_COLUMNS 24

struct overview {
    struct lpd_arena *arena;
    const lpdist_report *report;
    struct lpd_comparison comparison;

    struct lpd_text_column *column;
    size_t row, next_column; /* every row puts the same columns in the same order */
    const char **note;
    size_t notes;
};

static void put_cell(struct overview *overview, const char *title, const char *text) {
    struct lpd_text_column *column = &overview->column[overview->next_column++];
    if (overview->row == 0) {
        column->title = title;
        column->cell = lpd_arena_array(overview->arena, overview->report->scenarios, sizeof *column->cell);
    }
    if (column->cell) column->cell[overview->row] = text;
}

static void put_number(struct overview *overview, const char *title, double x, int digits) {
    put_cell(overview, title, isnan(x) ? NULL : lpd_phrase(overview->arena, "%.*g", digits, x));
}

static void put_size(struct overview *overview, const char *title, double n) { put_number(overview, title, n, 12); }
static void put_error(struct overview *overview, double error) { put_number(overview, "SE", error, 2); }

static bool is_setting(const struct lpd_entry *entry, const char *name) {
    return entry->is_setting && strcmp(entry->name, name) == 0;
}

static void put_what_varies(struct overview *overview, const struct lpd_scenario *scenario) {
    const struct lpd_comparison *comparison = &overview->comparison;
    put_cell(overview, "model", comparison->models_differ ? lpd_model_label(overview->arena, scenario) : NULL);
    for (size_t i = 0; i < comparison->varying.count; i++) {
        const struct lpd_entry *varying = &comparison->varying.entry[i];
        const char *title = is_setting(varying, "probability") ? "target" : varying->name;
        const char *text = is_setting(varying, "method") ? lpd_method_name(scenario) : lpd_own_value(scenario, varying);
        put_cell(overview, title, text);
    }
}

static void put_sizes(struct overview *overview, const struct lpd_scenario *scenario) {
    struct lpd_arena *arena = overview->arena;
    double n = scenario->value[LPDIST_FIELD_N];
    double first = scenario->value[LPDIST_FIELD_N_FIRST];
    if (lpd_setting_entry(&scenario->entries, "n")->given) put_cell(overview, "n", NULL);
    else if (scenario->answered) put_size(overview, "n", n);
    else put_cell(overview, "n", "none");
    put_cell(overview, "groups", lpd_group_words(arena, scenario));
    put_cell(overview, "enrol", lpd_enrolment_words(arena, scenario));
    put_cell(overview, "95% MC interval", lpd_interval_words(arena, scenario));
    put_size(overview, "first to pass", first < n ? first : NAN);
}

static void put_estimates(struct overview *overview, const struct lpd_scenario *scenario) {
    struct lpd_arena *arena = overview->arena;
    const double *value = scenario->value;
    bool found_length = scenario->answered && scenario->unknown == LPD_FIND_LENGTH;
    put_cell(overview, "length", found_length ? lpd_length_words(arena, scenario) : NULL);
    put_error(overview, value[LPDIST_FIELD_LENGTH_SE]);

    bool reached = !found_length && lpd_has(scenario, LPDIST_FIELD_PROBABILITY);
    const char *probability = reached ? lpd_probability_words(arena, scenario, value[LPDIST_FIELD_PROBABILITY]) : NULL;
    put_cell(overview, "probability", probability);
    put_error(overview, reached ? value[LPDIST_FIELD_PROBABILITY_SE] : NAN);

    double coverage = value[LPDIST_FIELD_COVERAGE];
    put_cell(overview, "coverage", isnan(coverage) ? NULL : lpd_rounded_down(arena, coverage));
}

static void put_quantiles(struct overview *overview, const struct lpd_scenario *scenario) {
    const struct lpd_numbers *probabilities = &overview->report->options.quantiles;
    for (size_t i = 0; i < probabilities->count; i++) {
        const char *title = lpd_phrase(overview->arena, "n at %.12g", probabilities->value[i]);
        put_size(overview, title, lpd_quantile_size(scenario, i));
    }
}

static void put_method(struct overview *overview, const struct lpd_scenario *scenario) {
    bool has_own_column = lpd_setting_entry(&overview->comparison.varying, "method");
    put_cell(overview, "method", scenario->answered && !has_own_column ? lpd_method_name(scenario) : NULL);
}

/* Rows with the same note share its number. */
static void refer_to_note(struct overview *overview, struct lpd_buffer *cell, const char *kind, const char *text) {
    const char *note = lpd_phrase(overview->arena, "%s: %s", kind, text);
    size_t i = 0;
    while (i < overview->notes && strcmp(overview->note[i], note) != 0) i++;
    if (i == overview->notes) overview->note[overview->notes++] = note;
    lpd_put_item(cell, " ", "[%zu]", i + 1);
}

static void put_references(struct overview *overview, const struct lpd_scenario *scenario) {
    struct lpd_buffer cell = {overview->arena};
    if (scenario->status == LPDIST_STOPPED) lpd_put(&cell, "STOPPED");
    else if (scenario->message) refer_to_note(overview, &cell, "No answer", scenario->message);
    for (int code = 0; code < LPD_WARNINGS; code++)
        if (scenario->warning[code]) refer_to_note(overview, &cell, "Warning", scenario->warning[code]);
    overview->column[overview->next_column].ragged = true;
    put_cell(overview, "notes", cell.size > 0 ? lpd_text_of(&cell) : NULL);
}

static void put_rows(struct lpd_buffer *out, struct overview *overview) {
    const lpdist_report *report = overview->report;
    for (overview->row = 0; overview->row < report->scenarios; overview->row++) {
        const struct lpd_scenario *scenario = &report->scenario[overview->row];
        overview->next_column = 0;
        put_what_varies(overview, scenario);
        put_sizes(overview, scenario);
        put_estimates(overview, scenario);
        put_quantiles(overview, scenario);
        put_method(overview, scenario);
        put_references(overview, scenario);
    }
    if (!overview->arena->exhausted) lpd_put_table(out, overview->column, overview->next_column, report->scenarios);
}

static void put_notes(struct lpd_buffer *out, const struct overview *overview) {
    if (overview->notes > 0) lpd_put(out, "\n");
    for (size_t i = 0; i < overview->notes; i++) {
        const char *number = lpd_phrase(overview->arena, "[%zu] ", i + 1);
        lpd_put(out, "%s", number);
        lpd_put_wrapped(out, overview->note[i], strlen(number), overview->report->options.width);
    }
}

static void put_what_is_shared(struct lpd_buffer *out, const struct overview *overview) {
    const struct lpd_comparison *comparison = &overview->comparison;
    if (!comparison->answered) return;
    const char *shared = lpd_shared_words(overview->arena, comparison);
    const char *text = lpd_phrase(overview->arena, "n counts %s. %s", comparison->units, shared);
    lpd_put(out, "\n");
    lpd_put_wrapped(out, text, 0, overview->report->options.width);
}

static void put_curves(struct lpd_buffer *out, const struct overview *overview) {
    const lpdist_report *report = overview->report;
    for (size_t i = 0; report->options.with_curve && i < report->scenarios; i++) {
        const struct lpd_scenario *scenario = &report->scenario[i];
        const char *label = lpd_label(overview->arena, &overview->comparison, scenario);
        lpd_put_bars(out, scenario, &scenario->curve, label, report->options.width);
    }
}

void lpd_put_overview(struct lpd_buffer *out, const lpdist_report *report) {
    struct lpd_arena *arena = out->arena;
    struct overview overview = {arena, report, lpd_compare(arena, report)};
    size_t most_columns = overview.comparison.varying.count + report->options.quantiles.count + MOST_FIXED_COLUMNS;
    overview.column = lpd_arena_array(arena, most_columns, sizeof *overview.column);
    overview.note = lpd_arena_array(arena, report->scenarios * LPD_WARNINGS, sizeof *overview.note);
    if (!overview.column || !overview.note) return;
    put_rows(out, &overview);
    put_notes(out, &overview);
    put_what_is_shared(out, &overview);
    put_curves(out, &overview);
}
