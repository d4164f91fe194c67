#include "data/choose.h"

#include "data/lookup.h"
#include "data/spelling.h"

#include <math.h>
#include <stdlib.h>
#include <string.h>

/* Fewer numbers than this may well run 1, 2, 3 by chance. */
#define LEAST_ROWS_OF_A_COUNTER 5
#define MOST_NEEDS_LISTED 6

struct chooser {
    const lpdist_table *table;
    const struct lpd_table_request *request;
    struct lpd_picks *picks;
    struct lpd_message *message;
};

/* --- The picks so far --- */

const struct lpd_pick *lpd_pick_of(const struct lpd_picks *picks, int column) {
    for (int i = 0; i < picks->count; i++)
        if (picks->pick[i].column == column) return &picks->pick[i];
    return NULL;
}

static bool is_met(const struct chooser *chooser, int need) {
    for (int i = 0; i < chooser->picks->count; i++)
        if (chooser->picks->pick[i].need == need) return true;
    return false;
}

/* -1 if all are met. */
static int first_unmet_need(const struct chooser *chooser) {
    for (int need = 0; need < chooser->request->need_count; need++)
        if (!is_met(chooser, need)) return need;
    return -1;
}

static int required_count(const struct chooser *chooser) {
    return chooser->request->need_count - chooser->request->optional_count;
}

static bool is_satisfied(const struct chooser *chooser) {
    int need = first_unmet_need(chooser);
    return need < 0 || need >= required_count(chooser);
}

static void assign(const struct chooser *chooser, struct lpd_pick *pick, int need) {
    pick->need = need;
    if (need >= 0) pick->coding = chooser->request->needs[need].coding;
}

/* The column must be free. */
static struct lpd_pick *add_pick(struct chooser *chooser, int column, int need) {
    struct lpd_pick *pick = &chooser->picks->pick[chooser->picks->count++];
    *pick = (struct lpd_pick){.column = column, .coding = LPD_AS_NUMBERS};
    assign(chooser, pick, need);
    return pick;
}

/* --- What a column looks like --- */

static bool is_named_as_id(const char *name) {
    static const char *const names[] = {"id",       "record_id", "subject_id", "patient_id", "participant_id",
                                        "study_id", "subject",   "patient",    "rownames",   "participant",
                                        "row",      "index",     "obs",        "Unnamed: 0"};
    for (int i = 0; name && i < LPD_COUNT(names); i++)
        if (lpd_same_column_name(names[i], name)) return true;
    return false;
}

/* It has the name of an ID, or it runs 0, 1, 2, ... or 1, 2, 3, ... */
static bool numbers_rows(const lpdist_table *table, int column) {
    const struct lpd_cells *cells = lpd_table_cells(table, column);
    if (is_named_as_id(cells->name)) return true;
    const double *x = cells->by_point;
    if (x[0] != 0 && x[0] != 1) return false;
    int64_t run = 1;
    while (run < table->rows && x[run] == x[0] + (double)run) run++;
    /* A total under the numbered rows has no number of its own. */
    return run == cells->numbers && run >= LEAST_ROWS_OF_A_COUNTER;
}

static bool is_empty(const struct lpd_cells *cells) { return cells->numbers + cells->words == 0; }

static bool has_two_labels(const lpdist_table *table, int column) {
    const struct lpd_cells *cells = lpd_table_cells(table, column);
    struct lpd_shown seen[2];
    int count = 0;
    for (int64_t i = 0; i < table->rows; i++) {
        struct lpd_shown label = lpd_show_cell(cells, i);
        bool is_new = !lpd_is_missing_label(label.text);
        for (int k = 0; k < count; k++) is_new &= lpd_compare_labels(seen[k].text, label.text) != 0;
        if (is_new && count == 2) return false;
        if (is_new) seen[count++] = label;
    }
    return count == 2;
}

static bool has_open_need(const struct chooser *chooser, enum lpd_coding coding) {
    for (int need = 0; need < chooser->request->need_count; need++)
        if (chooser->request->needs[need].coding == coding && !is_met(chooser, need)) return true;
    return false;
}

/* Whether a column is free and could meet some need. One of names or dates stands in nobody's way. */
static bool is_candidate(const struct chooser *chooser, int column) {
    const struct lpd_cells *cells = lpd_table_cells(chooser->table, column);
    if (is_empty(cells) || lpd_pick_of(chooser->picks, column)) return false;
    if (!lpd_is_wordy(cells) || has_open_need(chooser, LPD_AS_LABELS)) return true;
    if (has_open_need(chooser, LPD_AS_GROUPS)) return true;
    return has_open_need(chooser, LPD_AS_TWO_GROUPS) && has_two_labels(chooser->table, column);
}

/* --- Refusals --- */

