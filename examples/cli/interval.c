/* One interval: that of a replayed repetition, or of the user's own data. */
#include "actions.h"
#include "record.h"

#include <string.h>

static const char *column_name(lpdist_rep *rep, int64_t column) {
    const char *name = lpdist_rep_column_name(rep, column);
    return name ? format("%s", name) : format("x%d", (int)column + 1);
}

static void put_columns_json(lpdist_rep *rep) {
    fputs("\"columns\": {", stdout);
    for (int64_t j = 0; j < lpdist_rep_columns(rep); j++) {
        if (j > 0) fputs(", ", stdout);
        put_json_text(stdout, column_name(rep, j));
        fputs(": [", stdout);
        for (int64_t i = 0; i < lpdist_rep_rows(rep) && !ferror(stdout); i++) {
            if (i > 0) fputs(", ", stdout);
            put_json_number(stdout, lpdist_rep_column(rep, j)[i]);
        }
        putchar(']');
    }
    fputs("}, ", stdout);
}

static void put_columns_csv(lpdist_rep *rep) {
    int64_t columns = lpdist_rep_columns(rep);
    for (int64_t i = -1; i < lpdist_rep_rows(rep) && !ferror(stdout); i++) {
        for (int64_t j = 0; j < columns; j++) {
            if (i < 0) put_csv_text(stdout, column_name(rep, j));
            else put_csv_number(stdout, lpdist_rep_column(rep, j)[i]);
            putchar(j + 1 < columns ? ',' : '\n');
        }
    }
}

static void put_interval(lpdist_rep *rep, bool csv, bool with_data) {
    static const char *const keys[] = {"estimate", "lower", "upper"};
    const double values[] = {lpdist_rep_estimate(rep), lpdist_rep_lower(rep), lpdist_rep_upper(rep)};
    if (csv && with_data) {
        put_columns_csv(rep);
        return;
    }
    fputs(csv ? "estimate,lower,upper\n" : "{", stdout);
    if (with_data) put_columns_json(rep);
    for (size_t i = 0; i < COUNT(keys); i++) {
        if (i > 0) fputs(csv ? "," : ", ", stdout);
        if (!csv) printf("\"%s\": ", keys[i]);
        (csv ? put_csv_number : put_json_number)(stdout, values[i]);
    }
    puts(csv ? "" : "}");
}

static int64_t find_column(const struct table *table, const char *name) {
    for (int64_t j = 0; table->names && j < table->columns; j++)
        if (same_name(table->names[j], name)) return j;
    return -1;
}

/* Takes the columns by name if the header has all of the model's names, and else as they stand, unless that leaves one
 * over or goes against a name. */
static problem arrange(lpdist_rep *rep, struct table *table) {
    double *values = allocate(table->rows * table->columns, sizeof *values);
    int64_t wanted = 0, found = 0;
    bool misplaced = false;
    char *names = NULL;
    for (const char *name; (name = lpdist_rep_column_name(rep, wanted)) && *name; wanted++) {
        int64_t source = find_column(table, name);
        append(&names, ", ", "%s", name);
        if (source < 0) continue;
        memcpy(values + wanted * table->rows, table->values + source * table->rows, table->rows * sizeof *values);
        found++;
        misplaced |= source != wanted;
    }
    if (found > 0 && found == wanted) *table = (struct table){values, table->rows, wanted};
    if (found == wanted || (!misplaced && wanted == table->columns)) return NULL;
    return format("the model takes the column%s %s: give just %s, or name %s in the table's first line",
                  wanted > 1 ? "s" : "", names, wanted > 1 ? "those, in that order" : "that",
                  wanted > 1 ? "them" : "it");
}

static void apply(struct scenario *scenario, lpdist_rep *rep, struct table table) {
    /* A repetition knows the names of its columns only once it holds a sample. */
    lpdist_rep_analyse(rep, table.values, table.rows, table.columns);
    problem fault = arrange(rep, &table);
    lpdist_status status =
        fault ? LPDIST_ERR_INVALID : lpdist_rep_analyse(rep, table.values, table.rows, table.columns);
    if (status == LPDIST_NO_INTERVAL) fault = "these data give no interval";
    if (status == LPDIST_ERR_CALLBACK) status = LPDIST_ERR_INVALID; /* the table does not fit the model */
    scenario_fail(scenario, status, fault ? fault : lpdist_rep_message(rep));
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
    scenario_open(&scenario, command, 0);
    if (scenario.design) scenario_fail(&scenario, lpdist_rep_new(scenario.design, &rep), "");
    if (rep && data) apply(&scenario, rep, *data->table);
    else if (rep) replay(&scenario, rep);
    if (scenario.message) complain(scenario.message);
    else put_interval(rep, option_whole(command, OPTION_FORMAT, FORMAT_JSON) == FORMAT_CSV, !data);
    lpdist_rep_free(rep);
    scenario_close(&scenario);
    return !scenario.message ? EXIT_ANSWERED : scenario.status == LPDIST_ERR_INVALID ? EXIT_BAD_USAGE : EXIT_NO_ANSWER;
}
