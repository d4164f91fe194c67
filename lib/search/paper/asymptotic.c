/* The asymptotic method: the paper's Corollary 1, and its extension to a normal mixture. */
#include "numeric/root.h"
#include "search/curve.h"
#include "search/paper/mixture.h"

#include <math.h>

/* sqrt(n) times the mean length. */
static double mean_scale(const struct lpd_mixture *mixture) {
    double mean = 0;
    for (int64_t i = 0; i < mixture->count; i++) mean += mixture->component[i].lambda / mixture->count;
    return mixture->z * mean;
}

static double curve(const struct lpd_plan *plan, const struct lpd_answer *answer, int64_t n) {
    return answer->curve ? lpd_mixture_curve(answer->curve, answer->value[LPDIST_FIELD_LENGTH], (double)n) : NAN;
}

struct goal {
    const struct lpd_plan *plan;
    const struct lpd_mixture *mixture;
};

static double surplus(double log_length, void *context) {
    const struct goal *goal = context;
    return lpd_mixture_curve(goal->mixture, exp(log_length), (double)goal->plan->n) - goal->plan->target.probability;
}

static double find_length(const struct lpd_plan *plan, const struct lpd_mixture *mixture) {
    double mean = mean_scale(mixture) / sqrt((double)plan->n);
    if (plan->target.criterion == LPDIST_CRITERION_MEAN_LENGTH) return mean;
    /* A hair longer than the root, so that it passes where tau = 0 makes the curve a step. */
    return exp(lpd_root(surplus, &(struct goal){plan, mixture}, log(mean) - 50, log(mean) + 50, 1e-13) + 1e-12);
}

static int64_t find_n(const struct lpd_plan *plan, const struct lpd_answer *answer) {
    if (plan->target.criterion != LPDIST_CRITERION_MEAN_LENGTH)
        return lpd_curve_crossing(&lpd_asymptotic_method, plan, answer, plan->target.probability, 1);
    double n = pow(mean_scale(answer->curve) / plan->target.length, 2);
    return lpd_rank_from(&plan->sizes, n) <= plan->sizes.last ? lpd_allowed_size(&plan->sizes, n) : 0;
}

static lpdist_status step(const struct lpd_plan *plan, const struct lpd_ledger *ledger, struct lpd_answer *answer,
                          struct lpd_request *request) {
    struct lpd_mixture *mixture;
    lpdist_status status = lpd_mixture_new(plan, ledger, &mixture, request, &answer->message);
    if (!mixture) return status;
    answer->curve = mixture;

    double *value = answer->value, *length = &value[LPDIST_FIELD_LENGTH];
    if (plan->unknown == LPD_FIND_LENGTH) *length = find_length(plan, mixture);
    if (!(*length > 0 && isfinite(*length)))
        return lpd_fail(&answer->message, LPDIST_ERR_UNSUPPORTED,
                        "the normal approximation gives no length at this n: use the verified method");
    lpd_mixture_moments(mixture, *length, &value[LPDIST_FIELD_MU], &value[LPDIST_FIELD_SIGMA]);
    int64_t n = plan->unknown == LPD_FIND_N ? find_n(plan, answer) : plan->n;
    if (n == 0) return lpd_refuse_size(plan, value[LPDIST_FIELD_MU], &answer->message);
    value[LPDIST_FIELD_N] = (double)n;
    value[LPDIST_FIELD_PROBABILITY] = curve(plan, answer, n);
    lpd_warn(answer, LPDIST_WARN_UNCHECKED,
             "this is a large-sample approximation%s, which ignores analysis priors and skew; the verified method "
             "checks its answer by simulation",
             plan->components ? "" : " from a small pilot simulation");
    return LPDIST_OK;
}

const struct lpd_method lpd_asymptotic_method = {step, curve};
