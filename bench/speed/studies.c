/* The paper's studies: against R, on two threads, at ten times the size, and in memory. */
#include "speed.h"

#include "numeric/select.h"

#include <math.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/wait.h>
#include <time.h>
#include <unistd.h>

#define DEFAULT_REPETITIONS 10000
#define PLAN_SEEDS 3

const struct study studies[STUDIES] = {
    {"agreement", 0.05, 0.8, 0.95, 173, DEFAULT_REPETITIONS},
    {"net-benefit", 300, 0.9, 0.9, 412, 1000},
    {"survival-quantile", 150, 0.8, 0.95, 420, DEFAULT_REPETITIONS},
    {"gee", 0.3, 0.8, 0.95, 76, DEFAULT_REPETITIONS},
    {"cox", 0.5, 0.8, 0.95, 390, DEFAULT_REPETITIONS},
};

static const char *name_of(const struct study *study) { return study->variant ? study->variant : study->model; }

static void set_parameters(lpdist_model *model, const char *parameters) {
    char words[256] = "";
    char *rest = NULL;
    lpd_append(words, sizeof words, "%s", parameters);
    for (char *name = strtok_r(words, "=", &rest); name; name = strtok_r(NULL, "=", &rest))
        lpdist_model_set(model, name, strtok_r(NULL, " ", &rest));
}

/* With a length but no question yet. A setter that fails makes the run fail, with its message. */
static lpdist_design *design_of(const struct study *study, int64_t repetitions, int threads) {
    lpdist_model *model;
    lpdist_design *design;
    lpdist_model_new(study->model, &model);
    if (study->parameters) set_parameters(model, study->parameters);
    lpdist_status status = lpdist_model_design(model, &design);
    require(status == LPDIST_OK, lpdist_model_message(model));
    lpdist_model_free(model);
    if (study->interval) lpdist_design_set_condition(design, study->interval, LPDIST_CONDITION_LENGTH, study->length);
    else lpdist_design_set_length(design, study->length);
    lpdist_design_set_level(design, study->level);
    lpdist_design_set_repetitions(design, repetitions);
    lpdist_design_set_threads(design, threads);
    return design;
}

static lpdist_design *search_of(const struct study *study, int64_t repetitions, int threads) {
    lpdist_design *design = design_of(study, repetitions, threads);
    lpdist_design_set_probability(design, study->probability);
    return design;
}

static struct batch batch_of(const struct study *study, int64_t n) {
    return batch_new(design_of(study, 1, 1), n, study->repetitions / 50);
}

struct baseline {
    double n, seconds, median_length;
};

/* False if R, or a package that the baseline needs, is missing. */
static bool time_r(const struct study *study, struct baseline *baseline) {
    char script[4096] = "", line[256] = "";
    lpd_append(script, sizeof script, "%s/../baselines/%s.R", SPEED_DIRECTORY, name_of(study));
    int ends[2];
    require(pipe(ends) == 0, "no pipe could be opened");
    pid_t child = fork();
    if (child == 0) {
        dup2(ends[1], STDOUT_FILENO);
        execlp("Rscript", "Rscript", SPEED_DIRECTORY "/time.R", script, (char *)NULL);
        _exit(EXIT_FAILURE);
    }
    close(ends[1]);
    waitpid(child, NULL, 0);
    bool answered = read(ends[0], line, sizeof line - 1) > 0;
    close(ends[0]);
    const char *rest = line;
    return answered && lpd_read_number(&rest, &baseline->n) && lpd_read_number(&rest, &baseline->seconds) &&
           lpd_read_number(&rest, &baseline->median_length);
}

void repetition_rows(const struct study *study) {
    struct batch batch = batch_of(study, study->n);
    struct task ours = batch_task(&batch);
    race(PROCESSOR_TIME, &ours, 1);
    double median_length = lpd_sample_quantile(batch.lengths, batch.count, 0.5);
    if (study->interval) median_length *= study->length; /* a condition's score is a share of its length */
    batch_free(&batch);

    struct cell what = cell("a repetition of `%s`, n = %.0f", name_of(study), (double)study->n);
    struct baseline r;
    if (!time_r(study, &r)) {
        print_skipped(cell("%s (%s)", what.text, duration(ours.seconds).text), "R did not run");
        return;
    }
    require(r.n == (double)study->n && fabs(r.median_length / median_length - 1) < 0.1,
            "the R baseline is of another study: its n or its median length differs");
    print_ratio(what, duration(ours.seconds), cell("R, %s", duration(r.seconds).text), r.seconds / ours.seconds,
                AT_LEAST, strcmp(study->model, "survival-quantile") == 0 ? 300 : 100);
}

/* Sets the seconds that solving each takes, and frees them. */
static void race_designs(enum stopwatch stopwatch, lpdist_design *first, lpdist_design *second, double seconds[2]) {
    struct task tasks[] = {{solve, first, 1}, {solve, second, 1}};
    race(stopwatch, tasks, 2);
    for (int i = 0; i < 2; i++) {
        seconds[i] = tasks[i].seconds;
        lpdist_design_free(tasks[i].context);
    }
}

