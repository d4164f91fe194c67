/* Reads a table: chooses the columns, leaves out the rows with gaps, codes the rest, and gives an account of it. */
#include "data/oddities.h"

#include <inttypes.h>
#include <stdlib.h>

#define MOST_COLUMNS_DESCRIBED 4

struct reader {
    const lpdist_table *table;
    const struct lpd_table_request *request;
    struct lpd_picks picks;
    struct lpd_kept_rows kept;
    struct lpd_reading *reading;
    struct lpd_message *message;
};

void lpd_reading_free(struct lpd_reading *reading) {
    free(reading->values);
    free(reading->place);
    *reading = (struct lpd_reading){0};
}

static bool is_complete(const struct reader *reader, int64_t row) {
    for (int i = 0; i < reader->picks.count; i++)
        if (lpd_cell_is_missing(reader->table, &reader->picks.pick[i], row)) return false;
    return true;
}

static lpdist_status keep_complete_rows(struct reader *reader) {
    struct lpd_kept_rows *kept = &reader->kept;
    kept->row = calloc(reader->table->rows, sizeof *kept->row);
    if (!kept->row) return lpd_out_of_memory(reader->message);
    for (int64_t row = 0; row < reader->table->rows; row++)
        if (is_complete(reader, row)) kept->row[kept->count++] = row;
    if (kept->count > 0) return LPDIST_OK;

    struct lpd_message *message = reader->message;
    lpd_fail(message, LPDIST_ERR_INVALID, "every row has a missing value in ");
    for (int i = 0; i < reader->picks.count; i++)
        lpd_append(message->text, sizeof message->text, "%s%s", i > 0 ? " or " : "",
                   lpd_show_column(reader->table, reader->picks.pick[i].column).text);
    return LPDIST_ERR_INVALID;
}

static double *next_column(const struct reader *reader) {
    return reader->reading->values + reader->reading->columns * reader->kept.count;
}

/* The summary starts with the rows that were used, and goes on with the first few columns. */
static void summarise(const struct reader *reader, int column, int described, const char *description) {
    struct lpd_table_account *account = &reader->reading->account;
    char *out = account->summary;
    size_t size = sizeof account->summary;
    if (described == MOST_COLUMNS_DESCRIBED) lpd_append(out, size, "; and %d more", reader->picks.count - described);
    if (described >= MOST_COLUMNS_DESCRIBED) return;
    lpd_append(out, size, "%s%s: ", described > 0 ? "; " : "", lpd_show_column(reader->table, column).text);
    if (described == 0) {
        lpd_append(out, size, "%" PRId64 " row%s, ", account->rows_used, account->rows_used == 1 ? "" : "s");
        if (account->rows_dropped > 0) lpd_append(out, size, "%" PRId64 " left out, ", account->rows_dropped);
    }
    lpd_append(out, size, "%s", description);
}

static lpdist_status add_picked(struct reader *reader, const struct lpd_pick *pick, int described) {
    struct lpd_reading *reading = reader->reading;
    struct lpd_message description;
    double *values = next_column(reader);
    lpdist_status status = lpd_code_column(reader->table, pick, &reader->kept, values, &description, reader->message);
    if (status != LPDIST_OK) return status;
    summarise(reader, pick->column, described, description.text);
    if (pick->coding == LPD_AS_NUMBERS)
        lpd_notice_odd_values(reader->table, pick->column, &reader->kept, values, &reading->account);
    if (pick->need >= 0) reading->place[pick->need] = reading->columns;
    reading->columns++;
    return LPDIST_OK;
}

/* A column that nobody chose comes along if it can, and is no cause for a refusal. */
static void add_if_numbers(struct reader *reader, int column) {
    struct lpd_pick pick = {.column = column, .need = -1, .coding = LPD_AS_NUMBERS};
    struct lpd_message description;
    struct lpd_message refusal;
    if (lpd_code_column(reader->table, &pick, &reader->kept, next_column(reader), &description, &refusal) == LPDIST_OK)
        reader->reading->columns++;
}

