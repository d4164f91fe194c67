/* The verified method: scout for sizes on both sides of the target, then close in by regression or by counting. */
#include "search/verified/verified.h"

#include "search/curve.h"
#include "search/verified/tuning.h"

#include <math.h>

static const struct lpd_cell *fullest_cell(const struct lpd_ledger *ledger) {
    const struct lpd_cell *fullest = ledger->cell;
    for (int i = 0; i < ledger->cells; i++)
        if (ledger->cell[i].count > fullest->count) fullest = &ledger->cell[i];
    return fullest;
}

static void warn_if_imprecise(const struct lpd_verifier *v) {
    const char *doubt = v->summary->doubt(fullest_cell(v->ledger));
    double share = fmax(IMPRECISE_SHARE, IMPRECISE_UNITS / v->answer->value[LPDIST_FIELD_N]);
    if (doubt) lpd_warn(v->answer, LPDIST_WARN_IMPRECISE, "%s", doubt);
    else if (v->plan->tolerance == 0 && lpd_interval_over_share(v, share) > 1)
        lpd_warn(v->answer, LPDIST_WARN_IMPRECISE,
                 "the Monte Carlo interval reaches more than 10%% from n: use more repetitions, or set a tolerance");
}

/* Counting takes over from regression where the curve is rough, even if lengths are continuous, or where fits fail. */
static void warn_if_rough(const struct lpd_verifier *v) {
    const struct lpd_cell *cell = lpd_ledger_cell(v->ledger, (int64_t)v->answer->value[LPDIST_FIELD_N]);
    if (v->crossing > 0 && !cell->infinite && !lpd_cell_is_constant(cell))
        lpd_warn(v->answer, LPDIST_WARN_SAW_TOOTH,
                 "the LP curve is not smooth near this n, and can be a saw-tooth: a slightly larger n may miss the "
                 "target, and should be checked before it is used");
}

static lpdist_status step(const struct lpd_plan *plan, const struct lpd_ledger *ledger, struct lpd_answer *answer,
                          struct lpd_request *request) {
    struct lpd_verifier v = lpd_verifier_of(plan, ledger, answer, request);
    lpdist_status status = v.summary->check_effort(v.target, (int64_t)v.m, &answer->message);
    if (!status) status = v.summary->check_existence(ledger->cell, ledger->cells, v.target, &answer->message);
    if (!status) status = lpd_scout(&v);
    if (status || v.crossing == ledger->cells) return status;

    bool scouting = lpd_has_request(&v);
    bool may_regress = !scouting && v.crossing > 0 && !lpd_ledger_last(ledger, LPD_STAGE_COUNT);
    bool regressed = may_regress && lpd_regress(&v);
    if (scouting) lpd_answer_with(plan, ledger, &ledger->cell[v.crossing], answer);
    else if (!regressed) lpd_bisect(&v);
    answer->draw = regressed ? lpd_draw_quantiles : lpd_draw_shares;
    if (lpd_has_request(&v)) return LPDIST_OK;

    warn_if_imprecise(&v);
    if (!regressed) warn_if_rough(&v);
    return LPDIST_OK;
}

const struct lpd_method lpd_verified_method = {step, lpd_drawn_curve};
