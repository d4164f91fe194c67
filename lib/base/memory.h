/* A repetition's memory. Its i-th request reuses the block that served the i-th request of the one before. */
#ifndef LPD_MEMORY_H
#define LPD_MEMORY_H

#include <lpdist/base.h>

#define LPD_ALIGNMENT 64
#define LPD_MAX_MEMORY (1024.0 * 1024 * 1024)

struct lpd_memory {
    struct lpd_block {
        void *start;
        size_t size;
    } * block;
    size_t blocks, taken;
    double requested; /* bytes, in this repetition */
};

/* `size` is a double so that callers can multiply without overflow. LPDIST_ERR_LIMIT or LPDIST_ERR_NOMEM. */
lpdist_status lpd_memory_take(struct lpd_memory *memory, double size, void **start);
void lpd_memory_free(struct lpd_memory *memory);

static inline void lpd_memory_reuse(struct lpd_memory *memory) {
    memory->taken = 0;
    memory->requested = 0;
}

#endif
