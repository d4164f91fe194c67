/* Runs on every rank of a job of three or more. A failed assertion aborts its rank, which ends the job. */
#include "reliability/reliability.h"

#include "design/search.h"

#include <lpdist/mpi.h>
#include <pthread.h>
#include <stdatomic.h>
#include <time.h>

static int rank, ranks;
static pthread_t main_thread;

/* What the generator does besides its work. */
static struct {
    atomic_int calls, calls_off_main;
    int64_t fail_from, slow_below;
    int failing_rank, slow_rank;
} plot;

static lpdist_status generate(lpdist_rep *rep, void *user) {
    int64_t number = lpdist_rep_number(rep);
    plot.calls++;
    plot.calls_off_main += !pthread_equal(pthread_self(), main_thread);
    if (number < plot.slow_below)
        nanosleep(&(struct timespec){.tv_nsec = rank == plot.slow_rank ? 40000000 : 2000000}, NULL);
    if (number >= plot.fail_from || rank == plot.failing_rank) return lpdist_rep_fail(rep, "the chain did not mix");
    lpdist_rep_set_lambda(rep, 1 + (double)(number % 7) / 100);
    return number % 97 == 5 ? LPDIST_NO_INTERVAL : normal_sample(rep, NULL);
}

static lpdist_design *design;
static lpdist_search *search;
static lpdist_result *result;

static int begin(void **state) {
    plot.calls = plot.calls_off_main = 0;
    plot.fail_from = INT64_MAX;
    plot.slow_below = 0;
    plot.failing_rank = plot.slow_rank = -1;
    return callback_design(generate, t_interval, NULL, &design) || lpdist_design_set_repetitions(design, 1000);
}

static int end(void **state) {
    lpdist_result_free(result);
    lpdist_search_free(search);
    lpdist_design_free(design);
    result = NULL;
    search = NULL;
    return 0;
}

static void assert_same_everywhere(const void *bytes, size_t size) {
    char first[1024];
    memcpy(first, bytes, size);
    MPI_Bcast(first, (int)size, MPI_BYTE, 0, MPI_COMM_WORLD);
    assert_memory_equal(first, bytes, size);
}

/* Checks that every rank has the same result, and returns its status. */
static lpdist_status shared_status(lpdist_status status) {
    char message[1024] = "";
    strncpy(message, lpdist_result_message(result), sizeof message - 1);
    assert_int_equal(status, lpdist_result_status(result));
    assert_same_everywhere(&status, sizeof status);
    assert_same_everywhere(message, sizeof message);
    assert_same_everywhere(&(uint64_t){fingerprint(result)}, sizeof(uint64_t));
    return status;
}

static lpdist_status solve(void) {
    lpdist_result_free(result);
    return shared_status(lpdist_mpi_solve(design, MPI_COMM_WORLD, &result));
}

static lpdist_status run(void) {
    lpdist_status status = lpdist_mpi_run(search, MPI_COMM_WORLD);
    lpdist_result_free(result);
    lpdist_search_result(search, &result);
    return shared_status(status);
}

static void every_method_gives_the_bits_of_one_thread(void **state) {
    for (int method = LPDIST_METHOD_VERIFIED; method <= LPDIST_METHOD_GRID; method++) {
        assert_ok(lpdist_design_set_method(design, method) | lpdist_design_set_threads(design, 1));
        if (method == LPDIST_METHOD_GRID) assert_ok(lpdist_design_set_repetitions(design, 100));
        uint64_t alone = solved(design);
        assert_ok(lpdist_design_set_threads(design, 1 + (rank + method) % 3));
        assert_ok(solve());
        assert_int_equal(fingerprint(result), alone);
    }
}

static lpdist_status rough_spread(lpdist_rep *rep, double *length, void *user) {
    const double *x = lpdist_rep_column(rep, 0);
    *length = 0;
    for (int64_t i = 0; i < lpdist_rep_rows(rep); i++) *length += fabs(x[i]) / pow((double)lpdist_rep_rows(rep), 1.5);
    return LPDIST_OK;
}

static void assert_bits_of_one_thread(void) {
    assert_ok(lpdist_design_set_threads(design, 1));
    uint64_t alone = solved(design);
    assert_ok(lpdist_design_set_threads(design, 1 + rank % 2));
    assert_ok(solve());
    assert_int_equal(fingerprint(result), alone);
}

