/* The generator and analysis handles. */
#include "run/process.h"

#include <stdlib.h>

lpdist_status lpdist_generator_new(lpdist_generator_fn generate, void *user, lpdist_generator **generator) {
    if (generator) *generator = NULL;
    if (!generator || !generate) return LPDIST_ERR_INVALID;
    lpdist_generator *made = malloc(sizeof *made);
    if (made) *made = (lpdist_generator){generate, lpd_owner_new(user, NULL)};
    if (made && made->owner) *generator = made;
    else free(made);
    return *generator ? LPDIST_OK : LPDIST_ERR_NOMEM;
}

lpdist_status lpdist_analysis_new(lpdist_analysis_fn analyse, void *user, lpdist_analysis **analysis) {
    if (analysis) *analysis = NULL;
    if (!analysis || !analyse) return LPDIST_ERR_INVALID;
    lpdist_analysis *made = malloc(sizeof *made);
    if (made) *made = (lpdist_analysis){analyse, lpd_owner_new(user, NULL)};
    if (made && made->owner) *analysis = made;
    else free(made);
    return *analysis ? LPDIST_OK : LPDIST_ERR_NOMEM;
}

static lpdist_status set_destructor(struct lpd_owner *owner, lpdist_destructor_fn destroy) {
    if (!destroy) return LPDIST_ERR_INVALID;
    if (owner->destroy) return LPDIST_ERR_STATE;
    owner->destroy = destroy;
    return LPDIST_OK;
}

lpdist_status lpdist_generator_set_destructor(lpdist_generator *generator, lpdist_destructor_fn destroy) {
    return generator ? set_destructor(generator->owner, destroy) : LPDIST_ERR_INVALID;
}

lpdist_status lpdist_analysis_set_destructor(lpdist_analysis *analysis, lpdist_destructor_fn destroy) {
    return analysis ? set_destructor(analysis->owner, destroy) : LPDIST_ERR_INVALID;
}

void lpdist_generator_free(lpdist_generator *generator) {
    if (generator) lpd_release(generator->owner);
    free(generator);
}

void lpdist_analysis_free(lpdist_analysis *analysis) {
    if (analysis) lpd_release(analysis->owner);
    free(analysis);
}
