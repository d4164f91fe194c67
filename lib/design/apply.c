/* The interval for the user's own table: the analysis' column names say what is needed from it. */
#include "data/table.h"
#include "run/repetition.h"

#include <stdlib.h>
#include <string.h>

/* An analysis that names more columns than this takes any number of them, as one of several raters does. */
#define MOST_FIXED_COLUMNS 8

struct needs {
    struct lpd_need *need;
    char (*name)[LPD_NAME_SIZE];
    int count;
};

/* NULL past the last column, and for a callback. */
static const char *column_name(const lpdist_analysis *analysis, int column, char room[LPD_NAME_SIZE]) {
    const struct lpd_process *process = analysis->process;
    return process && lpd_column_at(process->columns, column, room) ? room : NULL;
}

static int count_columns(const lpdist_table *table, bool with_words) {
    int count = 0;
    for (int j = 0; j < table->columns; j++) {
        const struct lpd_cells *cells = lpd_table_cells(table, j);
        count += cells->numbers > 0 || (with_words && cells->words > 0);
    }
    return count;
}

/* A process names its columns but gives no roles, so the catalogue's usual names stand for them. */
static enum lpd_coding coding_of(const char *name) {
    if (strcmp(name, "group") == 0 || strcmp(name, "arm") == 0) return LPD_AS_GROUPS;
    return strcmp(name, "cluster") == 0 ? LPD_AS_LABELS : LPD_AS_NUMBERS;
}

/* A table with too few columns gets a shorter list: the analysis knows which it can do without, and says so. */
static void list_needs(const lpdist_analysis *analysis, const lpdist_table *table, struct needs *needs) {
    char room[LPD_NAME_SIZE];
    bool is_open_ended = column_name(analysis, MOST_FIXED_COLUMNS, room) != NULL;
    int most = count_columns(table, !is_open_ended);
    for (int j = 0; j < most; j++) {
        const char *name = column_name(analysis, j, needs->name[j]);
        if (!name) return;
        needs->need[needs->count++] = (struct lpd_need){.name = name, .coding = coding_of(name)};
    }
}

static lpdist_status read_for(const lpdist_analysis *analysis, lpdist_table *table, const char *columns) {
    struct needs needs = {
        .need = calloc(table->columns + 1, sizeof *needs.need),
        .name = calloc(table->columns + 1, sizeof *needs.name),
    };
    lpdist_status status;
    if (needs.need && needs.name) {
        list_needs(analysis, table, &needs);
        struct lpd_table_request request = {.needs = needs.need, .need_count = needs.count, .columns = columns};
        if (columns && needs.count > 0) request.optional_count = needs.count - 1;
        status = lpd_table_read_and_keep(table, &request);
    } else {
        status = lpd_out_of_memory(&table->message);
    }
    free(needs.need);
    free(needs.name);
    return status;
}

lpdist_status lpdist_rep_analyse_table(lpdist_rep *rep, lpdist_table *table, const char *columns) {
    if (!rep) return LPDIST_ERR_INVALID;
    if (rep->running) return LPDIST_ERR_STATE;
    if (!table) return lpd_fail(&rep->message, LPDIST_ERR_INVALID, "there is no table");
    lpdist_status status = read_for(&rep->study.analysis, table, columns);
    if (status != LPDIST_OK) return lpd_fail(&rep->message, status, "%s", table->message.text);

    status = lpdist_rep_analyse(rep, table->last.values, table->last.rows, table->last.columns);
    bool is_misfit = status == LPDIST_ERR_CALLBACK && rep->study.analysis.process;
    return is_misfit ? LPDIST_ERR_INVALID : status;
}
