/* The library as a guest in another program's process. */
#include "reliability.h"

#include "base/text.h"

#include <dlfcn.h>
#include <fenv.h>
#include <gsl/gsl_errno.h>
#include <locale.h>
#include <pthread.h>
#include <signal.h>
#include <spawn.h>
#include <stdatomic.h>
#include <stdio.h>
#include <sys/wait.h>
#include <time.h>
#include <unistd.h>

#define HOSTS 8

static lpdist_design *shared_design;
static uint64_t usual;

static int make_design(void **state) {
    if (callback_design(normal_sample, t_interval, NULL, &shared_design)) return -1;
    usual = solved(shared_design);
    return usual && lpdist_design_set_threads(shared_design, 3) == LPDIST_OK ? 0 : -1;
}

static int free_design(void **state) {
    lpdist_design_free(shared_design);
    return 0;
}

static void *solve_shared(void *answer) {
    *(uint64_t *)answer = solved(shared_design);
    return NULL;
}

static void many_solves_run_at_once(void **state) {
    pthread_t hosts[HOSTS];
    uint64_t answers[HOSTS];
    for (int i = 0; i < HOSTS; i++) assert_int_equal(pthread_create(&hosts[i], NULL, solve_shared, &answers[i]), 0);
    for (int i = 0; i < HOSTS; i++) pthread_join(hosts[i], NULL);
    for (int i = 0; i < HOSTS; i++) assert_int_equal(answers[i], usual);
}

static lpdist_status solve_inside(lpdist_rep *rep, double *length, void *user) {
    if (lpdist_rep_number(rep) % 100 == 0 && solved(shared_design) != usual) return LPDIST_ERR_CALLBACK;
    return t_interval(rep, length, user);
}

/* The callbacks must give the usual answer on this many threads. */
static void assert_usual(lpdist_analysis_fn analyse, int threads) {
    lpdist_design *design = NULL;
    assert_ok(callback_design(normal_sample, analyse, NULL, &design));
    assert_ok(lpdist_design_set_threads(design, threads));
    uint64_t answer = solved(design);
    lpdist_design_free(design);
    assert_int_equal(answer, usual);
}

static void a_solve_runs_inside_a_callback(void **state) { assert_usual(solve_inside, 2); }

static void a_solve_runs_after_fork(void **state) {
    lpdist_runner *runner = NULL; /* its threads are alive in the parent, and missing in the child */
    double lengths[50];
    assert_ok(lpdist_runner_new(shared_design, &runner));
    assert_ok(lpdist_runner_run(runner, 10, 0, 50, lengths, NULL, NULL));
    pid_t child = fork();
    if (child == 0) {
        alarm(60);
        _exit(solved(shared_design) != usual);
    }
    int status = -1;
    assert_int_equal(waitpid(child, &status, 0), child);
    assert_int_equal(status, 0);
    assert_ok(lpdist_runner_run(runner, 10, 0, 50, lengths, NULL, NULL));
    lpdist_runner_free(runner);
}

