/* Symmetric matrices of two rows, held by value: at that size a formula is many times faster than a routine. */
#ifndef LPD_SYMMETRIC_H
#define LPD_SYMMETRIC_H

#include <math.h>

struct lpd_pair {
    double x, y;
};

struct lpd_symmetric {
    double xx, xy, yy;
};

static inline struct lpd_pair lpd_pair_difference(struct lpd_pair a, struct lpd_pair b) {
    return (struct lpd_pair){a.x - b.x, a.y - b.y};
}

/* v v'. */
static inline struct lpd_symmetric lpd_outer_square(struct lpd_pair v) {
    return (struct lpd_symmetric){v.x * v.x, v.x * v.y, v.y * v.y};
}

static inline struct lpd_symmetric lpd_scaled(double factor, struct lpd_symmetric a) {
    return (struct lpd_symmetric){factor * a.xx, factor * a.xy, factor * a.yy};
}

/* A + factor B. */
static inline struct lpd_symmetric lpd_plus(struct lpd_symmetric a, double factor, struct lpd_symmetric b) {
    return (struct lpd_symmetric){a.xx + factor * b.xx, a.xy + factor * b.xy, a.yy + factor * b.yy};
}

/* A v. */
static inline struct lpd_pair lpd_times(struct lpd_symmetric a, struct lpd_pair v) {
    return (struct lpd_pair){a.xx * v.x + a.xy * v.y, a.xy * v.x + a.yy * v.y};
}

/* A B A. */
static inline struct lpd_symmetric lpd_sandwich(struct lpd_symmetric a, struct lpd_symmetric b) {
    struct lpd_pair first = lpd_times(b, (struct lpd_pair){a.xx, a.xy});
    struct lpd_pair second = lpd_times(b, (struct lpd_pair){a.xy, a.yy});
    return (struct lpd_symmetric){lpd_times(a, first).x, lpd_times(a, first).y, lpd_times(a, second).y};
}

/* The trace of A B. */
static inline double lpd_trace_of_product(struct lpd_symmetric a, struct lpd_symmetric b) {
    return a.xx * b.xx + 2 * a.xy * b.xy + a.yy * b.yy;
}

static inline double lpd_determinant(struct lpd_symmetric a) { return a.xx * a.yy - a.xy * a.xy; }

/* The inverse times the determinant, which a singular matrix has too. */
static inline struct lpd_symmetric lpd_adjugate(struct lpd_symmetric a) {
    return (struct lpd_symmetric){a.yy, -a.xy, a.xx};
}

static inline struct lpd_symmetric lpd_inverse(struct lpd_symmetric a) {
    return lpd_scaled(1 / lpd_determinant(a), lpd_adjugate(a));
}

/* Of a positive definite matrix. It follows from Cayley and Hamilton's theorem for the root. */
static inline struct lpd_symmetric lpd_square_root(struct lpd_symmetric a) {
    double determinant = sqrt(lpd_determinant(a));
    double trace = sqrt(a.xx + a.yy + 2 * determinant);
    return lpd_scaled(1 / trace, (struct lpd_symmetric){a.xx + determinant, a.xy, a.yy + determinant});
}

#endif
