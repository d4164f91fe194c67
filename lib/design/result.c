#include "design/result.h"

#include "search/curve.h"

#include <math.h>
#include <stdlib.h>

lpdist_result *lpd_result_new(lpdist_status status, const char *message) {
    lpdist_result *result = malloc(sizeof *result);
    if (!result) return NULL;
    atomic_init(&result->references, 1);
    result->model = NULL;
    lpd_search_init(&result->search, status);
    lpd_fail(&result->search.answer.message, status, "%s", message);
    return result;
}

void lpdist_result_free(lpdist_result *result) {
    if (!result || atomic_fetch_sub(&result->references, 1) > 1) return;
    lpd_search_release(&result->search);
    lpd_release(result->model);
    free(result);
}

lpdist_status lpdist_result_status(const lpdist_result *result) {
    return result ? result->search.status : LPDIST_ERR_NOMEM;
}

const char *lpdist_result_message(const lpdist_result *result) {
    return result ? result->search.answer.message.text : "there is no result; memory may have run out";
}

double lpdist_result_value(const lpdist_result *result, lpdist_field field) {
    return result && (unsigned)field < LPD_FIELDS ? result->search.answer.value[field] : NAN;
}

int64_t lpdist_result_n(const lpdist_result *result) {
    double n = lpdist_result_value(result, LPDIST_FIELD_N);
    return isnan(n) ? 0 : (int64_t)n;
}

lpdist_method lpdist_result_method(const lpdist_result *result) {
    return result ? result->search.plan.method : LPDIST_METHOD_AUTO;
}

lpdist_warning lpdist_result_warning_code(const lpdist_result *result, int32_t index) {
    for (int code = 0; result && index >= 0 && code < LPD_WARNINGS; code++)
        if (result->search.answer.warning[code].text[0] && index-- == 0) return (lpdist_warning)code;
    return LPDIST_WARN_NONE;
}

const char *lpdist_result_warning_text(const lpdist_result *result, int32_t index) {
    lpdist_warning code = lpdist_result_warning_code(result, index);
    return result && code != LPDIST_WARN_NONE ? result->search.answer.warning[code].text : NULL;
}

int32_t lpdist_result_warning_count(const lpdist_result *result) {
    int32_t count = 0;
    while (lpdist_result_warning_code(result, count) != LPDIST_WARN_NONE) count++;
    return count;
}

double lpdist_result_curve(const lpdist_result *result, int64_t n) {
    if (lpdist_result_n(result) == 0 || n < 1 || n > LPD_MAX_N) return NAN;
    const struct lpd_plan *plan = &result->search.plan;
    int64_t n1 = lpd_first_group(plan->sizes.ratio, n);
    if (n1 == 0) return 0;
    return lpd_method_of(plan)->curve(plan, &result->search.answer, n1 + lpd_second_group(plan->sizes.ratio, n1));
}

int64_t lpdist_result_quantile(const lpdist_result *result, double probability) {
    int64_t n = lpdist_result_n(result);
    if (n == 0 || !(probability > 0 && probability < 1)) return 0;
    const struct lpd_plan *plan = &result->search.plan;
    if (plan->unknown == LPD_FIND_N && probability == plan->target.probability) return n;
    return lpd_curve_crossing(lpd_method_of(plan), plan, &result->search.answer, probability, (double)n);
}

const double *lpdist_result_lengths(const lpdist_result *result, int32_t index, int64_t *n, int64_t *first,
                                    int64_t *count) {
    bool exists = result && index >= 0 && index < result->search.ledger.batches;
    struct lpd_batch batch = exists ? result->search.ledger.batch[index] : (struct lpd_batch){0};
    if (n) *n = batch.n;
    if (first) *first = batch.first;
    if (count) *count = batch.count;
    return batch.length;
}