#define LOADED(name)                                                                                                   \
    ((union {                                                                                                          \
        void *address;                                                                                                 \
        __typeof__(name) *call;                                                                                        \
    }){dlsym(library, #name)})                                                                                         \
        .call

static void the_library_loads_and_unloads(void **state) {
    for (int round = 0; round < 3; round++) {
        void *library = dlopen(getenv("LPDIST_LIBRARY"), RTLD_NOW | RTLD_LOCAL);
        assert_non_null(library);
        lpdist_model *model;
        lpdist_design *design;
        lpdist_result *result;
        assert_ok(LOADED(lpdist_model_new)("agreement", &model));
        assert_ok(LOADED(lpdist_model_design)(model, &design));
        assert_ok(LOADED(lpdist_design_set_length)(design, 0.05));
        assert_ok(LOADED(lpdist_design_set_n)(design, 50));
        assert_ok(LOADED(lpdist_design_set_repetitions)(design, 100));
        assert_ok(LOADED(lpdist_design_set_threads)(design, 3));
        assert_ok(LOADED(lpdist_solve)(design, &result));
        LOADED(lpdist_result_free)(result);
        LOADED(lpdist_design_free)(design);
        LOADED(lpdist_model_free)(model);
        assert_int_equal(dlclose(library), 0);
        assert_null(dlopen(getenv("LPDIST_LIBRARY"), RTLD_NOW | RTLD_NOLOAD));
    }
}

/* Every text with a number in it that a small study gives, and then its checkpoint. */
static size_t transcript(char *out, size_t capacity) {
    lpdist_model *model = NULL;
    lpdist_design *design = NULL;
    lpdist_search *search = NULL;
    lpdist_result *result = NULL;
    size_t size = 0;
    assert_ok(lpdist_model_new("proportion", &model));
    assert_int_equal(lpdist_model_set(model, "p", "0,5"), LPDIST_ERR_INVALID);
    snprintf(out, capacity, "%s", lpdist_model_message(model));
    assert_ok(lpdist_model_set(model, "p", "beta(1.5, 20.25)"));
    for (int i = 0; lpdist_model_parameter_kind(model, i); i++)
        for (int text = LPDIST_TEXT_RANGE; text <= LPDIST_TEXT_VALUE; text++)
            if (lpdist_model_parameter_text(model, i, text))
                lpd_append(out, capacity, "%s", lpdist_model_parameter_text(model, i, text));
    assert_ok(lpdist_model_design(model, &design));
    assert_int_equal(lpdist_design_set_level(design, 1.5), LPDIST_ERR_INVALID);
    lpd_append(out, capacity, "%s", lpdist_design_message(design));
    assert_ok(lpdist_design_set_level(design, 0.9) | lpdist_design_set_length(design, 0.25) |
              lpdist_design_set_probability(design, 0.8) | lpdist_design_set_repetitions(design, 400) |
              lpdist_design_set_method(design, LPDIST_METHOD_VERIFIED));
    assert_ok(lpdist_search_new(design, &search));
    assert_ok(lpdist_search_run(search));
    assert_ok(lpdist_search_result(search, &result));
    for (int i = 0; i < lpdist_result_warning_count(result); i++)
        lpd_append(out, capacity, "%s", lpdist_result_warning_text(result, i));
    size_t used = strlen(out) + 1;
    assert_ok(lpdist_search_save(search, out + used, capacity - used, &size));
    lpdist_result_free(result);
    lpdist_search_free(search);
    lpdist_design_free(design);
    lpdist_model_free(model);
    return used + size;
}

static void a_comma_locale_changes_nothing(void **state) {
    static char plain[1 << 17], foreign[1 << 17];
    size_t size = transcript(plain, sizeof plain);
    assert_contains(plain, "20.25");
    if (!setlocale(LC_NUMERIC, "comma")) {
        if (getenv("LPDIST_NO_SKIP")) fail_msg("the test's locale was not built");
        skip();
    }
    assert_int_equal(transcript(foreign, sizeof foreign), size);
    assert_memory_equal(foreign, plain, size);
    snprintf(foreign, sizeof foreign, "%.1f", 0.5);
    setlocale(LC_NUMERIC, "C");
    assert_string_equal(foreign, "0,5");
}

struct host_state {
    void (*handlers[NSIG])(int);
    int blocked[NSIG], rounding, keeps_subnormals;
    gsl_error_handler_t *gsl_handler;
};

static void host_handler(const char *reason, const char *file, int line, int code) { abort(); }

static void read_host_state(struct host_state *host) {
    volatile double tiny = 1e-310;
    sigset_t mask;
    memset(host, 0, sizeof *host);
    pthread_sigmask(SIG_BLOCK, NULL, &mask);
    for (int signal = 1; signal < NSIG; signal++) {
        struct sigaction action;
        if (sigaction(signal, NULL, &action) == 0) host->handlers[signal] = action.sa_handler;
        host->blocked[signal] = sigismember(&mask, signal);
    }
    host->rounding = fegetround();
    host->keeps_subnormals = tiny / 2 > 0;
    host->gsl_handler = gsl_set_error_handler(host_handler);
}

static struct host_state before;

static lpdist_status look_at_the_host(lpdist_rep *rep, double *length, void *user) {
    struct host_state now;
    if (lpdist_rep_number(rep) % 50 == 0) {
        read_host_state(&now);
        if (memcmp(&now, &before, sizeof now) != 0) return LPDIST_ERR_CALLBACK; // NOLINT: the padding is zeroed
    }
    return t_interval(rep, length, user);
}

static void the_hosts_state_is_never_touched(void **state) {
    struct host_state after;
    gsl_set_error_handler(host_handler);
    read_host_state(&before);
    assert_true(before.keeps_subnormals);
    assert_usual(look_at_the_host, 1);

    fesetround(FE_UPWARD);
    read_host_state(&before);
    uint64_t answer = solved(shared_design);
    the_library_loads_and_unloads(NULL);
    read_host_state(&after);
    fesetround(FE_TONEAREST);
    assert_true(answer != 0);
    assert_memory_equal(&after, &before, sizeof after);
}

static atomic_int workers_seen;

/* Whether a program that this thread starts is ended by a SIGTERM. */
static bool spawned_program_heeds_signals(void) {
    char program[] = "sleep", seconds[] = "2";
    pid_t child;
    int status = 0;
    if (posix_spawnp(&child, program, NULL, NULL, (char *[]){program, seconds, NULL}, environ) != 0) return false;
    kill(child, SIGTERM);
    waitpid(child, &status, 0);
    return WIFSIGNALED(status);
}

static lpdist_status spawn_from_a_worker(lpdist_rep *rep, double *length, void *user) {
    if (lpdist_rep_worker(rep) > 0 && workers_seen++ == 0 && !spawned_program_heeds_signals())
        return LPDIST_ERR_CALLBACK;
    if (!workers_seen) nanosleep(&(struct timespec){.tv_nsec = 20000000}, NULL);
    return t_interval(rep, length, user);
}

static void a_program_started_by_a_worker_heeds_signals(void **state) {
    assert_usual(spawn_from_a_worker, 2);
    assert_true(workers_seen > 0);
}

int test_guest(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(many_solves_run_at_once),
        cmocka_unit_test(a_solve_runs_inside_a_callback),
        cmocka_unit_test(a_solve_runs_after_fork),
        cmocka_unit_test(the_library_loads_and_unloads),
        cmocka_unit_test(a_comma_locale_changes_nothing),
        cmocka_unit_test(the_hosts_state_is_never_touched),
        cmocka_unit_test(a_program_started_by_a_worker_heeds_signals),
    };
    return cmocka_run_group_tests(tests, make_design, free_design);
}
