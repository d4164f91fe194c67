#include "search/search.h"

#include "search/conditions.h"
#include "search/enrolment.h"

#include "question/criterion.h"

#include <inttypes.h>
#include <math.h>
#include <stdlib.h>

/* In random draws: some hours of one core. */
#define MOST_WORK 5e12

const struct lpd_method *lpd_method_of(const struct lpd_plan *plan) {
    if (plan->method == LPDIST_METHOD_EXACT) return &lpd_exact_method;
    if (plan->method == LPDIST_METHOD_ASYMPTOTIC) return &lpd_asymptotic_method;
    if (plan->unknown != LPD_FIND_N) return &lpd_fixed_n_method;
    if (plan->method == LPDIST_METHOD_TWO_POINT) return &lpd_two_point_method;
    return plan->method == LPDIST_METHOD_GRID ? &lpd_grid_method : &lpd_verified_method;
}

bool lpd_keeps_lambda(const struct lpd_plan *plan) {
    return plan->method != LPDIST_METHOD_VERIFIED && plan->method != LPDIST_METHOD_SCREENED;
}

static void clear(struct lpd_answer *answer) {
    free(answer->curve);
    free(answer->shortfalls);
    answer->curve = NULL;
    answer->shortfalls = NULL;
    answer->draw = NULL;
    for (int i = 0; i < LPD_FIELDS; i++) answer->value[i] = NAN;
    for (int i = 0; i < LPD_WARNINGS; i++) answer->warning[i].text[0] = '\0';
}

void lpd_search_init(struct lpd_search *search, lpdist_status status) {
    *search = (struct lpd_search){.status = status};
    clear(&search->answer);
}

void lpd_search_release(struct lpd_search *search) {
    lpd_ledger_free(&search->ledger);
    clear(&search->answer);
}

static lpdist_status consult(struct lpd_search *search, struct lpd_request *request) {
    const struct lpd_plan *plan = &search->plan;
    struct lpd_answer *answer = &search->answer;
    clear(answer);
    answer->message.text[0] = '\0';
    answer->value[LPDIST_FIELD_LENGTH] = plan->target.length;
    if (plan->n) answer->value[LPDIST_FIELD_N] = (double)plan->n;
    *request = (struct lpd_request){0};
    return lpd_review_conditions(search, lpd_method_of(plan)->step(plan, &search->ledger, answer, request));
}

static lpdist_status open_batch(struct lpd_search *search, const struct lpd_request *request) {
    const struct lpd_plan *plan = &search->plan;
    struct lpd_message *message = &search->answer.message;
    double repetitions = fmin((double)(request->count + request->to_come), (double)plan->max_repetitions);
    double work = plan->unit_cost * request->n * repetitions;
    if (work > MOST_WORK)
        return lpd_fail(message, LPDIST_ERR_LIMIT,
                        "%.0f repetitions at n = %" PRId64 "%s would take some %.0e random draws, past the limit of "
                        "%.0e: ask for less, or set a time limit to run it all the same",
                        repetitions, request->n, plan->n ? "" : " or so", work, MOST_WORK);
    unsigned extras = lpd_keeps_lambda(plan) ? LPD_KEEPS_LAMBDA : 0;
    if (plan->target.conditions) extras |= LPD_KEEPS_MET;
    if (!lpd_ledger_open(&search->ledger, request->n, request->count, request->stage, extras))
        return lpd_out_of_memory(message);
    return LPDIST_OK;
}

static void end(struct lpd_search *search, lpdist_status status) {
    struct lpd_answer *answer = &search->answer;
    bool answered = status == LPDIST_OK || status == LPDIST_STOPPED;
    if (answered && answer->draw && answer->draw(&search->ledger, answer)) status = LPDIST_ERR_NOMEM;
    if (status != LPDIST_OK && status != LPDIST_STOPPED) clear(answer);
    search->status = status;
    search->expected = search->ledger.spent;
    lpd_annotate(&search->plan, &search->ledger, answer);
    if (lpd_add_enrolment(&search->plan, answer) || lpd_add_conditions(search)) {
        search->status = LPDIST_ERR_NOMEM;
        clear(answer);
    }
}

void lpd_search_advance(struct lpd_search *search) {
    struct lpd_ledger *ledger = &search->ledger;
    struct lpd_request request;
    lpdist_status status = consult(search, &request);
    /* A batch that a checkpoint left open is finished, whatever this release would have asked for. */
    bool wants_batch = !ledger->open.count && !status && request.count;
    /* With a full ledger the search stays stopped, and its result is the best answer so far. */
    bool stalled = wants_batch && ledger->batches == LPD_MAX_BATCHES;
    if (wants_batch && !stalled) status = open_batch(search, &request);
    search->status = LPDIST_STOPPED;
    search->expected = ledger->spent + ledger->open.count + request.to_come;
    if (search->expected > search->plan.max_repetitions) search->expected = search->plan.max_repetitions;
    if (!ledger->open.count && !stalled) end(search, status);
}

