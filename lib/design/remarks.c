/* What a design says by itself, before any search. */
#include "design/design.h"

#include "search/answer.h"

#include <math.h>

/* No interval for a share is longer than 1, so such a length was meant in percent. */
static void warn_of_percent(const lpdist_design *design, const struct lpd_target *target, struct lpd_answer *remarks) {
    const struct lpd_measure *measure = &lpd_measures[target->measure];
    if (lpd_described(design->analysis.process)->quantity.domain != LPD_SHARE || measure->relative || measure->quotient)
        return;
    for (const struct lpd_condition *given = design->condition; given < design->condition + design->conditions; given++)
        if (given->value > 1 && given->value <= 100)
            lpd_warn(remarks, LPDIST_WARN_LIKELY_SLIP,
                     "%s %g is %g%% of a share, which lies between 0 and 1; for %g percentage points write %g%% or %g",
                     lpdist_condition_name(given->kind), given->value, 100 * given->value, given->value, given->value,
                     given->value / 100);
}

void lpd_design_remarks(const lpdist_design *design, struct lpd_answer *remarks) {
    *remarks = (struct lpd_answer){0};
    for (int i = 0; i < LPD_FIELDS; i++) remarks->value[i] = NAN;
    struct lpd_target target;
    if (lpd_design_target(design, &target, &remarks->message)) return;
    warn_of_percent(design, &target, remarks);
}
