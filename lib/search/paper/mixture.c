#include "search/paper/mixture.h"

#include "numeric/distribution.h"

#include <inttypes.h>
#include <math.h>
#include <stdlib.h>
#include <string.h>

/* The pilot that follows Theorem 1 takes one large sample and then 100 near the answer. The median of a few is safer
 * than one. */
#define FIRST_N 1000
#define FIRST_COUNT 9
#define FIRST_TRIES 3
#define SECOND_COUNT 100
#define MIXTURE_COUNT 1000
/* A first pilot without a usable median is tried again at a size this many times as large. */
#define RETRY_GROWTH 10.0
/* Lambda and tau are limits, so an answer that is vast can be reached from a pilot of this size. */
#define LARGEST_PILOT_N 1e5
/* A size that equals mu reaches it, however mu was rounded. */
#define ROUNDING 1e-14

/* Equation (4): the length is about this times Lambda / sqrt(n). */
static double length_factor(const struct lpd_target *target) {
    return (lpd_one_sided(target) ? 1 : 2) * lpdist_normal_quantile((1 + lpd_two_sided_level(target)) / 2);
}

static struct lpd_mixture *allocate(const struct lpd_plan *plan, int64_t count) {
    struct lpd_mixture *mixture = malloc(sizeof *mixture + count * sizeof *mixture->component);
    if (mixture) *mixture = (struct lpd_mixture){length_factor(&plan->target), count};
    return mixture;
}

static double quantile_at(const struct lpd_ledger *ledger, const struct lpd_batch *batch, double p) {
    return exp(lpd_cell_log_quantile(lpd_ledger_cell(ledger, batch->n), lpd_logit(p)));
}

static bool lambda_varies(const struct lpd_batch *batch) {
    bool varies = false;
    for (int64_t i = 0; batch->lambda && i < batch->count; i++) {
        if (isnan(batch->lambda[i]) && isfinite(batch->length[i])) return false;
        varies |= batch->lambda[i] < batch->lambda[0] || batch->lambda[i] > batch->lambda[0];
    }
    return varies;
}

static lpdist_status refuse(const struct lpd_batch *batch, struct lpd_message *message) {
    return lpd_fail(message, LPDIST_ERR_UNSUPPORTED,
                    "the pilot simulation cannot estimate Lambda and tau, as too many lengths at n = %" PRId64
                    " are 0 or infinite, or have no interval: give Lambda and tau, or use the verified method",
                    batch->n);
}

/* Each Lambda_r gives a component. The lengths set their common scale, and the common ratio of tau to Lambda. */
static void mix_reported(const struct lpd_batch *batch, struct lpd_mixture *mixture) {
    struct lpd_component *component = mixture->component;
    double root_n = sqrt((double)batch->n);
    double mean = 0;
    double squares = 0;
    int64_t count = 0;
    for (int64_t i = 0; i < batch->count; i++) {
        if (!isfinite(batch->length[i])) continue;
        double ratio = batch->length[i] / batch->lambda[i] * root_n / mixture->z;
        double before = ratio - mean;
        component[count++].lambda = batch->lambda[i];
        mean += before / count;
        squares += before * (ratio - mean);
    }
    double tau = count > 1 ? root_n * sqrt(squares / (count - 1)) : 0;
    for (int64_t i = 0; i < count; i++)
        component[i] = (struct lpd_component){mean * component[i].lambda, tau * component[i].lambda};
    mixture->count = count;
}

/* By equation (6), the lengths have a mean of z Lambda / sqrt(n) and an SD of z tau / n. */
static lpdist_status estimate(const struct lpd_plan *plan, const struct lpd_ledger *ledger,
                              const struct lpd_batch *batch, struct lpd_mixture **mixture,
                              struct lpd_message *message) {
    const struct lpd_cell *cell = lpd_ledger_cell(ledger, batch->n);
    double mean = cell->mean;
    double sd = cell->sd;
    if (cell->infinite) { /* which leaves no moments, but the quartiles of a normal serve as well */
        mean = quantile_at(ledger, batch, 0.5);
        sd = (quantile_at(ledger, batch, 0.75) - quantile_at(ledger, batch, 0.25)) / (2 * lpdist_normal_quantile(0.75));
    }
    if (!(mean > 0 && isfinite(mean) && isfinite(sd))) return refuse(batch, message);

    bool mixed = !cell->infinite && lambda_varies(batch);
    struct lpd_mixture *made = allocate(plan, mixed ? batch->count : 1);
    *mixture = made;
    if (!made) return lpd_out_of_memory(message);
    if (mixed) mix_reported(batch, made);
    else made->component[0] = (struct lpd_component){mean * sqrt((double)cell->n) / made->z, sd * cell->n / made->z};
    return LPDIST_OK;
}

