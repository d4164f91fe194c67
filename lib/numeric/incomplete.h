/* The incomplete gamma and beta functions, in a form that neither underflows nor cancels.
 *
 * They are described on the scale t = log x for a gamma variable and t = log(x / y) for a beta, where y = 1 - x. On
 * that scale both have log-concave densities. Nothing is checked: shapes, x and y are positive and finite. */
#ifndef LPD_INCOMPLETE_H
#define LPD_INCOMPLETE_H

#include <math.h>
#include <stdbool.h>

struct lpd_incomplete {
    double log_density; /* of t */
    double slope;       /* the derivative of that */
    bool upper;         /* which tail `ratio` is of: the one away from the bulk */
    double ratio;       /* that tail's probability over the density */
};

/* The log densities of t: x^a exp(-x) / Gamma(a), and x^a y^b / B(a, b). */
double lpd_gamma_log_kernel(double x, double a);
double lpd_beta_log_kernel(double x, double y, double a, double b);

struct lpd_incomplete lpd_incomplete_gamma(double x, double a);
/* Takes y as well as x, since whichever is near 1 has lost the other's digits. */
struct lpd_incomplete lpd_incomplete_beta(double x, double y, double a, double b);

static inline double lpd_incomplete_tail(struct lpd_incomplete at, bool upper) {
    double outer = at.log_density > -700 ? exp(at.log_density) * at.ratio : exp(at.log_density + log(at.ratio));
    if (outer > 1) outer = 1;
    return upper == at.upper ? outer : 1 - outer;
}

#endif