static void assert_screened_as_on_one_thread(void) {
    assert_bits_of_one_thread();
    double worth = lpdist_result_value(result, LPDIST_FIELD_ANALYSES_WORTH);
    assert_true(lpdist_result_value(result, LPDIST_FIELD_ANALYSES) < worth);
}

static void so_does_screening_with_a_learned_or_a_given_proxy(void **state) {
    assert_ok(lpdist_design_set_method(design, LPDIST_METHOD_SCREENED));
    assert_screened_as_on_one_thread();
    lpdist_analysis *proxy;
    assert_ok(lpdist_analysis_new(rough_spread, NULL, &proxy) | lpdist_design_set_proxy(design, proxy));
    lpdist_analysis_free(proxy);
    assert_screened_as_on_one_thread();

    if (rank == 1) assert_ok(lpdist_design_set_proxy(design, NULL));
    assert_int_equal(solve(), LPDIST_ERR_INVALID);
    assert_contains(lpdist_result_message(result), "rank 1");
}

static void so_do_conditions_and_their_own_probabilities(void **state) {
    assert_ok(lpdist_design_set(design, "lower-above", "-0.4"));
    for (int screened = 0; screened < 2; screened++) {
        if (screened) assert_ok(lpdist_design_set_method(design, LPDIST_METHOD_SCREENED));
        assert_bits_of_one_thread();
        lpdist_result *alone;
        assert_ok(lpdist_solve(design, &alone));
        for (int32_t i = 0; i < 2; i++) {
            double own = lpdist_result_condition_curve(result, i, lpdist_result_n(result));
            assert_near(own, lpdist_result_condition_curve(alone, i, lpdist_result_n(alone)), 0);
            assert_true(own > 0.8 && own < 0.99);
        }
        lpdist_result_free(alone);
    }
}

/* They need about 73, 40 and 26 units, so the second costs least. */
static lpdist_choice *choice_of_three(void) {
    const char *costs[] = {"n", "1.3 * n", "3 * n"};
    lpdist_choice *choice;
    assert_ok(lpdist_choice_new(&choice));
    for (int i = 0; i < 3; i++) {
        assert_ok(lpdist_design_set_length(design, 0.5 + 0.2 * i));
        assert_ok(lpdist_design_set_method(design, i == 1 ? LPDIST_METHOD_SCREENED : LPDIST_METHOD_VERIFIED));
        assert_ok(lpdist_choice_add_formula(choice, design, costs[i]));
    }
    return choice;
}

static void so_does_a_choice_among_designs(void **state) {
    lpdist_choice *alone = choice_of_three(), *shared = choice_of_three();
    assert_ok(lpdist_choice_run(alone));
    lpdist_search *next;
    lpdist_status status;
    while ((status = lpdist_choice_next(shared, &next, NULL, NULL)) == LPDIST_OK && next)
        assert_ok(lpdist_mpi_run(next, MPI_COMM_WORLD));
    assert_ok(status);
    for (int32_t i = 0; i < 3; i++) {
        lpdist_result *ours, *theirs;
        assert_ok(lpdist_choice_result(shared, i, &ours) | lpdist_choice_result(alone, i, &theirs));
        assert_int_equal(fingerprint(ours), fingerprint(theirs));
        assert_near(lpdist_result_value(ours, LPDIST_FIELD_BEST), i == 1, 0);
        lpdist_result_free(ours);
        lpdist_result_free(theirs);
    }
    lpdist_choice_free(alone);
    lpdist_choice_free(shared);
}

static void an_exact_answer_needs_no_work(void **state) {
    lpdist_design_free(design);
    design = design_from("mean sd=2");
    assert_ok(lpdist_design_set_length(design, 1) | lpdist_design_set_probability(design, 0.8));
    assert_ok(solve());
    assert_int_equal(lpdist_result_n(result), 73);
}

static void any_communicator_serves(void **state) {
    MPI_Comm part;
    MPI_Comm_split(MPI_COMM_WORLD, rank == 0, -rank, &part);
    assert_ok(lpdist_design_set_seed(design, rank == 0));
    assert_ok(lpdist_mpi_solve(design, part, &result));
    assert_int_equal(fingerprint(result), solved(design));
    MPI_Comm_free(&part);
}

static void one_thread_means_the_calling_thread(void **state) {
    int calls = 0;
    assert_ok(solve());
    assert_int_equal(plot.calls_off_main, 0);
    assert_int_equal(plot.calls > 0, rank > 0);
    MPI_Allreduce(&(int){plot.calls}, &calls, 1, MPI_INT, MPI_SUM, MPI_COMM_WORLD);
    assert_int_equal(calls, lpdist_result_value(result, LPDIST_FIELD_REPETITIONS));
}

