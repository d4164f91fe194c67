#include "base/memory.h"

#include <stdbool.h>
#include <stdlib.h>

#ifdef _WIN32
#include <malloc.h>

void *lpd_aligned_new(size_t size) { return _aligned_malloc(size, LPD_ALIGNMENT); }
void lpd_aligned_free(void *start) { _aligned_free(start); }
#else
void *lpd_aligned_new(size_t size) { return aligned_alloc(LPD_ALIGNMENT, size); }
void lpd_aligned_free(void *start) { free(start); }
#endif

#define FIRST_BLOCKS 8
/* With room to spare, a sample whose size is random soon stops growing. */
#define ROOM_TO_SPARE 1.125

static bool add_blocks(struct lpd_memory *memory) {
    size_t blocks = 2 * memory->blocks + FIRST_BLOCKS;
    struct lpd_block *block = realloc(memory->block, blocks * sizeof *block);
    if (!block) return false;
    for (size_t i = memory->blocks; i < blocks; i++) block[i] = (struct lpd_block){NULL, 0};
    memory->block = block;
    memory->blocks = blocks;
    return true;
}

static bool enlarge(struct lpd_block *block, double size) {
    size_t lines = (size_t)(ROOM_TO_SPARE * size) / LPD_ALIGNMENT + 1;
    lpd_aligned_free(block->start);
    block->size = lines * LPD_ALIGNMENT;
    block->start = lpd_aligned_new(block->size);
    return block->start != NULL;
}

lpdist_status lpd_memory_take(struct lpd_memory *memory, double size, void **start) {
    *start = NULL;
    memory->requested += size > LPD_ALIGNMENT ? size : LPD_ALIGNMENT;
    if (memory->requested > LPD_MAX_MEMORY) return LPDIST_ERR_LIMIT;
    if (memory->taken == memory->blocks && !add_blocks(memory)) return LPDIST_ERR_NOMEM;

    struct lpd_block *block = &memory->block[memory->taken];
    bool fits = block->start && size <= (double)block->size;
    if (!fits && !enlarge(block, size)) return LPDIST_ERR_NOMEM;
    memory->taken++;
    *start = block->start;
    return LPDIST_OK;
}

void lpd_memory_free(struct lpd_memory *memory) {
    for (size_t i = 0; i < memory->blocks; i++) lpd_aligned_free(memory->block[i].start);
    free(memory->block);
}
