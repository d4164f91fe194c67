#include "models/survival/lifetime.h"

#include "models/shared/sample.h"
#include "models/shared/tagged.h"
#include "numeric/extremes.h"

#define TIED 1.5e-8

enum { FAILED = 1, TREATED = 2 }; /* the bits of a unit's tag */

/* Tags each time, and counts the treated units. */
static lpdist_status read_units(lpdist_rep *rep, bool two_arms, struct lpd_tagged *units, int32_t *treated) {
    const double *time = lpdist_rep_column(rep, 0), *event = lpdist_rep_column(rep, 1),
                 *arm = lpdist_rep_column(rep, 2);
    int64_t n = lpdist_rep_rows(rep);
    int32_t count = 0;
    for (int64_t i = 0; i < n; i++) {
        if (time[i] < 0) return lpdist_rep_fail(rep, "the column time may not be negative");
        if (!lpd_is_binary(event[i]))
            return lpdist_rep_fail(rep, "the column event must be 1 for a failure and 0 for a censored time");
        if (two_arms && !lpd_is_binary(arm[i])) return lpdist_rep_fail(rep, LPD_BAD_ARM);
        int32_t is_treated = two_arms ? (int32_t)arm[i] : 0;
        units[i] = (struct lpd_tagged){time[i], FAILED * (int32_t)event[i] + TREATED * is_treated, 0};
        count += is_treated;
    }
    *treated = count;
    return LPDIST_OK;
}

static struct lpd_life_table tabulate(const struct lpd_tagged *units, int32_t n, int32_t treated,
                                      struct lpd_risk_set *sets) {
    struct lpd_life_table table = {.sets = sets};
    for (int32_t i = 0; i < n;) {
        double now = units[i].value, end = now + now * TIED;
        int32_t at_risk = n - i, treated_at_risk = treated, events = 0, treated_events = 0;
        do {
            events += units[i].tag & FAILED;
            treated_events += units[i].tag == (FAILED | TREATED);
            treated -= units[i].tag >= TREATED;
        } while (++i < n && units[i].value <= end);
        /* Written always and kept if there was an event, since a branch on that cannot be predicted. */
        sets[table.count] = (struct lpd_risk_set){
            now, {at_risk - treated_at_risk, treated_at_risk}, {events - treated_events, treated_events}};
        table.count += events > 0;
        table.events += events;
        table.last_time = now;
    }
    return table;
}

lpdist_status lpd_life_table(lpdist_rep *rep, bool two_arms, struct lpd_life_table *table) {
    int32_t n = (int32_t)lpdist_rep_rows(rep), treated = 0; /* the limit on a sample's memory bounds its rows */
    struct lpd_tagged *units = lpdist_rep_scratch(rep, (size_t)n * sizeof *units);
    struct lpd_risk_set *sets = lpdist_rep_scratch(rep, (size_t)n * sizeof *sets);
    if (!units || !sets) return LPDIST_ERR_NOMEM;
    lpdist_status status = read_units(rep, two_arms, units, &treated);
    if (status != LPDIST_OK) return status;
    const struct lpd_tagged *sorted = lpd_sort_tagged(rep, units, n);
    if (!sorted) return LPDIST_ERR_NOMEM;
    *table = tabulate(sorted, n, treated, sets);
    return LPDIST_OK;
}

void lpd_fill_weibull(lpdist_rng *rng, double *out, int64_t count, double median, double shape, double hazard_ratio) {
    lpdist_rng_fill_exponential(rng, out, count, M_LN2 * hazard_ratio);
    if (shape != 1)
        for (int64_t i = 0; i < count; i++) out[i] = pow(out[i], 1 / shape);
    for (int64_t i = 0; i < count; i++) out[i] *= median;
}

void lpd_fill_censoring(lpdist_rng *rng, double *time, int64_t n, double accrual, double follow_up, double loss_rate) {
    double *censoring = time + n;
    lpdist_rng_fill_uniform(rng, censoring, n);
    for (int64_t i = 0; i < n; i++) censoring[i] = follow_up + accrual * censoring[i];
    if (loss_rate == 0) return;
    double *lost = time;
    lpdist_rng_fill_exponential(rng, lost, n, loss_rate);
    for (int64_t i = 0; i < n; i++) censoring[i] = lpd_smaller(lost[i], censoring[i]);
}

/* Adding 2^52 drops the fraction, and is several times faster than rint. The quotient may overflow. */
static void round_times(double *time, int64_t count, double unit) {
    for (int64_t i = 0; i < count; i++)
        time[i] = lpd_smaller((time[i] / unit + 0x1p52 - 0x1p52) * unit, time[i] + unit);
}

void lpd_observe(double *time, int64_t n, double rounding) {
    double *censoring = time + n;
    if (rounding > 0) round_times(time, 2 * n, rounding);
    for (int64_t i = 0; i < n; i++) {
        double failure = time[i], end = censoring[i];
        time[i] = lpd_smaller(failure, end);
        censoring[i] = time[i] == failure;
    }
}