static void a_slow_rank_gets_less_work(void **state) {
    assert_ok(lpdist_design_set_threads(design, 2) | lpdist_design_set_method(design, LPDIST_METHOD_GRID) |
              lpdist_design_set_min_n(design, 90) | lpdist_design_set_max_n(design, 90) |
              lpdist_design_set_repetitions(design, 600));
    plot.slow_below = INT64_MAX;
    for (plot.slow_rank = 0; plot.slow_rank < 2; plot.slow_rank++) {
        plot.calls = 0;
        assert_ok(solve());
        /* It is twenty times slower, and an equal share would be 600 / ranks. */
        assert_in_range(plot.calls, 1, rank == plot.slow_rank ? 300 / ranks : 600);
    }
}

static void a_failure_on_one_rank_ends_all_with_its_message(void **state) {
    assert_ok(lpdist_design_set_threads(design, 2));
    assert_ok(lpdist_search_new(design, &search));
    for (plot.failing_rank = 2; plot.failing_rank >= 0; plot.failing_rank -= 2) {
        assert_int_equal(run(), LPDIST_ERR_CALLBACK);
        assert_contains(lpdist_result_message(result), "the chain did not mix");
        assert_contains(lpdist_search_message(search), plot.failing_rank ? "on rank 2" : "on rank 0");
    }
    assert_ok(run());
    assert_int_equal(fingerprint(result), solved(design));
}

static void the_first_failure_is_reported(void **state) {
    plot.fail_from = plot.slow_below = 5; /* later chunks fail sooner */
    plot.slow_rank = 1;
    assert_int_equal(solve(), LPDIST_ERR_CALLBACK);
    assert_contains(lpdist_result_message(result), "repetition 5 ");
}

static void designs_that_differ_are_refused(void **state) {
    for (int change = 0; change < 6; change++) {
        end(NULL);
        begin(NULL);
        if (rank == 1 && change == 0) lpdist_design_set_seed(design, 2);
        if (rank == 1 && change == 1) lpdist_design_set_label(design, "another model");
        if (rank == 1 && change == 2) lpdist_design_set_dropout(design, 0.1);
        if (rank == 1 && change == 3) lpdist_design_set_max_repetitions(design, 500);
        if (rank == 1 && change == 4) lpdist_design_set_threads(design, -1);
        if (rank == 1 && change == 5) lpdist_design_free(design), design = NULL;
        assert_int_equal(solve(), LPDIST_ERR_INVALID);
        assert_contains(lpdist_result_message(result), "rank 1");
        assert_int_equal(plot.calls, 0);
    }
}

static void bad_arguments_are_refused(void **state) {
    assert_ok(lpdist_search_new(design, &search));
    assert_int_equal(lpdist_mpi_run(rank == 1 ? NULL : search, MPI_COMM_WORLD), LPDIST_ERR_INVALID);
    assert_int_equal(lpdist_mpi_run(search, MPI_COMM_NULL), LPDIST_ERR_INVALID);
    assert_int_equal(lpdist_mpi_solve(design, MPI_COMM_WORLD, rank == 1 ? NULL : &result), LPDIST_ERR_INVALID);
    assert_int_equal(plot.calls, 0);
}

static void a_core_of_another_release_is_refused(void **state) {
    assert_ok(lpdist_search_new(design, &search));
    struct lpd_core other = {"99.0.0", search->core->result_new, search->core->settle};
    if (rank == 2) search->core = &other;
    assert_int_equal(run(), LPDIST_ERR_STATE);
    assert_contains(lpdist_search_message(search), "on rank 2, liblpdist-mpi");
}

static char checkpoint[1 << 16];
static size_t checkpoint_size;

static lpdist_status save_and_stop(int64_t done, int64_t expected, void *user) {
    assert_true(rank == 0 && pthread_equal(pthread_self(), main_thread));
    if (done < 200 || checkpoint_size) return LPDIST_OK;
    assert_ok(lpdist_search_save(search, checkpoint, sizeof checkpoint, &checkpoint_size));
    return LPDIST_STOPPED;
}

