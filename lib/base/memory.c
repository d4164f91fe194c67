#include "base/memory.h"

#include <stdbool.h>
#include <stdlib.h>

static bool add_blocks(struct lpd_memory *memory) {
    size_t blocks = 2 * memory->blocks + 8;
    struct lpd_block *block = realloc(memory->block, blocks * sizeof *block);
    if (!block) return false;
    for (size_t i = memory->blocks; i < blocks; i++) block[i] = (struct lpd_block){NULL, 0};
    memory->block = block;
    memory->blocks = blocks;
    return true;
}

lpdist_status lpd_memory_take(struct lpd_memory *memory, double size, void **start) {
    *start = NULL;
    memory->requested += size > LPD_ALIGNMENT ? size : LPD_ALIGNMENT;
    if (memory->requested > LPD_MAX_MEMORY) return LPDIST_ERR_LIMIT;
    if (memory->taken == memory->blocks && !add_blocks(memory)) return LPDIST_ERR_NOMEM;

    struct lpd_block *block = &memory->block[memory->taken];
    if (!block->start || (double)block->size < size) {
        /* With room to spare, a sample whose size is random soon stops growing. */
        block->size = ((size_t)(1.125 * size) / LPD_ALIGNMENT + 1) * LPD_ALIGNMENT;
        free(block->start);
        block->start = aligned_alloc(LPD_ALIGNMENT, block->size);
        if (!block->start) return LPDIST_ERR_NOMEM;
    }
    memory->taken++;
    *start = block->start;
    return LPDIST_OK;
}

void lpd_memory_free(struct lpd_memory *memory) {
    for (size_t i = 0; i < memory->blocks; i++) free(memory->block[i].start);
    free(memory->block);
}
