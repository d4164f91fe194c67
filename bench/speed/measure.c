/* Timing, peak memory, and the two ways to run a design. */
#include "speed.h"

#include "base/clock.h"

#include <math.h>
#include <stdio.h>
#include <stdlib.h>
#include <sys/resource.h>
#include <sys/wait.h>
#include <unistd.h>

#define LEAST_ROUNDS 3
#define RACE_SECONDS 1.5
#define ROUND_SECONDS 0.02

void require(bool condition, const char *message) {
    if (condition) return;
    (void)fprintf(stderr, "speed: %s\n", message);
    exit(EXIT_FAILURE);
}

/* Reading the clock can take a microsecond, so it is read ever more rarely. */
static double time_round(clockid_t clock, const struct task *task) {
    double start = lpd_read_clock(clock), seconds = 0, units = 0;
    for (int64_t runs = 1; seconds < ROUND_SECONDS; runs *= 2) {
        for (int64_t i = 0; i < runs; i++) task->run(task->context);
        units += (double)runs * task->units;
        seconds = lpd_read_clock(clock) - start;
    }
    return seconds / units;
}

void race(enum stopwatch stopwatch, struct task *tasks, int count) {
    clockid_t clock = stopwatch == WALL_TIME ? CLOCK_MONOTONIC : CLOCK_PROCESS_CPUTIME_ID;
    double end = lpd_read_clock(clock) + RACE_SECONDS;
    for (int i = 0; i < count; i++) tasks[i].seconds = INFINITY;
    for (int round = 0; round < LEAST_ROUNDS || lpd_read_clock(clock) < end; round++)
        for (int i = 0; i < count; i++) tasks[i].seconds = fmin(tasks[i].seconds, time_round(clock, &tasks[i]));
}

double run_apart(void (*run)(void *context), void *context) {
    pid_t child = fork();
    if (child == 0) {
        run(context);
        _exit(EXIT_SUCCESS);
    }
    int status = 0;
    struct rusage usage;
    require(child > 0 && wait4(child, &status, 0, &usage) == child && status == 0, "a measurement failed");
    return 1024 * (double)usage.ru_maxrss;
}

struct batch batch_new(lpdist_design *design, int64_t n, int64_t count) {
    struct batch batch = {.n = n, .count = count, .lengths = calloc(count, sizeof(double))};
    require(batch.lengths && lpdist_runner_new(design, &batch.runner) == LPDIST_OK, "memory ran out");
    lpdist_design_free(design);
    return batch;
}

static void run_batch(void *context) {
    struct batch *batch = context;
    lpdist_status status =
        lpdist_runner_run(batch->runner, batch->n, batch->first, batch->count, batch->lengths, NULL, NULL);
    require(status == LPDIST_OK, lpdist_runner_message(batch->runner));
    batch->first += batch->count;
}

struct task batch_task(struct batch *batch) {
    return (struct task){run_batch, batch, (double)batch->count};
}

void batch_free(struct batch *batch) {
    lpdist_runner_free(batch->runner);
    free(batch->lengths);
}

void solve(void *design) {
    lpdist_result *result;
    lpdist_status status = lpdist_solve(design, &result);
    require(status == LPDIST_OK, lpdist_result_message(result));
    lpdist_result_free(result);
}
