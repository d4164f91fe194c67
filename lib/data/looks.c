#include "data/looks.h"

#include "data/spelling.h"

#include <math.h>
#include <string.h>

/* Fewer numbers than this may well run 1, 2, 3 by chance. */
#define LEAST_ROWS_OF_A_COUNTER 5
/* Rows that were removed leave gaps in a count: for each gap, there are at least this many steps of one. */
#define STEPS_FOR_A_GAP 4

/* As "pat_id", "Study ID" or "SubjectID", but not "lipid". */
static bool ends_in_id(const char *name) {
    size_t length = strlen(name);
    if (length < 3 || lpd_compare_labels(name + length - 2, "id") != 0) return false;
    char before = name[length - 3];
    return strchr(" _-.", before) || (name[length - 2] == 'I' && before >= 'a' && before <= 'z');
}

bool lpd_is_named_as_id(const lpdist_table *table, int column) {
    static const char *const names[] = {"id",         "subject",    "patient",   "participant", "subjid",     "usubjid",
                                        "subject_id", "patient_id", "record_id", "subject_no",  "patient_no", "case_no",
                                        "patient_nr", "rownames",   "row",       "index",       "obs",        "nr",
                                        "#",          "Unnamed: 0", "row_number"};
    const char *name = lpd_table_cells(table, column)->name;
    for (int i = 0; name && i < LPD_COUNT(names); i++)
        if (lpd_same_column_name(names[i], name)) return true;
    return name && ends_in_id(name);
}

bool lpd_counts_rows(const lpdist_table *table, int column) {
    const struct lpd_cells *cells = lpd_table_cells(table, column);
    int64_t steps = 0;
    int64_t gaps = 0;
    double previous = NAN;
    for (int64_t i = 0; i < table->rows; i++) {
        double x = cells->by_point[i];
        if (isnan(x)) continue; /* a total under the numbered rows has no number of its own */
        if (x != floor(x) || x <= previous) return false;
        steps += x == previous + 1;
        gaps += x > previous + 1;
        previous = x;
    }
    return steps + 1 >= LEAST_ROWS_OF_A_COUNTER && steps >= STEPS_FOR_A_GAP * gaps;
}

bool lpd_has_two_labels(const lpdist_table *table, int column) {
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