lpdist_status lpd_mixture_new(const struct lpd_plan *plan, const struct lpd_ledger *ledger,
                              struct lpd_mixture **mixture, struct lpd_request *request, struct lpd_message *message) {
    *mixture = NULL;
    if (plan->components) {
        *mixture = allocate(plan, plan->component_count);
        if (!*mixture) return lpd_out_of_memory(message);
        memcpy((*mixture)->component, plan->components, plan->component_count * sizeof *plan->components);
        return LPDIST_OK;
    }
    const struct lpd_batch *first = lpd_ledger_last(ledger, LPD_PILOT_FIRST);
    const struct lpd_batch *second = lpd_ledger_last(ledger, LPD_PILOT_SECOND);
    if (second) return estimate(plan, ledger, second, mixture, message);

    int64_t to_come = plan->method == LPDIST_METHOD_ASYMPTOTIC ? 0 : 2 * plan->repetitions;
    double median = first ? quantile_at(ledger, first, 0.5) : NAN;
    if (first && median > 0 && isfinite(median)) {
        double n = fmin(first->n * pow(median / plan->target.length, 2), LARGEST_PILOT_N);
        *request = (struct lpd_request){plan->n ? plan->n : lpd_allowed_size(&plan->sizes, n),
                                        lambda_varies(first) ? MIXTURE_COUNT : SECOND_COUNT, LPD_PILOT_SECOND, to_come};
        return LPDIST_OK;
    }
    if (first && lpd_ledger_batches(ledger, LPD_PILOT_FIRST) >= FIRST_TRIES) return refuse(first, message);
    *request = (struct lpd_request){lpd_allowed_size(&plan->sizes, first ? RETRY_GROWTH * first->n : FIRST_N),
                                    FIRST_COUNT, LPD_PILOT_FIRST, to_come + SECOND_COUNT};
    return LPDIST_OK;
}

/* Theorem 1: mu = 4 z^2 Lambda^2 / l^2 and sigma = 4 z tau / l. Its 2 z is the z here. */
static double mu_of(const struct lpd_mixture *mixture, int64_t i, double length) {
    double root = mixture->z * (mixture->component[i].lambda / length);
    return root * root;
}

static double sigma_of(const struct lpd_mixture *mixture, int64_t i, double length) {
    return 2 * mixture->z * (mixture->component[i].tau / length);
}

double lpd_mixture_curve(const struct lpd_mixture *mixture, double length, double n) {
    double sum = 0;
    for (int64_t i = 0; i < mixture->count; i++) {
        double mu = mu_of(mixture, i, length);
        double sigma = sigma_of(mixture, i, length);
        sum += sigma > 0 && isfinite(mu) ? lpd_normal_cdf((n - mu) / sigma) : n >= mu * (1 - ROUNDING);
    }
    return sum / mixture->count;
}

void lpd_mixture_moments(const struct lpd_mixture *mixture, double length, double *mu, double *sigma) {
    double mean = 0;
    double variance = 0;
    for (int64_t i = 0; i < mixture->count; i++) mean += mu_of(mixture, i, length) / mixture->count;
    for (int64_t i = 0; i < mixture->count; i++)
        variance += (pow(mu_of(mixture, i, length) - mean, 2) + pow(sigma_of(mixture, i, length), 2)) / mixture->count;
    *mu = mean;
    *sigma = sqrt(variance);
}

static int by_lambda(const void *a, const void *b) {
    double x = ((const struct lpd_component *)a)->lambda;
    double y = ((const struct lpd_component *)b)->lambda;
    return (x > y) - (x < y);
}

double lpd_mixture_median_size(struct lpd_mixture *mixture, double length) {
    qsort(mixture->component, mixture->count, sizeof *mixture->component, by_lambda);
    return mu_of(mixture, mixture->count / 2, length);
}

lpdist_status lpd_refuse_size(const struct lpd_plan *plan, double n, struct lpd_message *message) {
    return lpd_fail(message, LPDIST_ERR_UNREACHABLE,
                    "the target needs about %.3g units, past the largest size allowed, %" PRId64
                    ": raise the largest n, or accept a longer interval",
                    n, lpd_size_at(&plan->sizes, plan->sizes.last));
}
