/* One interval: that of a replayed repetition, or of the user's own data. */
#include "actions.h"
#include "advice.h"
#include "record.h"
#include "scenario.h"

#include <inttypes.h>

/* --- The sample --- */

static const char *column_name(lpdist_rep *rep, int64_t column) {
    const char *name = lpdist_rep_column_name(rep, column);
    return name ? format("%s", name) : format("x%d", (int)column + 1);
}

static void put_columns_json(FILE *out, lpdist_rep *rep) {
    fputs("\"columns\": {", out);
    for (int64_t j = 0; j < lpdist_rep_columns(rep); j++) {
        if (j > 0) fputs(", ", out);
        put_json_text(out, column_name(rep, j));
        fputs(": [", out);
        for (int64_t i = 0; i < lpdist_rep_rows(rep) && !ferror(out); i++) {
            if (i > 0) fputs(", ", out);
            put_json_number(out, lpdist_rep_column(rep, j)[i]);
        }
        fputc(']', out);
    }
    fputs("}, ", out);
}

static void put_columns_csv(FILE *out, lpdist_rep *rep) {
    int64_t columns = lpdist_rep_columns(rep);
    for (int64_t i = -1; i < lpdist_rep_rows(rep) && !ferror(out); i++) {
        for (int64_t j = 0; j < columns; j++) {
            if (i < 0) put_csv_text(out, column_name(rep, j));
            else put_csv_number(out, lpdist_rep_column(rep, j)[i]);
            fputc(j + 1 < columns ? ',' : '\n', out);
        }
    }
}

/* --- The interval --- */

struct interval {
    const char *name; /* NULL for the only one */
    double estimate, lower, upper;
};

/* False past the last. */
static bool get_interval(lpdist_rep *rep, int32_t index, struct interval *interval) {
    interval->name =
        lpdist_rep_named_interval(rep, index, &interval->estimate, &interval->lower, &interval->upper, NULL);
    if (interval->name || index > 0) return interval->name != NULL;
    *interval = (struct interval){NULL, lpdist_rep_estimate(rep), lpdist_rep_lower(rep), lpdist_rep_upper(rep)};
    return true;
}

static void put_limits_json(FILE *out, const struct interval *interval) {
    fputs("\"estimate\": ", out);
    put_json_number(out, interval->estimate);
    fputs(", \"lower\": ", out);
    put_json_number(out, interval->lower);
    fputs(", \"upper\": ", out);
    put_json_number(out, interval->upper);
}

static void put_intervals_json(FILE *out, lpdist_rep *rep) {
    struct interval interval;
    get_interval(rep, 0, &interval);
    if (!interval.name) {
        put_limits_json(out, &interval);
        return;
    }
    fputs("\"intervals\": {", out);
    for (int32_t i = 0; get_interval(rep, i, &interval); i++) {
        if (i > 0) fputs(", ", out);
        put_json_text(out, interval.name);
        fputs(": {", out);
        put_limits_json(out, &interval);
        fputc('}', out);
    }
    fputc('}', out);
}

static void put_intervals_csv(FILE *out, lpdist_rep *rep) {
    struct interval interval;
    for (int32_t i = 0; get_interval(rep, i, &interval); i++) {
        if (i == 0) fprintf(out, "%sestimate,lower,upper\n", interval.name ? "interval," : "");
        put_csv_text(out, interval.name);
        const double values[] = {interval.estimate, interval.lower, interval.upper};
        for (size_t k = 0; k < COUNT(values); k++) {
            if (k > 0 || interval.name) fputc(',', out);
            put_csv_number(out, values[k]);
        }
        fputc('\n', out);
    }
}

/* --- What was read --- */

static void put_account_json(FILE *out, const lpdist_table *table) {
    const char *warning = lpdist_table_warning(table);
    fprintf(out, ", \"%s\": %" PRId64, lpdist_field_name(LPDIST_FIELD_ROWS_USED), lpdist_table_rows_used(table));
    fprintf(out, ", \"%s\": %" PRId64, lpdist_field_name(LPDIST_FIELD_ROWS_DROPPED), lpdist_table_rows_dropped(table));
    fputs(", \"data_read\": ", out);
    put_json_text(out, lpdist_table_summary(table));
    fputs(", \"warnings\": [", out);
    if (*warning) put_json_text(out, warning);
    fputs("], \"warning_codes\": [", out);
    if (*warning) put_json_text(out, lpdist_warning_name(LPDIST_WARN_ODD_DATA));
    fputc(']', out);
}

/* `table` is NULL for a replayed sample, whose data are shown instead. */
static void put_answer(FILE *out, enum output_format form, lpdist_rep *rep, const lpdist_table *table) {
    if (form == FORMAT_CSV) {
        (table ? put_intervals_csv : put_columns_csv)(out, rep);
        return;
    }
    fputc('{', out);
    if (!table) put_columns_json(out, rep);
    put_intervals_json(out, rep);
    if (table) put_account_json(out, table);
    fputs("}\n", out);
}

static problem write_answer(const struct command *command, lpdist_rep *rep) {
    const struct setting *data = command->given[OPTION_APPLY_TO];
    enum output_format form = format_of(command, FORMAT_JSON);
    const char *path = option_text(command, OPTION_OUTPUT);
    struct draft draft = {.stream = stdout};
    problem fault = path ? draft_open(&draft, path) : NULL;
    if (fault) return fault;
    put_answer(draft.stream, form, rep, data ? data->table : NULL);
    if (data && form == FORMAT_CSV) tell_what_was_read(data->text, data->table); /* the CSV has no place for it */
    return path ? draft_commit(&draft) : NULL;
}

/* --- Getting it --- */

static void apply(struct scenario *scenario, lpdist_rep *rep, const struct setting *data) {
    lpdist_status status = lpdist_rep_analyse_table(rep, data->table, data->columns);
    const char *message = lpdist_rep_message(rep);
    if (status == LPDIST_NO_INTERVAL) message = "these data give no interval";
    const char *summary = lpdist_table_summary(data->table);
    scenario_fail(scenario, status, *summary ? format("%s (%s)", message, summary) : message);
}

static void replay(struct scenario *scenario, lpdist_rep *rep) {
    uint64_t number = given(scenario, OPTION_SAMPLE)->whole;
    if (number >= INT64_MAX) {
        scenario_fail(scenario, LPDIST_ERR_INVALID, "--sample takes a repetition's number, from 0 to below 2^63");
        return;
    }
    lpdist_status status = lpdist_rep_replay(rep, (int64_t)given(scenario, OPTION_N)->whole, (int64_t)number);
    if (status != LPDIST_NO_INTERVAL) scenario_fail(scenario, status, lpdist_rep_message(rep));
}

enum exit_status show_interval(const struct command *command) {
    const struct setting *data = command->given[OPTION_APPLY_TO];
    struct scenario scenario;
    lpdist_rep *rep = NULL;
    scenario_open(&scenario, command, (struct variant){0});
    if (scenario.design) scenario_fail(&scenario, lpdist_rep_new(scenario.design, &rep), "");
    if (rep && data) apply(&scenario, rep, data);
    else if (rep) replay(&scenario, rep);
    problem fault = scenario.message ? scenario.message : write_answer(command, rep);
    if (fault) complain(fault);
    else warn_of_slips(command);
    lpdist_rep_free(rep);
    scenario_close(&scenario);
    if (!fault) return EXIT_ANSWERED;
    return scenario.status == LPDIST_ERR_INVALID ? EXIT_BAD_USAGE : EXIT_NO_ANSWER;
}
