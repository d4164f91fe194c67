/* Sorting values that carry something with them, in time linear in their number. */
#ifndef LPD_TAGGED_H
#define LPD_TAGGED_H

#include <stdint.h>

struct lpd_tagged {
    double value; /* finite */
    int32_t tag;
    int32_t bucket; /* the sort's own */
};

/* Writes in[0 .. n - 1], n >= 1, to `out` in ascending order of value, and spoils `in`. Ties keep their order. */
void lpd_sort_tagged(struct lpd_tagged *in, struct lpd_tagged *out, int32_t n);

#endif
