/* Sorting values that carry something with them, in time linear in their number. */
#ifndef LPD_TAGGED_H
#define LPD_TAGGED_H

#include <lpdist/lpdist.h>

struct lpd_tagged {
    double value; /* finite */
    int32_t tag;
    int32_t bucket; /* the sort's own */
};

/* The values x[0 .. n - 1], n >= 1, in ascending order; ties keep theirs. They end up in x or in the repetition's
 * memory, and x is spoilt either way. NULL if there is no memory. */
const struct lpd_tagged *lpd_sort_tagged(lpdist_rep *rep, struct lpd_tagged *x, int32_t n);

#endif