static lpdist_status add_columns(struct reader *reader) {
    const struct lpd_table_request *request = reader->request;
    struct lpd_reading *reading = reader->reading;
    bool takes_all = request->keeps_others && !request->columns;
    int count = takes_all ? reader->table->columns : reader->picks.count;
    reading->values = calloc((size_t)count * reader->kept.count, sizeof *reading->values);
    reading->place = calloc(request->need_count + 1, sizeof *reading->place);
    if (!reading->values || !reading->place) return lpd_out_of_memory(reader->message);
    for (int need = 0; need < request->need_count; need++) reading->place[need] = -1;

    lpdist_status status = LPDIST_OK;
    for (int i = 0, described = 0; status == LPDIST_OK && i < count; i++) {
        const struct lpd_pick *pick = takes_all ? lpd_pick_of(&reader->picks, i) : &reader->picks.pick[i];
        if (pick) status = add_picked(reader, pick, described++);
        else add_if_numbers(reader, i);
    }
    return status;
}

static void name_source(const struct reader *reader) {
    const lpdist_table *table = reader->table;
    struct lpd_table_account *account = &reader->reading->account;
    if (!table->path[0]) return;
    lpd_append(account->source, sizeof account->source, "from %s", table->path);
    for (int i = 0; i < reader->picks.count && lpd_table_cells(table, 0)->name; i++) {
        const char *start = reader->picks.count > 1 ? " with columns " : " with column ";
        lpd_append(account->source, sizeof account->source, "%s%s", i > 0 ? ", " : start,
                   lpd_show_column(table, reader->picks.pick[i].column).text);
    }
}

lpdist_status lpd_table_read(const lpdist_table *table, const struct lpd_table_request *request,
                             struct lpd_reading *reading, struct lpd_message *message) {
    *reading = (struct lpd_reading){0};
    struct reader reader = {.table = table, .request = request, .reading = reading, .message = message};
    lpdist_status status = lpd_choose_columns(table, request, &reader.picks, message);
    if (status == LPDIST_OK) status = keep_complete_rows(&reader);
    if (status == LPDIST_OK) {
        reading->rows = reader.kept.count;
        reading->account.rows_used = reader.kept.count;
        reading->account.rows_dropped = table->rows - reader.kept.count;
        name_source(&reader);
        lpd_notice_summary_label(table, &reader.kept, &reading->account);
        status = add_columns(&reader);
    }
    free(reader.picks.pick);
    free(reader.kept.row);
    if (status == LPDIST_OK) return status;
    lpd_reading_free(reading);
    if (table->path[0]) lpd_fail(message, status, "%s: %s", table->path, message->text);
    return status;
}

lpdist_status lpd_table_read_and_keep(lpdist_table *table, const struct lpd_table_request *request) {
    lpd_reading_free(&table->last);
    table->message.text[0] = '\0';
    return lpd_table_read(table, request, &table->last, &table->message);
}

lpdist_status lpdist_table_read(lpdist_table *table, const char *columns, const double **values, int64_t *row_count,
                                int64_t *column_count) {
    if (!table || !values || !row_count || !column_count) return LPDIST_ERR_INVALID;
    lpdist_status status = lpd_table_read_and_keep(table, &(struct lpd_table_request){.columns = columns});
    *values = table->last.values;
    *row_count = table->last.rows;
    *column_count = table->last.columns;
    return status;
}

const char *lpdist_table_summary(const lpdist_table *table) { return table ? table->last.account.summary : ""; }

const char *lpdist_table_warning(const lpdist_table *table) { return table ? table->last.account.warning : ""; }

int64_t lpdist_table_rows_used(const lpdist_table *table) { return table ? table->last.account.rows_used : 0; }

int64_t lpdist_table_rows_dropped(const lpdist_table *table) { return table ? table->last.account.rows_dropped : 0; }
