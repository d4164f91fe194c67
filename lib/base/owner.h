/* Shared ownership of a callback's user data, or of any block, so that handles can be freed in any order. */
#ifndef LPD_OWNER_H
#define LPD_OWNER_H

#include <lpdist/repetition.h>
#include <stdatomic.h>

struct lpd_owner {
    atomic_long references;
    void *data;
    lpdist_destructor_fn destroy; /* NULL leaves the data alone */
};

/* NULL if memory ran out; the data is then destroyed. */
struct lpd_owner *lpd_owner_new(void *data, lpdist_destructor_fn destroy);
/* Both take NULL. */
struct lpd_owner *lpd_retain(struct lpd_owner *owner);
void lpd_release(struct lpd_owner *owner);

#endif
