#include "question/look.h"

#include <lpdist/search.h>

/* So many columns have their means and SDs summarised, and so many their correlations too. */
#define DESCRIBED_COLUMNS 16
#define CORRELATED_COLUMNS 8

_Static_assert(2 * DESCRIBED_COLUMNS + CORRELATED_COLUMNS * (CORRELATED_COLUMNS - 1) / 2 + 1 <= LPD_MAX_LOOK,
               "the summaries must fit in a look");

/* A threshold's score is a critical value over a test statistic, so its reciprocal is the one that is near normal. */
double lpd_predicted_scale(const struct lpd_target *target, double length) {
    return target->scored ? -1 / length : log(length);
}

lpdist_status lpd_look_by_proxy(const struct lpd_target *target, const struct lpd_interval *intervals, int count,
                                struct lpd_look *look, struct lpd_message *message) {
    static const struct lpd_target bare_length = {.measure = LPDIST_MEASURE_FULL};
    struct lpd_outcome outcome;
    struct lpd_message cause;
    if (lpd_judge(target, intervals, count, &outcome, &cause) == LPDIST_ERR_CALLBACK) {
        target = &bare_length;
        if (lpd_judge(target, intervals, count, &outcome, &cause) == LPDIST_ERR_CALLBACK)
            return lpd_fail(message, LPDIST_ERR_CALLBACK, "as a proxy, %s", cause.text);
    }
    look->count = 1;
    look->value[0] = lpd_predicted_scale(target, outcome.length - lpd_origin(target));
    return LPDIST_OK;
}

struct column {
    const double *value;
    double mean, squares;
};

/* The sum of the products of two columns' deviations, over the rows in which both are finite. */
static double products(const struct column *a, const struct column *b, int64_t rows) {
    double sum = 0;
    for (int64_t i = 0; i < rows; i++) {
        double product = (a->value[i] - a->mean) * (b->value[i] - b->mean);
        if (isfinite(product)) sum += product;
    }
    return sum;
}

static struct column column_of(const double *value, int64_t rows) {
    double sum = 0;
    int64_t finite = 0;
    for (int64_t i = 0; i < rows; i++) {
        if (!isfinite(value[i])) continue;
        sum += value[i];
        finite++;
    }
    struct column column = {value, .mean = finite ? sum / finite : 0};
    column.squares = products(&column, &column, rows);
    return column;
}

/* A column's summaries follow those of the columns before it, so that tables of different widths line up. A summary
 * that a constant column lacks is 0. */
int32_t lpdist_summarise(const double *sample, int64_t rows, int64_t columns, double *summaries) {
    if (!sample || !summaries || rows < 1 || columns < 1) return 0;
    struct column column[DESCRIBED_COLUMNS];
    int32_t count = 0;
    summaries[count++] = log((double)rows);
    for (int j = 0; j < columns && j < DESCRIBED_COLUMNS; j++) {
        column[j] = column_of(sample + j * rows, rows);
        summaries[count++] = column[j].mean;
        summaries[count++] = column[j].squares > 0 ? log(column[j].squares / rows) / 2 : 0;
        for (int k = 0; k < j && j < CORRELATED_COLUMNS; k++) {
            double scale = sqrt(column[j].squares) * sqrt(column[k].squares);
            summaries[count++] = scale > 0 ? products(&column[j], &column[k], rows) / scale : 0;
        }
    }
    return count;
}
