/* The report handle, and a writer for each format. */
#ifndef LPD_REPORT_H
#define LPD_REPORT_H

#include "report/scenario.h"

#include <lpdist/report.h>

/* A figure of curves holds this many. The results of later scenarios are let go, since their lengths can take much
 * memory. */
#define LPD_MOST_DRAWN 48

struct lpdist_report {
    struct lpd_options options;
    struct lpd_scenario *scenario;
    size_t scenarios, capacity;

    struct lpd_arena store;   /* for the options and the scenarios */
    struct lpd_arena scratch; /* for the text that was written last */
    lpdist_status error;      /* of the call that spoilt the report */
    struct lpd_message message;
};

lpdist_status lpd_set_option(struct lpd_options *options, const char *name, const char *value, struct lpd_arena *store,
                             struct lpd_message *message);

/* The report has a scenario. A summary is of its first, and a figure needs one that has an answer. */
void lpd_put_summary(struct lpd_buffer *out, const lpdist_report *report);
void lpd_put_overview(struct lpd_buffer *out, const lpdist_report *report);
void lpd_put_json(struct lpd_buffer *out, const lpdist_report *report);
void lpd_put_csv(struct lpd_buffer *out, const lpdist_report *report);
void lpd_put_curve_figure(struct lpd_buffer *out, const lpdist_report *report);
void lpd_put_choice_figure(struct lpd_buffer *out, const lpdist_report *report);

#endif