static void append_choice(const struct chooser *chooser, char *out, size_t size, int column) {
    const char *name = lpd_table_cells(chooser->table, column)->name;
    bool is_plain = name && name[0] && strlen(name) < LPD_SHOWN_SIZE && !strpbrk(name, " ,;=()$&<>*#'\"\n");
    if (is_plain && lpd_column_named(chooser->table, name) == column) lpd_append(out, size, "%s", name);
    else lpd_append(out, size, "%d", column + 1);
}

/* Ends a refusal with the table's columns and a choice that might do. It drops the picks. */
static lpdist_status advise(struct chooser *chooser) {
    const struct lpd_table_request *request = chooser->request;
    char *text = chooser->message->text;
    size_t size = sizeof chooser->message->text;
    lpd_append(text, size, "; the table has ");
    lpd_append_columns(text, size, chooser->table);

    int wanted = request->keeps_others ? 1 : required_count(chooser);
    if (!request->keeps_others) chooser->picks->count = 0;
    char example[128] = "";
    int found = 0;
    for (int j = 0; j < chooser->table->columns && (found < wanted || wanted == 0); j++) {
        if (!is_candidate(chooser, j) || numbers_rows(chooser->table, j)) continue;
        if (found++ > 0) lpd_append(example, sizeof example, ",");
        append_choice(chooser, example, sizeof example, j);
    }
    const char *setting = request->chooser ? request->chooser : "columns=";
    if (found > 0 && found >= wanted) lpd_append(text, size, ": choose, as in %s%s", setting, example);
    else if (chooser->table->columns >= wanted) lpd_append(text, size, ": choose with %s...", setting);
    return LPDIST_ERR_INVALID;
}

static lpdist_status refuse_misfit(struct chooser *chooser) {
    const struct lpd_table_request *request = chooser->request;
    int required = required_count(chooser);
    char names[160] = "";
    for (int i = 0; i < required && i < MOST_NEEDS_LISTED; i++)
        lpd_append(names, sizeof names, "%s%s", i > 0 ? ", " : "", request->needs[i].name);
    if (required > MOST_NEEDS_LISTED) lpd_append(names, sizeof names, ", ...");
    if (required == 0) lpd_fail(chooser->message, LPDIST_ERR_INVALID, "no column holds numbers");
    else if (required == 1) lpd_fail(chooser->message, LPDIST_ERR_INVALID, "the model takes one column, %s", names);
    else lpd_fail(chooser->message, LPDIST_ERR_INVALID, "the model takes %d columns, in the order %s", required, names);
    return advise(chooser);
}

static lpdist_status refuse_counter(struct chooser *chooser, int column) {
    lpd_fail(chooser->message, LPDIST_ERR_INVALID, "no column was chosen, and %s seems only to number the rows",
             lpd_show_column(chooser->table, column).text);
    return advise(chooser);
}

static lpdist_status refuse_twice(struct chooser *chooser, int column) {
    return lpd_fail(chooser->message, LPDIST_ERR_INVALID, "%s is chosen twice; the columns must differ",
                    lpd_show_column(chooser->table, column).text);
}

/* --- The user's choices --- */

static lpdist_status take_list(struct chooser *chooser) {
    for (const char *rest = chooser->request->columns; rest;) {
        struct lpd_pick found;
        lpdist_status status = lpd_look_up_column(chooser->table, &rest, true, &found, chooser->message);
        if (status != LPDIST_OK) return status;
        if (lpd_pick_of(chooser->picks, found.column)) return refuse_twice(chooser, found.column);
        struct lpd_pick *pick = add_pick(chooser, found.column, -1);
        memcpy(pick->label, found.label, sizeof pick->label);
        bool may_be_group =
            chooser->request->keeps_others && lpd_is_wordy(lpd_table_cells(chooser->table, pick->column));
        if (may_be_group) pick->coding = LPD_AS_TWO_GROUPS;
    }
    return LPDIST_OK;
}

static lpdist_status take_choice(struct chooser *chooser, int need) {
    const char *choice = chooser->request->needs[need].choice;
    struct lpd_pick found;
    lpdist_status status = lpd_look_up_column(chooser->table, &choice, false, &found, chooser->message);
    if (status != LPDIST_OK) return status;
    const struct lpd_pick *listed = lpd_pick_of(chooser->picks, found.column);
    if (listed && listed->need >= 0) return refuse_twice(chooser, found.column);
    if (!listed) listed = add_pick(chooser, found.column, need);
    struct lpd_pick *pick = &chooser->picks->pick[listed - chooser->picks->pick];
    assign(chooser, pick, need);
    if (found.label[0]) memcpy(pick->label, found.label, sizeof pick->label);
    return LPDIST_OK;
}

/* The listed columns meet the open needs in turn. */
static lpdist_status share_out_list(struct chooser *chooser) {
    const struct lpd_table_request *request = chooser->request;
    bool may_have_more = request->keeps_others || request->need_count == 0;
    for (int i = 0; i < chooser->picks->count; i++) {
        struct lpd_pick *pick = &chooser->picks->pick[i];
        if (pick->need < 0) assign(chooser, pick, first_unmet_need(chooser));
        if (pick->need < 0 && !may_have_more) return refuse_misfit(chooser);
    }
    return is_satisfied(chooser) ? LPDIST_OK : refuse_misfit(chooser);
}

