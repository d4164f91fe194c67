/* Small least-squares problems, by Givens rotations: weights span too many magnitudes for the normal equations. */
#ifndef LPD_LEAST_SQUARES_H
#define LPD_LEAST_SQUARES_H

#include <math.h>

#define LPD_MOST_TERMS 4

/* Folds a row of terms, with the response after them, into a triangular factor and its right-hand side. */
static inline void lpd_add_row(int terms, double r[][LPD_MOST_TERMS + 1], double *row) {
    for (int i = 0; i < terms; i++) {
        double norm = sqrt(r[i][i] * r[i][i] + row[i] * row[i]);
        if (norm == 0) continue;
        double c = r[i][i] / norm, s = row[i] / norm;
        for (int j = i; j <= terms; j++) {
            double upper = r[i][j];
            r[i][j] = c * upper + s * row[j];
            row[j] = c * row[j] - s * upper;
        }
    }
}

#endif
