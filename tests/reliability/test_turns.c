/* Ask, tell, run and load, called out of turn. */
#include "reliability.h"

#include <time.h>

#define assert_refused(call) assert_in_set(call, ((uintmax_t[]){LPDIST_ERR_INVALID, LPDIST_ERR_STATE}), 2)

static struct {
    lpdist_design *design;
    lpdist_search *search;
    lpdist_runner *runner;
    uint64_t answer;
    int interruptions;
} the;

static const double ones[] = {1, 1, 1};

/* While a run is under way, its handles may be read but not changed. */
static lpdist_status interrupt(int64_t done, int64_t expected, void *user) {
    int64_t n, first, count;
    size_t size;
    if (!the.search) return LPDIST_OK;
    the.interruptions++;
    bool behaves = lpdist_search_ask(the.search, &n, &first, &count) == LPDIST_OK &&
                   lpdist_search_save(the.search, NULL, 0, &size) == LPDIST_OK &&
                   lpdist_search_tell(the.search, first, 1, ones, NULL, NULL) == LPDIST_ERR_STATE &&
                   lpdist_search_run(the.search) == LPDIST_ERR_STATE &&
                   lpdist_search_load(the.search, ones, sizeof ones) == LPDIST_ERR_STATE;
    return behaves ? LPDIST_OK : LPDIST_STOPPED;
}

static lpdist_status dawdle(lpdist_rep *rep, void *user) {
    if (the.search && lpdist_rep_number(rep) == 3) nanosleep(&(struct timespec){.tv_nsec = 80000000}, NULL);
    double length;
    if (lpdist_rep_replay(rep, 5, 0) != LPDIST_ERR_STATE || lpdist_rep_analyse(rep, ones, 3, 1) != LPDIST_ERR_STATE ||
        (the.runner && lpdist_runner_run(the.runner, 5, 0, 1, &length, NULL, NULL) != LPDIST_ERR_STATE))
        return LPDIST_ERR_CALLBACK;
    lpdist_rep_free(rep);
    return normal_sample(rep, NULL);
}

static int begin(void **state) {
    memset(&the, 0, sizeof the);
    if (callback_design(normal_sample, t_interval, NULL, &the.design)) return -1;
    the.answer = solved(the.design);
    return lpdist_search_new(the.design, &the.search) || lpdist_runner_new(the.design, &the.runner);
}

static int end(void **state) {
    lpdist_runner_free(the.runner);
    lpdist_search_free(the.search);
    lpdist_design_free(the.design);
    return 0;
}

static void assert_usual_answer(void) {
    lpdist_result *result = NULL;
    assert_ok(lpdist_search_result(the.search, &result));
    assert_int_equal(fingerprint(result), the.answer);
    lpdist_result_free(result);
}

static void tell_nonsense(int64_t first, int64_t count) {
    static const int64_t absurd[] = {INT64_MIN, -1, INT64_C(1) << 40, INT64_MAX};
    for (int i = 0; i < 4; i++) {
        assert_refused(lpdist_search_tell(the.search, absurd[i], 1, ones, NULL, NULL));
        assert_refused(lpdist_search_tell(the.search, first, absurd[i], ones, NULL, NULL));
        assert_refused(lpdist_search_tell(the.search, absurd[i], absurd[i], ones, NULL, NULL));
        assert_refused(lpdist_runner_run(the.runner, absurd[i], 0, 1, (double[1]){0}, NULL, NULL));
        assert_refused(lpdist_runner_run(the.runner, 5, 0, absurd[i], (double[1]){0}, NULL, NULL));
    }
    assert_refused(lpdist_runner_run(the.runner, 5, INT64_MAX, 1, (double[1]){0}, NULL, NULL));
    assert_refused(lpdist_runner_run(the.runner, 5, 0, 1, NULL, NULL, NULL));
    assert_refused(lpdist_search_tell(the.search, first - 1, 2, ones, NULL, NULL));
    assert_refused(lpdist_search_tell(the.search, first + count, 1, ones, NULL, NULL));
    assert_refused(lpdist_search_tell(the.search, first, 1, NULL, NULL, NULL));
    assert_refused(lpdist_search_tell(the.search, first, 1, (double[]){-INFINITY}, NULL, NULL));
    assert_refused(lpdist_search_tell(the.search, first, 1, ones, (double[]){0.5}, NULL));
    assert_true(*lpdist_search_message(the.search));
    assert_refused(lpdist_search_save(the.search, NULL, 0, NULL));
    assert_refused(lpdist_search_save(the.search, (char[1]){0}, 1, &(size_t){0}));
    assert_refused(lpdist_search_load(the.search, NULL, 100));
    assert_true(lpdist_search_load(the.search, ones, 0) != LPDIST_OK);
    assert_refused(lpdist_search_result(the.search, NULL));
}

static void what_is_told_out_of_turn_is_not_taken(void **state) {
    double lengths[64], covered[64];
    for (int64_t n, first, count;;) {
        assert_ok(lpdist_search_ask(the.search, &n, &first, &count));
        tell_nonsense(first, count);
        if (count == 0) break;
        count = count < 64 ? count : 64;
        assert_ok(lpdist_runner_run(the.runner, n, first, count, lengths, covered, NULL));
        assert_ok(lpdist_search_tell(the.search, first, count, lengths, covered, NULL));
        assert_int_equal(lpdist_search_tell(the.search, first, count, lengths, covered, NULL), LPDIST_ERR_STATE);
    }
    assert_usual_answer();
    assert_ok(lpdist_search_run(the.search));
    assert_usual_answer();
}

static void callbacks_cannot_disturb_their_own_run(void **state) {
    end(NULL);
    assert_ok(callback_design(dawdle, t_interval, NULL, &the.design));
    assert_ok(lpdist_runner_new(the.design, &the.runner));
    the.search = NULL;
    assert_ok(lpdist_runner_run(the.runner, 5, 0, 1, (double[1]){0}, NULL, NULL));
    lpdist_runner_free(the.runner);
    the.runner = NULL;

    assert_ok(lpdist_design_set_progress(the.design, interrupt, NULL));
    assert_ok(lpdist_search_new(the.design, &the.search));
    assert_ok(lpdist_search_run(the.search));
    assert_true(the.interruptions > 0);
    assert_usual_answer();
}

int test_turns(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test_setup_teardown(what_is_told_out_of_turn_is_not_taken, begin, end),
        cmocka_unit_test_setup_teardown(callbacks_cannot_disturb_their_own_run, begin, end),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
