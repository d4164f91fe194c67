/* What the models of a ratio share. They work in logs, and report on the scale that the user chose. */
#ifndef LPD_RATIO_H
#define LPD_RATIO_H

#include "models/model.h"
#include "models/shared/columns.h"

/* clang-format off */
#define LPD_SCALE_PARAMETER                                                                                            \
    {"scale", "the scale of the limits, and so of the length", LPDIST_KIND_CHOICE,                                     \
     .choices = LPD_NAMES("natural", "log"), .defines_truth = true, .duty = LPD_SCALE}
/* For a model whose default is the log. Its `prepare` calls lpd_name_ratio. */
#define LPD_LOG_FIRST_PARAMETER(rule)                                                                                  \
    {"scale", "the scale of the limits, and so of the length", LPDIST_KIND_CHOICE, .applies = (rule),                  \
     .choices = LPD_NAMES("log", "natural"), .defines_truth = true}
/* clang-format on */

/* Wald's interval for the log. Its limits are NaN if the variance is infinite, as it is with no events. */
struct lpd_limits lpd_log_wald(double z, double log_ratio, double variance);

enum { LPD_NATURAL_SCALE, LPD_LOG_SCALE };

/* The scale that the value of a LPD_LOG_FIRST_PARAMETER stands for. */
static inline double lpd_log_first(double choice) { return choice == 0 ? LPD_LOG_SCALE : LPD_NATURAL_SCALE; }
/* Makes the setup's quantity this ratio, or its log. */
void lpd_name_ratio(struct lpd_setup *setup, double scale, const char *ratio);

/* In these, `scale` is one of the two above, as the value of a LPD_SCALE_PARAMETER is. */
double lpd_on_scale(double scale, double log_ratio);
lpdist_status lpd_report_ratio(lpdist_rep *rep, double scale, struct lpd_limits logs);
lpdist_status lpd_report_log_wald(lpdist_rep *rep, double scale, double log_ratio, double variance);
/* The whole analysis of two groups' counts. `log_limits` gets the setup as its context. */
lpdist_status lpd_analyse_ratio(lpdist_rep *rep, const struct lpd_setup *setup, enum lpd_values kind, double scale,
                                lpd_count_interval *log_limits);

/* One group's part in a log ratio. With m units it estimates `value` with variance `variance` / m, and `slope` is the
 * derivative of that `variance` with respect to the value. */
struct lpd_log_term {
    double value, variance, slope;
};

/* Lambda and tau for the first term less the second, with groups in this ratio. */
bool lpd_ratio_asymptotics(double scale, double ratio, const struct lpd_log_term term[2], double *lambda, double *tau);

#endif
