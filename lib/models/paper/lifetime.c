#include "models/paper/lifetime.h"

#include "models/paper/order.h"
#include "models/paper/paper.h"
#include "numeric/moments.h"

#define TIED 1.5e-8

static lpdist_status check_columns(lpdist_rep *rep, const double *time, const double *event, const double *arm) {
    int64_t n = lpdist_rep_rows(rep);
    for (int64_t i = 0; i < n; i++)
        if (time[i] < 0) return lpdist_rep_fail(rep, "the column time may not be negative");
    if (!lpd_all_binary(event, n))
        return lpdist_rep_fail(rep, "the column event must be 1 for a failure and 0 for a censored time");
    if (arm && !lpd_all_binary(arm, n))
        return lpdist_rep_fail(rep, "the column arm must be 0 for the control arm and 1 for the other");
    return LPDIST_OK;
}

lpdist_status lpd_life_table(lpdist_rep *rep, struct lpd_life_table *table) {
    const double *time = lpdist_rep_column(rep, 0), *event = lpdist_rep_column(rep, 1);
    const double *arm = lpdist_rep_column(rep, 2);
    lpdist_status status = check_columns(rep, time, event, arm);
    if (status != LPDIST_OK) return status;

    int64_t n = lpdist_rep_rows(rep);
    const int32_t *order = lpd_order(rep, time, n);
    struct lpd_risk_set *sets = lpdist_rep_scratch(rep, (size_t)n * sizeof *sets);
    if (!order || !sets) return LPDIST_ERR_NOMEM;

    int32_t treated = arm ? (int32_t)lpd_sum(arm, n) : 0;
    *table = (struct lpd_life_table){.sets = sets};
    for (int64_t i = 0; i < n;) {
        double now = time[order[i]], end = now + now * TIED;
        int32_t at_risk = (int32_t)(n - i), treated_at_risk = treated, events = 0, treated_events = 0;
        do {
            int32_t failed = (int32_t)event[order[i]], is_treated = arm ? (int32_t)arm[order[i]] : 0;
            events += failed;
            treated_events += failed & is_treated;
            treated -= is_treated;
        } while (++i < n && time[order[i]] <= end);
        /* Written always and kept if there was an event, since a branch on that cannot be predicted. */
        sets[table->count] = (struct lpd_risk_set){
            now, {at_risk - treated_at_risk, treated_at_risk}, {events - treated_events, treated_events}};
        table->count += events > 0;
        table->events += events;
        table->last_time = now;
    }
    return LPDIST_OK;
}

void lpd_fill_weibull(lpdist_rng *rng, double *out, int64_t count, double median, double shape, double hazard_ratio) {
    lpdist_rng_fill_exponential(rng, out, count, M_LN2 * hazard_ratio);
    if (shape != 1)
        for (int64_t i = 0; i < count; i++) out[i] = pow(out[i], 1 / shape);
    for (int64_t i = 0; i < count; i++) out[i] *= median;
}

void lpd_censor(double *time, double *censoring, int64_t count) {
    for (int64_t i = 0; i < count; i++) {
        double failure = time[i], end = censoring[i];
        time[i] = failure < end ? failure : end;
        censoring[i] = failure <= end ? 1.0 : 0.0;
    }
}
