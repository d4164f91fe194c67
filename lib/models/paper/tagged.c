/* A bucket sort. Buckets of equal width spread most data in one pass. Any that is crowded is split again by the values'
 * leading bits, which takes a bounded number of passes however they are spread. An insertion sort does the rest. */
#include "models/paper/tagged.h"

#include <math.h>
#include <stdbool.h>
#include <string.h>

enum { FEW = 24, MOST_BUCKETS = 2048 };

/* An integer that sorts as x does. Adding 0 makes -0 the same as 0. */
static uint64_t bits_of(double x) {
    uint64_t bits;
    x += 0;
    memcpy(&bits, &x, sizeof bits);
    return bits >> 63 ? ~bits : bits | UINT64_C(1) << 63;
}

/* False if the values are all equal. */
static bool assign_buckets(struct lpd_tagged *x, int32_t n, int32_t buckets, bool by_width) {
    double low = x[0].value, high = low;
    for (int32_t i = 1; i < n; i++) {
        low = x[i].value < low ? x[i].value : low;
        high = x[i].value > high ? x[i].value : high;
    }
    double scale = (buckets - 1) / (high - low);
    if (by_width && isnormal(scale)) {
        for (int32_t i = 0; i < n; i++) x[i].bucket = (int32_t)((x[i].value - low) * scale);
    } else {
        uint64_t first = bits_of(low), span = bits_of(high) - first;
        int shift = 0;
        while (span >> shift >= (uint64_t)buckets) shift++;
        for (int32_t i = 0; i < n; i++) x[i].bucket = (int32_t)((bits_of(x[i].value) - first) >> shift);
    }
    return low < high;
}

/* Leaves each value in `out`, fewer than FEW places from its own. */
static void distribute(struct lpd_tagged *in, struct lpd_tagged *out, int32_t n, bool by_width) {
    int32_t buckets = n < MOST_BUCKETS / 2 ? 2 * n : MOST_BUCKETS, next[MOST_BUCKETS];
    bool differ = assign_buckets(in, n, buckets, by_width), crowded = false;
    memset(next, 0, (size_t)buckets * sizeof *next);
    for (int32_t i = 0; i < n; i++) next[in[i].bucket]++;
    for (int32_t b = 0, start = 0; b < buckets; b++) {
        int32_t size = next[b];
        next[b] = start;
        start += size;
        crowded |= size > FEW;
    }
    for (int32_t i = 0; i < n; i++) out[next[in[i].bucket]++] = in[i];

    for (int32_t b = 0, start = 0; differ && crowded && b < buckets; start = next[b++]) {
        int32_t size = next[b] - start;
        if (size <= FEW) continue;
        memcpy(in, out + start, (size_t)size * sizeof *in);
        distribute(in, out + start, size, false);
    }
}

void lpd_sort_tagged(struct lpd_tagged *in, struct lpd_tagged *out, int32_t n) {
    distribute(in, out, n, true);
    for (int32_t i = 1; i < n; i++) {
        if (out[i - 1].value <= out[i].value) continue;
        struct lpd_tagged moving = out[i];
        int32_t j = i;
        for (; j > 0 && out[j - 1].value > moving.value; j--) out[j] = out[j - 1];
        out[j] = moving;
    }
}
