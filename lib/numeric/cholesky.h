/* Small symmetric positive definite systems, as fits give them. Nothing allocates.
 *
 * A matrix has `size` >= 1 rows, stored one after another. Only its lower triangle is read or written. */
#ifndef LPD_CHOLESKY_H
#define LPD_CHOLESKY_H

#include <stdbool.h>

/* Replaces A by the triangular L with L L' = A. False, with A spoilt, if it is not positive definite by a margin that
 * rounding could not give: in a matrix of cross-products, if a column is a combination of those before it. */
bool lpd_cholesky_factor(double *matrix, int size);

/* Replaces b by the x with A x = b. */
void lpd_cholesky_solve(const double *factor, int size, double *b);

/* The last diagonal element of the inverse of A: from an information matrix, the last coefficient's variance. */
double lpd_cholesky_last_variance(const double *factor, int size);

#endif
