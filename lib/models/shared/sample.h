/* What the everyday models share in making samples, reading them and reporting intervals. */
#ifndef LPD_EVERYDAY_SAMPLE_H
#define LPD_EVERYDAY_SAMPLE_H

#include "models/model.h"

/* clang-format off */
#define LPD_RATIO_PARAMETER                                                                                            \
    {"ratio", "units in group 2 for each unit in group 1", LPDIST_KIND_NUMBER, "1", .range = LPD_FROM(0.001, 1000), \
     .half = LPD_GENERATOR, .duty = LPD_GROUP_RATIO, .other_names = LPD_NAMES("allocation", "allocation_ratio")}
/* A rate that has a log. */
#define LPD_RATE_PARAMETER(name, where)                                                                                \
    {name, "the mean number of events in a unit of exposure" where, LPDIST_KIND_UNCERTAIN, "1",                        \
     .range = LPD_FROM(1e-100, 1e6), .half = LPD_GENERATOR, .planning = true}
/* clang-format on */
#define LPD_GROUP_UNITS "observations in both groups together"
#define LPD_GROUP_COLUMNS "Columns: group (1 or 2; a 0 is read as 2), y."

/* What the values of a column may be. */
enum lpd_values { LPD_ANY_VALUES, LPD_BINARY_VALUES, LPD_COUNT_VALUES };

/* A group's values, in the repetition's memory. */
struct lpd_group {
    double *y;
    int64_t n;
};

struct lpd_summary {
    double n, mean, squares; /* the squares are about the mean */
};

/* For n >= 1. */
struct lpd_summary lpd_summarise(const double *y, int64_t n);

/* lpd_rep_memo, for code that the exact method shares: `rep` may be NULL. */
static inline double lpd_recall(lpdist_rep *rep, double (*f)(double, double, double), double a, double b, double c) {
    return rep ? lpd_rep_memo(rep, f, a, b, c) : f(a, b, c);
}

/* The critical values of a two-sided interval. */
double lpd_z_value(double level);
double lpd_t_value(double level, double df);
/* The same at the repetition's level, remembered between repetitions. */
double lpd_rep_z(lpdist_rep *rep);
double lpd_rep_t(lpdist_rep *rep, double df);

/* These return what an analysis should: LPDIST_NO_INTERVAL if a limit is NaN. */
lpdist_status lpd_report(lpdist_rep *rep, struct lpd_limits limits);
lpdist_status lpd_report_margin(lpdist_rep *rep, double estimate, double margin);

/* Fails the repetition if the column holds a value of another kind. */
lpdist_status lpd_check_values(lpdist_rep *rep, int64_t column, enum lpd_values kind);
/* Fails it unless the column holds whole numbers from `low` to `high`. */
lpdist_status lpd_check_whole(lpdist_rep *rep, int64_t column, double low, double high);

/* Allocates a sample with the columns group and y, for the generator to fill in each group's y. */
lpdist_status lpd_make_groups(lpdist_rep *rep, struct lpd_group group[2]);
/* Such a sample of ones and zeros, with these two risks. */
lpdist_status lpd_make_binary_groups(lpdist_rep *rep, const double risk[2]);
/* Copies such a sample's values out by group. LPDIST_NO_INTERVAL if a group has fewer than `least`. */
lpdist_status lpd_read_groups(lpdist_rep *rep, enum lpd_values kind, int64_t least, struct lpd_group group[2]);
/* The same, for an analysis that needs only each group's summary. */
lpdist_status lpd_summarise_groups(lpdist_rep *rep, int64_t least, struct lpd_summary summary[2]);
/* The same, for one that needs only each group's total x and size n. */
lpdist_status lpd_count_groups(lpdist_rep *rep, enum lpd_values kind, double x[2], double n[2]);

/* Ones with probability p, else zeros. */
void lpd_fill_binary(lpdist_rng *rng, double *y, int64_t n, double p);
void lpd_fill_poisson(lpdist_rng *rng, double *y, int64_t n, double mean);

#endif
