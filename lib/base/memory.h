/* A repetition's memory. Its i-th request reuses the block that served the i-th request of the one before. */
#ifndef LPD_MEMORY_H
#define LPD_MEMORY_H

#include <lpdist/base.h>

#define LPD_ALIGNMENT 64 /* a cache line, and the widest vector register */
#define LPD_MAX_MEMORY (1024.0 * 1024 * 1024)

/* Aligned to LPD_ALIGNMENT, of which `size` is a multiple; NULL if memory ran out. Only lpd_aligned_free frees it. */
void *lpd_aligned_new(size_t size);
void lpd_aligned_free(void *start);

struct lpd_block {
    void *start;
    size_t size;
};

struct lpd_memory {
    struct lpd_block *block;
    size_t blocks;
    size_t taken;     /* blocks, in this repetition */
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