/* --- Where the user made no choice --- */

static lpdist_status take_first_free(struct chooser *chooser) {
    const lpdist_table *table = chooser->table;
    for (int column = 0; column < table->columns && !is_satisfied(chooser); column++) {
        if (!is_candidate(chooser, column)) continue;
        bool has_rival = table->columns - chooser->picks->count > 1;
        if (has_rival && numbers_rows(table, column)) return refuse_counter(chooser, column);
        add_pick(chooser, column, first_unmet_need(chooser));
    }
    return is_satisfied(chooser) ? LPDIST_OK : refuse_misfit(chooser);
}

/* Takes none unless every required need has a column of its name. */
static bool take_by_name(struct chooser *chooser) {
    int before = chooser->picks->count;
    for (int need = 0; need < chooser->request->need_count; need++) {
        int column = lpd_column_named(chooser->table, chooser->request->needs[need].name);
        if (column >= 0 && !is_met(chooser, need) && !lpd_pick_of(chooser->picks, column))
            add_pick(chooser, column, need);
    }
    if (chooser->request->need_count > 0 && is_satisfied(chooser)) return true;
    chooser->picks->count = before;
    return false;
}

/* Of a value and a group, only one can be the group, in whichever order they stand. */
static void put_group_in_place(struct chooser *chooser) {
    struct lpd_pick *pick = chooser->picks->pick;
    if (chooser->picks->count != 2 || pick[0].coding == pick[1].coding) return;
    int group = pick[0].coding != LPD_AS_NUMBERS ? 0 : 1;
    if (pick[group].coding == LPD_AS_LABELS) return;
    int for_group = pick[group].column;
    int for_value = pick[1 - group].column;
    bool value_is_wordy = lpd_is_wordy(lpd_table_cells(chooser->table, for_value));
    bool fits = has_two_labels(chooser->table, for_group) && !value_is_wordy;
    if (fits || !has_two_labels(chooser->table, for_value)) return;
    pick[group].column = for_value;
    pick[1 - group].column = for_group;
}

/* Whether a column that has the name of one need is picked for another. */
static bool goes_against_a_name(const struct chooser *chooser) {
    for (int need = 0; need < chooser->request->need_count; need++) {
        int column = lpd_column_named(chooser->table, chooser->request->needs[need].name);
        const struct lpd_pick *pick = lpd_pick_of(chooser->picks, column);
        if (pick && pick->need != need) return true;
    }
    return false;
}

static lpdist_status take_in_order(struct chooser *chooser) {
    const struct lpd_table_request *request = chooser->request;
    struct lpd_picks *picks = chooser->picks;
    for (int column = 0; column < chooser->table->columns; column++)
        if (is_candidate(chooser, column)) add_pick(chooser, column, -1);
    /* A lone column is no choice. If it holds words, reading it will tell so better. */
    if (picks->count == 0 && chooser->table->columns == 1) add_pick(chooser, 0, -1);
    if (picks->count == 0 || (request->optional_count > 0 && picks->count > required_count(chooser) &&
                              lpd_table_cells(chooser->table, 0)->name))
        return refuse_misfit(chooser);
    lpdist_status status = share_out_list(chooser);
    if (status != LPDIST_OK) return status;
    put_group_in_place(chooser);
    if (goes_against_a_name(chooser)) return refuse_misfit(chooser);

    for (int i = 0; i < picks->count && chooser->table->columns > 1 && !request->may_count_rows; i++) {
        const struct lpd_pick *pick = &picks->pick[i];
        if (pick->coding == LPD_AS_NUMBERS && numbers_rows(chooser->table, pick->column))
            return refuse_counter(chooser, pick->column);
    }
    return LPDIST_OK;
}

lpdist_status lpd_choose_columns(const lpdist_table *table, const struct lpd_table_request *request,
                                 struct lpd_picks *picks, struct lpd_message *message) {
    *picks = (struct lpd_picks){0};
    if (table->columns == 0) return lpd_fail(message, LPDIST_ERR_INVALID, "the table has no columns");
    picks->pick = calloc(table->columns, sizeof *picks->pick);
    if (!picks->pick) return lpd_out_of_memory(message);

    struct chooser chooser = {table, request, picks, message};
    lpdist_status status = take_list(&chooser);
    for (int need = 0; status == LPDIST_OK && need < request->need_count; need++)
        if (request->needs[need].choice) status = take_choice(&chooser, need);
    if (status != LPDIST_OK) return status;

    if (request->columns) return share_out_list(&chooser);
    if (request->keeps_others) return take_first_free(&chooser);
    return take_by_name(&chooser) ? LPDIST_OK : take_in_order(&chooser);
}
