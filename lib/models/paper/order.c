/* A radix sort from the leading digit. The digit is cut from the range that the keys span, with about as many values
 * as there are keys, so that one pass usually leaves little for a final insertion sort. */
#include "models/paper/order.h"

#include <string.h>

enum { FEW = 24, MOST_BUCKETS = 4096 };

struct entry {
    uint64_t key;
    int32_t index;
};

/* An integer that sorts as x does. Adding 0 makes -0 the same as 0. */
static uint64_t key_of(double x) {
    uint64_t bits;
    x += 0;
    memcpy(&bits, &x, sizeof bits);
    return bits >> 63 ? ~bits : bits | UINT64_C(1) << 63;
}

/* Leaves each entry fewer than FEW places from its own. `spare` has room for n. */
static void distribute(struct entry *entries, struct entry *spare, int32_t n) {
    uint64_t low = UINT64_MAX, high = 0;
    for (int32_t i = 0; i < n; i++) {
        low = entries[i].key < low ? entries[i].key : low;
        high = entries[i].key > high ? entries[i].key : high;
    }
    if (low == high) return;
    uint64_t most = n < MOST_BUCKETS / 8 ? 8 * (uint64_t)n : MOST_BUCKETS;
    int shift = 0;
    while ((high - low) >> shift >= most) shift++;
    int32_t buckets = (int32_t)((high - low) >> shift) + 1, next[MOST_BUCKETS], largest = 0;

    memset(next, 0, (size_t)buckets * sizeof *next);
    for (int32_t i = 0; i < n; i++) next[(entries[i].key - low) >> shift]++;
    for (int32_t b = 0, start = 0; b < buckets; b++) {
        int32_t size = next[b];
        next[b] = start;
        start += size;
        largest = size > largest ? size : largest;
    }
    for (int32_t i = 0; i < n; i++) spare[next[(entries[i].key - low) >> shift]++] = entries[i];
    memcpy(entries, spare, (size_t)n * sizeof *entries);

    if (largest <= FEW) return;
    for (int32_t b = 0, start = 0; b < buckets; start = next[b++])
        if (next[b] - start > FEW) distribute(entries + start, spare, next[b] - start);
}

static void insertion_sort(struct entry *entries, int32_t n) {
    for (int32_t i = 1; i < n; i++) {
        struct entry moving = entries[i];
        int32_t j = i;
        for (; j > 0 && entries[j - 1].key > moving.key; j--) entries[j] = entries[j - 1];
        entries[j] = moving;
    }
}

const int32_t *lpd_order(lpdist_rep *rep, const double *x, int64_t n) {
    /* The limit on a repetition's memory keeps n far below 2^31. */
    struct entry *entries = lpdist_rep_scratch(rep, 2 * (size_t)n * sizeof *entries);
    int32_t *order = lpdist_rep_scratch(rep, (size_t)n * sizeof *order);
    if (!entries || !order) return NULL;
    for (int32_t i = 0; i < n; i++) entries[i] = (struct entry){key_of(x[i]), i};
    distribute(entries, entries + n, (int32_t)n);
    insertion_sort(entries, (int32_t)n);
    for (int32_t i = 0; i < n; i++) order[i] = entries[i].index;
    return order;
}
