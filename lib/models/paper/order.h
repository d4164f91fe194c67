#ifndef LPD_ORDER_H
#define LPD_ORDER_H

#include <lpdist/lpdist.h>

/* The indices of the finite x[0 .. n - 1], n >= 1, in ascending order of x; ties keep their order. It takes time
 * linear in n. The memory is the repetition's; NULL if there is none. */
const int32_t *lpd_order(lpdist_rep *rep, const double *x, int64_t n);

#endif
