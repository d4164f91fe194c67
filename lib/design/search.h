/* The search handle: a search together with its design. */
#ifndef LPD_SEARCH_HANDLE_H
#define LPD_SEARCH_HANDLE_H

#include "design/design.h"
#include "design/result.h"

struct lpdist_search {
    lpdist_design design;
    lpdist_result *state; /* the caller may share it once the search has ended */
    void *storage;        /* of the plan */
    bool planned;         /* the design was valid */
    bool running;
    lpdist_status interruption; /* what cut the last run short, with its cause */
    struct lpd_message cause;
    struct lpd_message message;
};

/* The status and the message that the search's result would have. */
lpdist_status lpd_search_outcome(const lpdist_search *search, struct lpd_message *message);

#endif
