/* A ledger as bytes, with the identity of its design. docs/checkpoints.md gives the format. */
#ifndef LPD_CHECKPOINT_H
#define LPD_CHECKPOINT_H

#include "search/search.h"

/* Returns the size, and writes the checkpoint too unless `out` is NULL. */
size_t lpd_checkpoint_write(const struct lpd_ledger *ledger, const char *identity, unsigned char *out);
/* Reads into an empty ledger, which the caller frees even after an error. */
lpdist_status lpd_checkpoint_read(const unsigned char *bytes, size_t size, const struct lpd_plan *plan,
                                  const char *identity, struct lpd_ledger *ledger, struct lpd_message *message);

#endif
