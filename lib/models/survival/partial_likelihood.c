#include "models/survival/partial_likelihood.h"

#include "models/shared/sample.h"

enum { RUN = 16 }; /* factors that can be multiplied before a log is taken: each is between 1e-18 and 1e18 */

lpdist_status lpd_partial_likelihood(lpdist_rep *rep, struct lpd_partial_likelihood *likelihood) {
    struct lpd_life_table table;
    lpdist_status status = lpd_life_table(rep, true, &table);
    if (status != LPDIST_OK) return status;
    double *odds = lpd_scratch_doubles(rep, table.events + 1);
    if (!odds) return LPDIST_ERR_NOMEM;

    int64_t count = 0, treated = 0;
    for (const struct lpd_risk_set *set = table.sets; set < table.sets + table.count; set++) {
        if (set->at_risk[0] == 0 || set->at_risk[1] == 0) break;
        /* Efron's rule: tied events leave the risk set in equal parts. */
        int64_t tied = set->events[0] + set->events[1];
        for (int64_t k = 0; k < tied; k++)
            odds[count++] = (double)(tied * set->at_risk[1] - k * set->events[1]) /
                            (double)(tied * set->at_risk[0] - k * set->events[0]);
        treated += set->events[1];
    }
    *likelihood = (struct lpd_partial_likelihood){odds, count, treated, 0, 0};
    return LPDIST_OK;
}

struct lpd_log_density lpd_partial_likelihood_at(const struct lpd_partial_likelihood *likelihood, double beta) {
    /* The arms' hazards, scaled so that neither overflows. */
    double hazard[2] = {beta > 0 ? exp(-beta) : 1, beta > 0 ? 1 : exp(beta)};
    double logs = 0, expected[2] = {0, 0}, information = 0;
    for (int64_t start = 0; start < likelihood->count; start += RUN) {
        int64_t end = start + RUN < likelihood->count ? start + RUN : likelihood->count;
        double product = 1;
        for (int64_t j = start; j < end; j++) {
            double weight = likelihood->odds[j] * hazard[1], total = hazard[0] + weight, share = 1 / total;
            product *= total;
            expected[0] += hazard[0] * share;
            expected[1] += weight * share;
            information += hazard[0] * share * (weight * share);
        }
        logs += log(product);
    }
    /* Observed less expected events in arm 1, from whichever arm expects few, so that nothing cancels far out. */
    double treated = (double)likelihood->treated, controls = (double)likelihood->count - treated;
    double score = beta > 0 ? expected[0] - controls : treated - expected[1];
    double precision = likelihood->prior_precision, offset = beta - likelihood->prior_mean;
    double value = (beta > 0 ? -controls : treated) * beta - logs - precision * offset * offset / 2;
    return (struct lpd_log_density){beta, value, score - precision * offset, information + precision};
}

/* Newton's method. The information changes by a factor of at most e^step, so short steps cannot go astray; longer
 * ones are allowed as the search moves out, and one that leaves the bracket gives way to bisection. */
struct lpd_log_density lpd_partial_likelihood_peak(const struct lpd_partial_likelihood *likelihood) {
    const struct lpd_log_density none = {NAN, NAN, NAN, NAN};
    bool one_sided = likelihood->treated == 0 || likelihood->treated == likelihood->count;
    if (one_sided && likelihood->prior_precision == 0) return none;

    double beta = 0, low = -INFINITY, high = INFINITY;
    for (int iteration = 0; iteration < 200; iteration++) {
        struct lpd_log_density here = lpd_partial_likelihood_at(likelihood, beta);
        double step = here.slope / here.curvature, longest = 1 + fabs(beta);
        if (fabs(step) <= 1e-11 * longest) {
            here.at += step;
            return here;
        }
        *(step > 0 ? &low : &high) = beta;
        beta += fmax(-longest, fmin(step, longest));
        if (!(low < beta && beta < high)) beta = (low + high) / 2;
    }
    return none;
}
