#include "question/sizes.h"

#include <float.h>
#include <math.h>

int64_t lpd_round_up(double x) { return (int64_t)ceil(x * (1 - 64 * DBL_EPSILON)); }

int64_t lpd_second_group(double ratio, int64_t n1) { return lpd_round_up(ratio * n1); }

int64_t lpd_first_group(double ratio, int64_t n) {
    int64_t n1 = (int64_t)(n / (1 + ratio)) + 1;
    while (n1 > 0 && n1 + lpd_second_group(ratio, n1) > n) n1--;
    return n1;
}

int64_t lpd_least_total(double ratio, int64_t least) {
    int64_t n1 = least;
    while (lpd_second_group(ratio, n1) < least) n1++;
    return n1 + lpd_second_group(ratio, n1);
}

int64_t lpd_size_at(const struct lpd_sizes *sizes, int64_t rank) {
    int64_t n1 = rank * sizes->step;
    return n1 + lpd_second_group(sizes->ratio, n1);
}

int64_t lpd_rank_from(const struct lpd_sizes *sizes, double n) {
    int64_t whole = lpd_round_up(fmin(fmax(n, 1), 1000.0 * LPD_MAX_N));
    return lpd_first_group(sizes->ratio, whole - 1) / sizes->step + 1;
}

int64_t lpd_allowed_rank(const struct lpd_sizes *sizes, int64_t rank) {
    return rank < sizes->first ? sizes->first : rank > sizes->last ? sizes->last : rank;
}

int64_t lpd_allowed_size(const struct lpd_sizes *sizes, double n) {
    return lpd_size_at(sizes, lpd_allowed_rank(sizes, lpd_rank_from(sizes, n)));
}

int64_t lpd_crossing(const struct lpd_sizes *sizes, bool (*passes)(const void *context, int64_t n), const void *context,
                     double start) {
    int64_t rank = lpd_allowed_rank(sizes, lpd_rank_from(sizes, start));
    int64_t low = sizes->first - 1, high = sizes->last + 1; /* taken to fail and to pass */
    for (int64_t stride = 1; high - low > 1; stride += stride < LPD_MAX_N ? stride : 0) {
        if (passes(context, lpd_size_at(sizes, rank))) high = rank;
        else low = rank;
        if (low >= sizes->first && high <= sizes->last) rank = (low + high) / 2;
        else rank = lpd_allowed_rank(sizes, rank == low ? low + stride : high - stride);
    }
    return high <= sizes->last ? lpd_size_at(sizes, high) : 0;
}
