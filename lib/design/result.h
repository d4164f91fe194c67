/* A result is a search that nobody changes any more. A search handle keeps its state in one, and shares it with the
 * caller once it has ended. */
#ifndef LPD_RESULT_H
#define LPD_RESULT_H

#include "base/owner.h"
#include "search/search.h"

struct lpdist_result {
    atomic_long references;
    struct lpd_search search;
    struct lpd_owner *model; /* keeps an exact curve's context alive */
};

/* One without an answer; NULL if memory ran out. */
lpdist_result *lpd_result_new(lpdist_status status, const char *message);

#endif
