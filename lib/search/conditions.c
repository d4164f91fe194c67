#include "search/conditions.h"

#include <math.h>

static double exact_curve(const struct lpd_search *search, int condition, int64_t n) {
    struct lpd_plan plan = search->plan;
    struct lpd_answer answer = {0};
    plan.target = lpd_target_with_only(&plan.target, condition);
    answer.value[LPDIST_FIELD_LENGTH] = plan.target.length;
    return lpd_exact_method.curve(&plan, &answer, n);
}

double lpd_condition_curve(const struct lpd_search *search, int condition, int64_t n) {
    return search->plan.method == LPDIST_METHOD_EXACT ? exact_curve(search, condition, n) : NAN;
}
