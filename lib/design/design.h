/* The design handle: two callbacks and the settings, as the user gave them. */
#ifndef LPD_DESIGN_H
#define LPD_DESIGN_H

#include "base/owner.h"
#include "base/text.h"
#include "search/plan.h"

struct lpdist_generator {
    lpdist_generator_fn call;
    struct lpd_owner *owner; /* of the user data */
};

struct lpdist_analysis {
    lpdist_analysis_fn call;
    struct lpd_owner *owner;
};

enum lpd_setting {
    LPD_LENGTH,
    LPD_PROBABILITY,
    LPD_N,
    LPD_LEVEL,
    LPD_CRITERION,
    LPD_MEASURE,
    LPD_SMALLEST_N,
    LPD_LARGEST_N,
    LPD_STEP,
    LPD_RATIO,
    LPD_DROPOUT,
    LPD_METHOD,
    LPD_REPETITIONS,
    LPD_TOLERANCE,
    LPD_MOST_REPETITIONS,
    LPD_MOST_SECONDS,
    LPD_THREADS,
    LPD_LABEL_SIZE,
    LPD_COMPONENT_COUNT,
    LPD_BINS,
    LPD_JITTER,
    LPD_SETTINGS
};

struct lpdist_design {
    lpdist_generator generator; /* zeroed if there is none */
    lpdist_analysis analysis;
    double setting[LPD_SETTINGS]; /* rejected values too, so that they cannot be overlooked */
    bool given[LPD_SETTINGS];
    uint64_t seed;
    struct lpd_owner *label, *components;
    lpdist_progress_fn progress;
    void *progress_user;
    struct lpd_message message;
};

/* A copy that shares what the design points to, and the end of one. */
lpdist_design lpd_design_share(const lpdist_design *design);
void lpd_design_release(lpdist_design *design);

/* Is this setting within its range? */
lpdist_status lpd_check_setting(const lpdist_design *design, enum lpd_setting which, struct lpd_message *message);
/* Are the settings valid, one by one and together? The question need not be complete. */
lpdist_status lpd_design_check(const lpdist_design *design, struct lpd_message *message);
/* The rest is for designs that pass that check. */

/* Can a study have n units? */
lpdist_status lpd_design_check_n(const lpdist_design *design, int64_t n, struct lpd_message *message);
struct lpd_target lpd_design_target(const lpdist_design *design);
/* The ratio of the groups, whether the model's or the user's; 0 for one group. */
double lpd_design_ratio(const lpdist_design *design);
/* The model that both callbacks are from, or NULL. */
const struct lpd_setup *lpd_design_model(const lpdist_design *design);

/* *storage is for the caller to free once the plan is done with, even after an error. */
lpdist_status lpd_design_plan(const lpdist_design *design, struct lpd_plan *plan, void **storage,
                              struct lpd_message *message);

/* Lines of "name=value" for all that decides the outcomes and the answer. Checkpoints store them, so values at their
 * defaults are left out: a setting that a later release adds then leaves old identities as they are. */
#define LPD_IDENTITY_SIZE 16384
void lpd_design_identity(const lpdist_design *design, char identity[LPD_IDENTITY_SIZE]);

#endif
