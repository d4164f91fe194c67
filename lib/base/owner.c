#include "base/owner.h"

#include <stdlib.h>

struct lpd_owner *lpd_owner_new(void *data, lpdist_destructor_fn destroy) {
    struct lpd_owner *owner = malloc(sizeof *owner);
    if (owner) *owner = (struct lpd_owner){.references = 1, .data = data, .destroy = destroy};
    else if (destroy) destroy(data);
    return owner;
}

struct lpd_owner *lpd_retain(struct lpd_owner *owner) {
    if (owner) atomic_fetch_add(&owner->references, 1);
    return owner;
}

void lpd_release(struct lpd_owner *owner) {
    if (!owner || atomic_fetch_sub(&owner->references, 1) > 1) return;
    if (owner->destroy) owner->destroy(owner->data);
    free(owner);
}