static void rank_0_stops_saves_and_resumes(void **state) {
    uint64_t unbroken = solved(design);
    plot.slow_below = 500;
    assert_ok(lpdist_design_set_threads(design, 2) | lpdist_design_set_progress(design, save_and_stop, NULL));
    assert_ok(lpdist_search_new(design, &search));
    assert_int_equal(run(), LPDIST_STOPPED);
    assert_true(lpdist_result_value(result, LPDIST_FIELD_REPETITIONS) >= 100);

    plot.slow_below = 0;
    assert_ok(run());
    assert_int_equal(fingerprint(result), unbroken);

    lpdist_search_free(search);
    assert_ok(lpdist_search_new(design, &search));
    if (rank == 0) assert_ok(lpdist_search_load(search, checkpoint, checkpoint_size));
    assert_ok(run());
    assert_int_equal(fingerprint(result), unbroken);
}

static void a_screened_run_stops_and_resumes_likewise(void **state) {
    checkpoint_size = 0;
    assert_ok(lpdist_design_set_method(design, LPDIST_METHOD_SCREENED));
    rank_0_stops_saves_and_resumes(state);
}

static void limits_stop_every_rank(void **state) {
    assert_ok(lpdist_design_set_max_repetitions(design, 300));
    assert_int_equal(solve(), LPDIST_STOPPED);
    plot.slow_below = INT64_MAX;
    assert_ok(lpdist_design_set_max_repetitions(design, 30000) | lpdist_design_set_max_seconds(design, 0.1));
    assert_int_equal(solve(), LPDIST_STOPPED);
}

static void any_rank_may_run_out_of_memory_or_threads(void **state) {
    assert_ok(lpdist_design_set_repetitions(design, 200) | lpdist_design_set_threads(design, 2));
    uint64_t usual = solved(design);
    for (int trial = 0; trial < 4; trial++) {
        enum fault kind = trial / 2 ? FAULT_THREAD : FAULT_ALLOCATION;
        int victim = trial % 2, errors = 0;
        for (long call = 0, reached = 1; reached; call++) {
            long held = resources_held();
            inject(rank == victim ? kind : FAULT_NONE, call, call);
            lpdist_status status = lpdist_mpi_solve(design, MPI_COMM_WORLD, &result);
            reached = calls_seen() > call;
            inject(FAULT_NONE, 0, 0);
            assert_same_everywhere(&status, sizeof status);
            assert_true(status ? status == LPDIST_ERR_NOMEM : fingerprint(result) == usual);
            errors += status != LPDIST_OK;
            lpdist_result_free(result);
            result = NULL;
            assert_int_equal(resources_held(), held);
            MPI_Bcast(&reached, 1, MPI_LONG, victim, MPI_COMM_WORLD);
        }
        assert_int_equal(errors > 0, kind == FAULT_ALLOCATION);
    }
}

static lpdist_status without_mpi(void) {
    begin(NULL);
    lpdist_status status = lpdist_mpi_solve(design, MPI_COMM_WORLD, &result);
    if (!strstr(lpdist_result_message(result), "MPI")) status = LPDIST_OK;
    end(NULL);
    return status;
}

#define TEST(name) cmocka_unit_test_setup_teardown(name, begin, end)

int main(int argc, char **argv) {
    const struct CMUnitTest tests[] = {
        TEST(every_method_gives_the_bits_of_one_thread),
        TEST(so_does_screening_with_a_learned_or_a_given_proxy),
        TEST(so_do_conditions_and_their_own_probabilities),
        TEST(so_does_a_choice_among_designs),
        TEST(an_exact_answer_needs_no_work),
        TEST(any_communicator_serves),
        TEST(one_thread_means_the_calling_thread),
        TEST(a_slow_rank_gets_less_work),
        TEST(a_failure_on_one_rank_ends_all_with_its_message),
        TEST(the_first_failure_is_reported),
        TEST(designs_that_differ_are_refused),
        TEST(bad_arguments_are_refused),
        TEST(a_core_of_another_release_is_refused),
        TEST(rank_0_stops_saves_and_resumes),
        TEST(a_screened_run_stops_and_resumes_likewise),
        TEST(limits_stop_every_rank),
        TEST(any_rank_may_run_out_of_memory_or_threads),
    };
    int provided, failures = without_mpi() != LPDIST_ERR_STATE;
    setenv("CMOCKA_TEST_ABORT", "1", 1);
    main_thread = pthread_self();
    MPI_Init_thread(&argc, &argv, MPI_THREAD_FUNNELED, &provided);
    MPI_Comm_rank(MPI_COMM_WORLD, &rank);
    MPI_Comm_size(MPI_COMM_WORLD, &ranks);
    failures += cmocka_run_group_tests(tests, NULL, NULL);
    MPI_Finalize();
    return failures + (without_mpi() != LPDIST_ERR_STATE);
}
