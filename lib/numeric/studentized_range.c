/* Two integrals, over the largest variable and over the log of the estimated variance. Both integrands are analytic
 * and die away at their ends, so the trapezium rule is exact to rounding once its step resolves them. */
#include "numeric/studentized_range.h"

#include "numeric/distribution.h"
#include "numeric/incomplete.h"
#include "numeric/root.h"

#include <math.h>

#define NODES 57     /* for the largest variable */
#define REACH 7.0    /* on either side of its likely place */
#define LOG_STEP 0.1 /* the widest in the log of the variance; the range's own distribution changes on this scale */
#define STEP_IN_SDS 0.7
#define LEAST_TERM 1e-16

/* The nodes, with what does not depend on the range. */
struct largest {
    double count;
    double z[NODES], cdf[NODES], weight[NODES];
};

static void place_nodes(double count, struct largest *largest) {
    const double step = 2 * REACH / (NODES - 1);
    const double likely = 1;
    largest->count = count;
    for (int i = 0; i < NODES; i++) {
        double z = likely - REACH + i * step;
        largest->z[i] = z;
        largest->cdf[i] = lpd_normal_cdf(z);
        largest->weight[i] = count * step * lpd_normal_density(z);
    }
}

/* The range is at most w if all the other variables lie within w below the largest. */
static double range_cdf(const struct largest *largest, double w) {
    double sum = 0;
    for (int i = 0; i < NODES; i++) {
        double within = largest->cdf[i] - lpd_normal_cdf(largest->z[i] - w);
        sum += largest->weight[i] * pow(within, largest->count - 1);
    }
    return sum;
}

double lpd_studentized_range_cdf(double q, double count, double df) {
    struct largest largest;
    place_nodes(count, &largest);
    double shape = df / 2;
    double step = fmin(STEP_IN_SDS / sqrt(shape), LOG_STEP);
    double sum = 0;
    for (int side = -1; side <= 1; side += 2) {
        for (int i = side > 0 ? 0 : -1;; i += side) {
            double variance = exp(i * step);
            double weight = step * exp(lpd_gamma_log_kernel(shape * variance, shape));
            double term = weight * range_cdf(&largest, q * sqrt(variance));
            sum += term;
            if (!((side > 0 ? weight : term) > LEAST_TERM)) break;
        }
    }
    return fmin(sum, 1);
}

struct quantile {
    double p, count, df;
};

/* The log of the tail is nearly linear in q, which suits the root finder. */
static double excess(double q, void *context) {
    const struct quantile *wanted = context;
    return log1p(-wanted->p) - log1p(-lpd_studentized_range_cdf(q, wanted->count, wanted->df));
}

/* It lies between the critical value of one difference, and Bonferroni's for them all. */
double lpd_studentized_range_quantile(double p, double count, double df) {
    double pairs = count * (count - 1) / 2;
    double low = -M_SQRT2 * lpdist_t_quantile((1 - p) / 2, df);
    double high = -M_SQRT2 * lpdist_t_quantile((1 - p) / 2 / pairs, df);
    if (pairs == 1) return low;
    struct quantile wanted = {p, count, df};
    double at_high = excess(high, &wanted);
    if (!(at_high > 0)) return high; /* so far out in the tail, the two differ by less than the rounding */
    return lpd_root_between(excess, &wanted, low, excess(low, &wanted), high, at_high, 1e-12 * low);
}
