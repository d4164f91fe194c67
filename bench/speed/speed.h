/* The speed benchmark. Each group of rows measures the library beside its baselines, and prints the ratios. */
#ifndef SPEED_H
#define SPEED_H

#include "base/text.h"

#include <lpdist/lpdist.h>

/* --- Groups of rows: studies.c, kernels.c and engine.c --- */

struct study {
    const char *model;
    double length, probability, level;
    int64_t n;              /* about the answer, and the size of the R baseline */
    int64_t repetitions;    /* for a search that is timed again and again */
    const char *parameters; /* as "name=value name=value"; NULL for the defaults */
    const char *interval;   /* the one that the length is for, if they have names */
    const char *variant;    /* in place of the model's name, for the baseline and the table; may be NULL */
};

#define STUDIES 5
extern const struct study studies[STUDIES];

void repetition_rows(const struct study *study);
void thread_rows(const struct study *study);
void scaling_rows(const struct study *study);
void memory_rows(const struct study *study);
void curve_rows(void);
void screening_rows(void);
void bootstrap_rows(void);
void normal_rows(void);
void engine_rows(void);
void growth_rows(void);

/* --- measure.c --- */

/* One call of `run` does `units` of whatever is being timed. */
struct task {
    void (*run)(void *context);
    void *context;
    double units;
    double seconds; /* a unit, set by `race` */
};

enum stopwatch { PROCESSOR_TIME, WALL_TIME };

/* Times the tasks in turn, so that a slow spell of the machine falls on all, and keeps the best round of each. */
void race(enum stopwatch stopwatch, struct task *tasks, int count);
/* Runs it in a new process, and returns that one's peak resident memory in bytes. */
double run_apart(void (*run)(void *context), void *context);

/* Repetitions at one size, on a runner that stays warm. Each run goes on to new ones. */
struct batch {
    lpdist_runner *runner;
    int64_t n, first, count;
    double *lengths;
};

/* Frees the design. */
struct batch batch_new(lpdist_design *design, int64_t n, int64_t count);
struct task batch_task(struct batch *batch);
void batch_free(struct batch *batch);
void solve(void *design);

/* Ends the benchmark with this message unless the condition holds. */
void require(bool condition, const char *message);

/* --- report.c --- */

struct cell {
    char text[96];
};

struct cell cell(const char *format, ...) LPD_PRINTF(1, 2);
struct cell duration(double seconds);
struct cell megabytes(double bytes);

enum goal { NO_GOAL, AT_LEAST, AT_MOST };

void print_heading(void);
/* The target is on the ratio. */
void print_ratio(struct cell what, struct cell ours, struct cell baseline, double ratio, enum goal goal, double target);
/* The target is on the figure itself. */
void print_figure(struct cell what, struct cell ours, struct cell target, bool met);
void print_skipped(struct cell what, const char *why);

#endif
