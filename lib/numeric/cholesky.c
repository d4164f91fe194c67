/* GSL's own factorisation calls its error handler when a matrix is not positive definite, which for us is an everyday
 * event. So the factor is built here, a row at a time, from GSL's triangular solver. GSL's solvers and views reach the
 * handler only for sizes that are 0 or do not match. */
#include "numeric/cholesky.h"

#include <gsl/gsl_blas.h>
#include <math.h>

/* A pivot that is a smaller share than this of its diagonal element has fewer than four digits left. */
#define LEAST_PIVOT_SHARE 1e-12

/* Solves T x = b in place. T is the first `rows` rows of the factor, or their transpose. */
static void solve_triangle(const double *factor, int size, int rows, CBLAS_TRANSPOSE_t transpose, double *b) {
    gsl_matrix_const_view triangle = gsl_matrix_const_view_array_with_tda(factor, rows, rows, size);
    gsl_vector_view vector = gsl_vector_view_array(b, rows);
    gsl_blas_dtrsv(CblasLower, transpose, CblasNonUnit, &triangle.matrix, &vector.vector);
}

bool lpd_cholesky_factor(double *matrix, int size) {
    double *row = matrix;
    for (int i = 0; i < size; i++, row += size) {
        if (i > 0) solve_triangle(matrix, size, i, CblasNoTrans, row);
        double pivot = row[i];
        for (int j = 0; j < i; j++) pivot -= row[j] * row[j];
        if (!(pivot > LEAST_PIVOT_SHARE * fabs(row[i]))) return false;
        row[i] = sqrt(pivot);
    }
    return true;
}

void lpd_cholesky_solve(const double *factor, int size, double *b) {
    solve_triangle(factor, size, size, CblasNoTrans, b);
    solve_triangle(factor, size, size, CblasTrans, b);
}

double lpd_cholesky_last_variance(const double *factor, int size) {
    double last = factor[size * size - 1];
    return 1 / (last * last);
}
