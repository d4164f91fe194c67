#include "run/description.h"

#include "base/text.h"

#include <inttypes.h>

const struct lpd_column *lpd_last_column(const struct lpd_column *columns) {
    while (columns[1].name) columns++;
    return columns;
}

int64_t lpd_columns_needed(const struct lpd_column *columns) {
    int64_t needed = 0;
    for (const struct lpd_column *column = columns; column->name; column++)
        if (!column->optional && !column->open_ended) needed += lpd_column_width(column);
    return needed;
}

const struct lpd_column *lpd_column_at(const struct lpd_column *columns, int64_t index, char name[LPD_NAME_SIZE]) {
    const struct lpd_column *column = columns;
    while (column->name && !column->open_ended && index >= lpd_column_width(column))
        index -= lpd_column_width(column++);
    if (!column->name) return NULL;

    name[0] = '\0';
    lpd_append(name, LPD_NAME_SIZE, "%s", column->name);
    if (column->numbered) lpd_append(name, LPD_NAME_SIZE, "%" PRId64, column->numbered_after + index + 1);
    return column;
}

static bool is_listed(const struct lpd_column *column) { return !column->optional && lpd_column_width(column) > 0; }

void lpd_append_sample(char *out, size_t size, const struct lpd_column *columns) {
    int left = 0;
    for (const struct lpd_column *column = columns; column->name; column++) left += is_listed(column);

    for (const struct lpd_column *column = columns; column->name; column++) {
        if (!is_listed(column)) continue;
        lpd_append(out, size, "%s", column->name);
        if (column->numbered) lpd_append(out, size, "%d", column->numbered_after + 1);
        if (lpd_column_width(column) > 1)
            lpd_append(out, size, " to %s%d", column->name, column->numbered_after + column->count);
        left--;
        lpd_append(out, size, "%s", left > 1 ? ", " : left == 1 ? " and " : "");
    }
}
