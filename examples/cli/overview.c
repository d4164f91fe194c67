#include "overview.h"
#include "words.h"

#include <inttypes.h>
#include <math.h>
#include <string.h>

struct column {
    const char *title;
    const char **cells; /* by row; NULL where it is empty */
    size_t width;       /* 0 while all are, which hides the column */
};

/* Every row puts the same columns in the same order. */
struct row {
    struct overview *overview;
    const struct scenario *scenario;
    size_t column;
};

static void put_cell(struct row *row, const char *title, const char *text) {
    struct overview *overview = row->overview;
    if (row->column == overview->column_count) {
        overview->columns = resize(overview->columns, ++overview->column_count * sizeof *overview->columns);
        overview->columns[row->column] =
            (struct column){title, allocate(row->scenario->command->scenario_count, sizeof(const char *))};
    }
    struct column *column = &overview->columns[row->column++];
    column->cells[overview->row_count] = text;
    if (text) column->width = (size_t)fmax(column->width, fmax(strlen(text), strlen(title)));
}

static const char *figure(const struct scenario *scenario, lpdist_field which, int digits) {
    double x = field(scenario, which);
    return has_answer(scenario) && !isnan(x) ? format("%.*g", digits, x) : NULL;
}

static void put_answer(struct row *row) {
    const struct scenario *s = row->scenario;
    bool answered = has_answer(s), find_n = !given(s, OPTION_N);
    bool reached = answered && given(s, OPTION_LENGTH) && !isnan(field(s, LPDIST_FIELD_PROBABILITY));
    double coverage = field(s, LPDIST_FIELD_COVERAGE);
    put_cell(row, "n", !find_n ? NULL : answered ? figure(s, LPDIST_FIELD_N, 12) : "none");
    put_cell(row, "groups", answered ? group_words(s) : NULL);
    put_cell(row, "enrol", answered ? enrolment_words(s) : NULL);
    put_cell(row, "95% MC interval", answered ? interval_words(s) : NULL);
    put_cell(row, "first to pass",
             field(s, LPDIST_FIELD_N_FIRST) < field(s, LPDIST_FIELD_N) ? figure(s, LPDIST_FIELD_N_FIRST, 12) : NULL);
    put_cell(row, "length", answered && !given(s, OPTION_LENGTH) ? length_words(s) : NULL);
    put_cell(row, "SE", figure(s, LPDIST_FIELD_LENGTH_SE, 2));
    put_cell(row, "probability", reached ? probability_words(s) : NULL);
    put_cell(row, "SE", reached ? figure(s, LPDIST_FIELD_PROBABILITY_SE, 2) : NULL);
    put_cell(row, "coverage", answered && !isnan(coverage) ? rounded_down(coverage, 3) : NULL);

    const struct setting *quantiles = s->command->given[OPTION_QUANTILES];
    for (size_t i = 0; quantiles && i < quantiles->list.count; i++) {
        double q = quantiles->list.values[i].number;
        int64_t n = answered ? lpdist_result_quantile(s->result, q) : 0;
        put_cell(row, format("n at %.12g", q), n > 0 ? format("%" PRId64, n) : NULL);
    }
    const struct setting *method = s->command->given[OPTION_METHOD];
    put_cell(row, "method", answered && !(method && method->stride) ? method_name(s) : NULL);
}

/* Rows with the same note share its number. */
static void add_note(struct overview *overview, char **numbers, const char *kind, const char *text) {
    char *note = format("%s: %s", kind, text);
    size_t i = 0;
    while (i < overview->note_count && strcmp(overview->notes[i], note) != 0) i++;
    if (i == overview->note_count) {
        overview->notes = resize(overview->notes, ++overview->note_count * sizeof *overview->notes);
        overview->notes[i] = note;
    }
    append(numbers, " ", "[%zu]", i + 1);
}

static const char *notes_of(struct overview *overview, const struct scenario *scenario) {
    bool stopped = scenario->status == LPDIST_STOPPED;
    char *numbers = stopped ? format("%s", "STOPPED") : NULL;
    if (scenario->message && !stopped) add_note(overview, &numbers, "No answer", scenario->message);
    for (int32_t i = 0; i < lpdist_result_warning_count(scenario->result); i++)
        add_note(overview, &numbers, "Warning", lpdist_result_warning_text(scenario->result, i));
    return numbers;
}

void overview_add(struct overview *overview, const struct scenario *scenario) {
    const struct command *command = scenario->command;
    struct row row = {overview, scenario};
    for (const struct setting *s = command->settings; s < command->settings + command->setting_count; s++) {
        if (!s->stride) continue;
        bool is_method = s->option == &options[OPTION_METHOD], is_target = s->option == &options[OPTION_PROBABILITY];
        put_cell(&row, is_target ? "target" : bare_name(s),
                 is_method ? method_name(scenario) : printable(value_in(s, scenario->index)->text));
    }
    put_answer(&row);
    put_cell(&row, "notes", notes_of(overview, scenario));
    overview->row_count++;
    if (has_answer(scenario)) note_shared(&overview->shared, scenario);
}

static void put_row(FILE *out, const struct overview *overview, const size_t *row) {
    int owed = 0; /* blanks are written only before a cell, so that no line ends in them */
    for (const struct column *c = overview->columns; c < overview->columns + overview->column_count; c++) {
        const char *text = row ? c->cells[*row] : c->title;
        bool last = c + 1 == overview->columns + overview->column_count;
        if (c->width == 0) continue;
        owed += last && text ? (int)strlen(text) : (int)c->width;
        if (text) fprintf(out, "%*s", owed, text), owed = 0;
        owed += 2;
    }
    fputc('\n', out);
}

void put_overview(FILE *out, const struct overview *overview, size_t width) {
    put_row(out, overview, NULL);
    for (size_t row = 0; row < overview->row_count; row++) put_row(out, overview, &row);
    if (overview->note_count > 0) fputc('\n', out);
    for (size_t i = 0; i < overview->note_count; i++) {
        int indent = fprintf(out, "[%zu] ", i + 1);
        put_wrapped(out, overview->notes[i], indent, width);
    }
    if (!overview->shared.command) return;
    fputc('\n', out);
    put_wrapped(out, format("n counts %s. %s", overview->shared.units, shared_words(&overview->shared)), 0, width);
}
