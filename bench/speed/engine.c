/* What the engine itself costs in time and memory, with callbacks that do next to nothing. */
#include "speed.h"

#include <math.h>
#include <stdatomic.h>
#include <string.h>

static _Atomic int64_t allocations;

/* The linker sends the library's calls here, and fixes these names. */
#define COUNTED(name, parameters, arguments)                                                                           \
    void *__real_##name parameters;                                                                                    \
    void *__wrap_##name parameters;                                                                                    \
    void *__wrap_##name parameters {                                                                                   \
        allocations++;                                                                                                 \
        return __real_##name arguments;                                                                                \
    }

/* NOLINTBEGIN(bugprone-reserved-identifier, bugprone-macro-parentheses) */
COUNTED(malloc, (size_t size), (size))
COUNTED(calloc, (size_t count, size_t size), (count, size))
COUNTED(realloc, (void *old, size_t size), (old, size))
COUNTED(aligned_alloc, (size_t alignment, size_t size), (alignment, size))
/* NOLINTEND(bugprone-reserved-identifier, bugprone-macro-parentheses) */

static lpdist_status no_sample(lpdist_rep *rep, void *user) { return LPDIST_OK; }

static lpdist_status blank_sample(lpdist_rep *rep, void *user) {
    double *sample = lpdist_rep_alloc_sample(rep, lpdist_rep_n(rep), 1);
    if (sample) memset(sample, 0, lpdist_rep_n(rep) * sizeof *sample);
    return sample && lpdist_rep_scratch(rep, 1000) ? LPDIST_OK : LPDIST_ERR_NOMEM;
}

/* A search needs lengths that vary and shrink. The draw is charged to the engine. */
static lpdist_status random_length(lpdist_rep *rep, double *length, void *user) {
    *length = (4 + lpdist_rng_uniform(lpdist_rep_rng(rep))) / sqrt((double)lpdist_rep_n(rep));
    return LPDIST_OK;
}

static lpdist_design *design_of(lpdist_generator_fn generate, int64_t repetitions, int threads) {
    lpdist_generator *generator;
    lpdist_analysis *analysis;
    lpdist_design *design;
    lpdist_generator_new(generate, NULL, &generator);
    lpdist_analysis_new(random_length, NULL, &analysis);
    require(lpdist_design_new(generator, analysis, &design) == LPDIST_OK, "memory ran out");
    lpdist_generator_free(generator);
    lpdist_analysis_free(analysis);
    lpdist_design_set_length(design, 0.1);
    lpdist_design_set_repetitions(design, repetitions);
    lpdist_design_set_threads(design, threads);
    return design;
}

static void print_cost(struct cell what, struct task task) {
    race(PROCESSOR_TIME, &task, 1);
    print_figure(what, duration(task.seconds), cell("under 100 ns"), task.seconds < 100e-9);
}

static void search_row(const char *name, lpdist_method method, int64_t repetitions) {
    lpdist_design *design = design_of(no_sample, repetitions, 1);
    lpdist_design_set_probability(design, 0.8);
    lpdist_design_set_method(design, method);
    lpdist_result *result;
    lpdist_solve(design, &result);
    print_cost(cell("the same through a whole %s search, m = %.0f", name, (double)repetitions),
               (struct task){solve, design, lpdist_result_value(result, LPDIST_FIELD_REPETITIONS)});
    lpdist_result_free(result);
    lpdist_design_free(design);
}

static void allocation_row(void) {
    int64_t start = allocations;
    struct batch batch = batch_new(design_of(blank_sample, 1, 1), 100, 100000);
    struct task task = batch_task(&batch);
    task.run(&batch);
    int64_t warm = allocations;
    require(warm > start + 1, "the library's allocations are not being counted");
    task.run(&batch);
    int64_t more = allocations - warm;
    batch_free(&batch);
    print_figure(cell("allocations in 100000 warm repetitions"), cell("%.0f", (double)more), cell("none"), more == 0);
}

void engine_rows(void) {
    struct batch batch = batch_new(design_of(no_sample, 1, 1), 100, 10000);
    print_cost(cell("an empty repetition on a runner"), batch_task(&batch));
    batch_free(&batch);
    search_row("verified", LPDIST_METHOD_VERIFIED, 10000);
    search_row("verified", LPDIST_METHOD_VERIFIED, 1000000);
    search_row("two-point", LPDIST_METHOD_TWO_POINT, 10000);
    allocation_row();
}

static double peak_memory(int64_t repetitions, int threads, int64_t n) {
    lpdist_design *design = design_of(blank_sample, repetitions, threads);
    lpdist_design_set_n(design, n);
    double bytes = run_apart(solve, design);
    lpdist_design_free(design);
    return bytes;
}

static void print_growth(const char *what, const char *against, double large, double small, double most) {
    print_ratio(cell("peak memory at %s", what), megabytes(large), cell("%s, %s", against, megabytes(small).text),
                large / small, AT_MOST, most);
}

/* The sizes are large enough for the process's own few megabytes to hide little. */
void growth_rows(void) {
    print_growth("m = 1e7", "m = 1e6", peak_memory(10000000, 1, 2), peak_memory(1000000, 1, 2), 12);
    double large = peak_memory(20, 1, 20000000);
    print_growth("n = 2e7", "n = 2e6", large, peak_memory(20, 1, 2000000), 12);
    print_growth("n = 2e7 on two threads", "one thread", peak_memory(20, 2, 20000000), large, 2.4);
}