void thread_rows(const struct study *study) {
    double seconds[2];
    race_designs(WALL_TIME, search_of(study, study->repetitions, 2), search_of(study, study->repetitions, 1), seconds);
    print_ratio(cell("a search of `%s` on two threads, m = %.0f", study->model, (double)study->repetitions),
                duration(seconds[0]), cell("one thread, %s", duration(seconds[1]).text), seconds[1] / seconds[0],
                AT_LEAST, 1.8);
}

static void print_tenfold(const struct study *study, const char *name, int64_t size, double small, double large) {
    print_ratio(cell("`%s` at %s = %.0f", name_of(study), name, 10 * (double)size), duration(large),
                cell("%s = %.0f, %s", name, (double)size, duration(small).text), large / small, AT_MOST, 12);
}

void scaling_rows(const struct study *study) {
    struct batch batches[] = {batch_of(study, study->n), batch_of(study, 10 * study->n)};
    struct task tasks[] = {batch_task(&batches[0]), batch_task(&batches[1])};
    race(PROCESSOR_TIME, tasks, 2);
    for (int i = 0; i < 2; i++) batch_free(&batches[i]);
    print_tenfold(study, "n", study->n, tasks[0].seconds, tasks[1].seconds);

    double seconds[2];
    int64_t m = study->repetitions / 2;
    race_designs(PROCESSOR_TIME, search_of(study, m, 1), search_of(study, 10 * m, 1), seconds);
    print_tenfold(study, "m", m, seconds[0], seconds[1]);
}

void memory_rows(const struct study *study) {
    lpdist_design *design = search_of(study, DEFAULT_REPETITIONS, 2);
    double bytes = run_apart(solve, design);
    lpdist_design_free(design);
    print_figure(cell("peak memory of a search of `%s`", study->model), megabytes(bytes), cell("under 50 MB"),
                 bytes < 50e6);
}

/* A plan's processor time, and the square of the standard error of its probability. Both are means over some seeds. */
struct plan_cost {
    double seconds, variance;
};

static struct plan_cost cost_of_plan(const struct study *study, lpdist_method method) {
    struct plan_cost mean = {0};
    lpdist_design *design = search_of(study, DEFAULT_REPETITIONS, 1);
    lpdist_design_set_method(design, method);
    for (int seed = 1; seed <= PLAN_SEEDS; seed++) {
        lpdist_result *result;
        lpdist_design_set_seed(design, seed);
        clock_t start = clock();
        require(lpdist_solve(design, &result) == LPDIST_OK, lpdist_result_message(result));
        mean.seconds += (double)(clock() - start) / CLOCKS_PER_SEC / PLAN_SEEDS;
        mean.variance += pow(lpdist_result_value(result, LPDIST_FIELD_PROBABILITY_SE), 2) / PLAN_SEEDS;
        lpdist_result_free(result);
    }
    lpdist_design_free(design);
    return mean;
}

/* Time goes as one over the variance. Algorithm 2 runs 2 m repetitions, for the error that the verified method has. */
void screening_rows(void) {
    const struct study *study = &studies[1];
    struct plan_cost verified = cost_of_plan(study, LPDIST_METHOD_VERIFIED);
    struct plan_cost screened = cost_of_plan(study, LPDIST_METHOD_SCREENED);
    double seconds = screened.seconds * screened.variance / verified.variance;
    struct cell what = cell("a screened plan of `%s`, at equal error", study->model);
    print_ratio(what, duration(seconds), cell("verified, %s", duration(verified.seconds).text),
                verified.seconds / seconds, AT_LEAST, 4);
    struct baseline r;
    if (!time_r(study, &r)) {
        print_skipped(what, "R did not run");
        return;
    }
    double in_r = 2 * DEFAULT_REPETITIONS * r.seconds;
    print_ratio(what, duration(seconds), cell("Algorithm 2 in R, %s", duration(in_r).text), in_r / seconds, AT_LEAST,
                500);
}

static void draw_curve(void *design) {
    lpdist_result *result;
    lpdist_solve(design, &result);
    for (int64_t n = 2; n <= 300; n++) require(lpdist_result_curve(result, n) >= 0, "the curve has a gap");
    lpdist_result_free(result);
}

void curve_rows(void) {
    lpdist_design *design = search_of(&studies[0], DEFAULT_REPETITIONS, 2);
    lpdist_design_set_method(design, LPDIST_METHOD_TWO_POINT);
    struct task curve = {draw_curve, design, 1};
    race(WALL_TIME, &curve, 1);
    lpdist_design_free(design);
    print_figure(cell("the `agreement` curve by Algorithm 2, on two threads"), duration(curve.seconds),
                 cell("under 1 s"), curve.seconds < 1);
}
