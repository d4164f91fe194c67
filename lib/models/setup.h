/* A settled model, as the rest of the library uses it: two callbacks, and a few facts. */
#ifndef LPD_SETUP_H
#define LPD_SETUP_H

#include "base/owner.h"
#include "models/model.h"
#include "search/plan.h"

/* The normal mixture has this many components, as in the paper. */
#define LPD_PRIOR_DRAWS 1000

/* A prepared copy of a draft, as the data of a new owner. `changes` has a line "name=value" for each parameter that is
 * not at its default. */
lpdist_status lpd_setup_settle(const struct lpd_setup *draft, const char *changes, struct lpd_owner **owner,
                               struct lpd_message *message);

/* The callbacks, whose user data is that owner's. */
lpdist_status lpd_setup_generate(lpdist_rep *rep, void *user);
lpdist_status lpd_setup_analyse(lpdist_rep *rep, double *length, void *user);

/* The rest takes settled setups only. */
bool lpd_setups_equal(const struct lpd_setup *a, const struct lpd_setup *b);
/* Whether the two are about the same quantity, on the same scale. */
bool lpd_setups_share_truth(const struct lpd_setup *a, const struct lpd_setup *b);
/* Adds its lines to a design's identity, with keys that start with `role`. */
void lpd_setup_identity(const struct lpd_setup *setup, const char *role, char *out, size_t size);
/* 0 unless it has two fixed groups. */
double lpd_setup_ratio(const struct lpd_setup *setup);
bool lpd_setup_is_hpd(const struct lpd_setup *setup);
const char *lpd_setup_column_name(const struct lpd_setup *setup, int64_t column, char name[LPD_NAME_SIZE]);
/* Returns their number: 1, or LPD_PRIOR_DRAWS under design priors, or 0 if the model cannot give them. */
int lpd_setup_components(const struct lpd_setup *setup, uint64_t seed, struct lpd_component *components);

#endif
