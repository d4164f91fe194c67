/* The tool's checkpoint file: the library's checkpoint of each scenario, in one envelope. docs/tool.md gives the
 * format, which every later release has to read. */
#ifndef CHECKPOINT_H
#define CHECKPOINT_H

#include "files.h"

#define MAX_CHECKPOINT_SIZE ((size_t)1 << 30)

struct checkpoint {
    struct bytes *entries; /* by scenario; empty if it has not been started */
    size_t count;
    bool is_choice; /* it then has one entry, for the whole choice */
};

/* The entries are copies. */
problem checkpoint_decode(struct bytes file, struct checkpoint *checkpoint);
problem checkpoint_write(const struct checkpoint *checkpoint, const char *path);

#endif