lpdist_status lpd_search_snapshot(const struct lpd_search *search, struct lpd_search *copy) {
    lpd_search_init(copy, LPDIST_STOPPED);
    copy->plan = search->plan;
    struct lpd_request request;
    bool copied = lpd_ledger_copy(&copy->ledger, &search->ledger, &search->plan.target);
    lpdist_status status = copied ? consult(copy, &request) : lpd_out_of_memory(&copy->answer.message);
    /* A refusal that rests on part of a batch is no verdict, and a given n alone is no answer. */
    if (status || (copy->plan.n && isnan(copy->answer.value[LPDIST_FIELD_PROBABILITY]))) clear(&copy->answer);
    end(copy, status == LPDIST_ERR_NOMEM ? status : LPDIST_STOPPED);
    return copy->status;
}

/* The part of the open batch that the limit on repetitions allows. */
static int64_t allowed(const struct lpd_search *search) {
    const struct lpd_batch *open = &search->ledger.open;
    int64_t left = search->plan.max_repetitions - open->first;
    return search->status != LPDIST_STOPPED || left < 0 ? 0 : left < open->count ? left : open->count;
}

void lpd_search_ask(const struct lpd_search *search, int64_t *n, int64_t *first, int64_t *count) {
    const struct lpd_batch *open = &search->ledger.open;
    int64_t limit = allowed(search), stop = open->told == open->leading ? limit : open->leading;
    while (stop < limit && open->mark[stop] == LPD_UNTOLD) stop++;
    *count = stop > open->leading ? stop - open->leading : 0;
    *n = *count ? open->n : 0;
    *first = *count ? open->first + open->leading : 0;
}

struct lpd_round lpd_search_round(const struct lpd_search *search, int64_t *numbers, int64_t capacity) {
    const struct lpd_batch *open = &search->ledger.open;
    struct lpd_round round = {LPDIST_TASK_ANALYSIS, open->n};
    int64_t limit = allowed(search);
    for (int64_t i = open->leading; i < limit; i++) {
        if (open->mark[i] != LPD_UNTOLD) continue;
        if (round.count < capacity) numbers[round.count] = open->first + i;
        round.count++;
    }
    return round;
}

int64_t lpd_search_size(const struct lpd_search *search) { return search->ledger.open.n; }

void lpd_search_progress(const struct lpd_search *search, int64_t *done, int64_t *expected) {
    *done = search->ledger.spent + search->ledger.open.told;
    *expected = search->expected > *done ? search->expected : *done;
}

lpdist_status lpd_search_check(const struct lpd_search *search, int64_t number, const struct lpd_outcome *outcome,
                               struct lpd_message *message) {
    bool needs_mark = lpd_criterion_of(&search->plan.target)->given_coverage && !isnan(outcome->length);
    if (needs_mark && outcome->mark == LPD_UNJUDGED)
        return lpd_fail(message, LPDIST_ERR_INVALID,
                        "the given-coverage criterion needs to know whether each interval covers the truth, and "
                        "repetition %" PRId64 " does not say: report the truth and the limits",
                        number);
    return LPDIST_OK;
}

lpdist_status lpd_search_awaits(const struct lpd_search *search, lpdist_task task, int64_t number,
                                struct lpd_message *message) {
    const struct lpd_batch *open = &search->ledger.open;
    int64_t limit = allowed(search);
    if (limit == 0) return lpd_fail(message, LPDIST_ERR_STATE, "the search has ended, and asks for nothing more");
    if (task != LPDIST_TASK_ANALYSIS) return lpd_fail(message, LPDIST_ERR_STATE, "the search has asked for analyses");
    if (number < open->first || number - open->first >= limit)
        return lpd_fail(message, LPDIST_ERR_STATE,
                        "the search has asked for repetitions %" PRId64 " to %" PRId64 " only", open->first,
                        open->first + limit - 1);
    if (open->mark[number - open->first] != LPD_UNTOLD)
        return lpd_fail(message, LPDIST_ERR_STATE, "repetition %" PRId64 " was told before", number);
    return LPDIST_OK;
}

lpdist_status lpd_search_tell(struct lpd_search *search, int64_t number, const struct lpd_outcome *outcome,
                              struct lpd_message *message) {
    struct lpd_ledger *ledger = &search->ledger;
    const struct lpd_batch *open = &ledger->open;
    lpdist_status status = lpd_search_awaits(search, LPDIST_TASK_ANALYSIS, number, message);
    if (!status) status = lpd_search_check(search, number, outcome, message);
    if (status) return status;

    lpd_ledger_enter(ledger, number - open->first, *outcome);
    if (open->told < open->count) return LPDIST_OK;
    if (lpd_ledger_close(ledger, &search->plan.target)) lpd_search_advance(search);
    else end(search, lpd_out_of_memory(&search->answer.message));
    return search->status == LPDIST_ERR_NOMEM ? lpd_out_of_memory(message) : LPDIST_OK;
}

lpdist_status lpd_search_tell_look(struct lpd_search *search, int64_t number, const struct lpd_look *look,
                                   struct lpd_message *message) {
    return lpd_search_awaits(search, LPDIST_TASK_PROXY, number, message);
}
