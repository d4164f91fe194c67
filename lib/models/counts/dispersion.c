/* With f(j) = j / (1 + k j) and F its integral from 0, the score of the dispersion k is the sum over the counts y of
 * f(0) + ... + f(y - 1) - F(the mean of y's group). Unlike the usual form in digamma functions, it holds down to k = 0.
 */
#include "models/counts/dispersion.h"

#include "numeric/root.h"

#define SMALL 64 /* terms below this are added one by one, and the rest by Euler and Maclaurin's formula */

void lpd_fill_negative_binomial(lpdist_rng *rng, double *y, int64_t n, double mean, double dispersion) {
    if (dispersion < 1e-15) {
        lpd_fill_poisson(rng, y, n, mean);
        return;
    }
    lpdist_rng_fill_gamma(rng, y, n, 1 / dispersion, 1 / dispersion);
    for (int64_t i = 0; i < n; i++) y[i] = (double)lpdist_rng_poisson(rng, mean * y[i]);
}

struct counts {
    const struct lpd_group *group;
    const double *mean;
    int groups;
    double above[SMALL + 1]; /* how many counts are above each j */
    int64_t large[2];        /* each group starts with this many counts above SMALL */
};

static double integral(double x, double k) {
    double u = k * x;
    return x * x * (u < 1e-3 ? 1 / 2.0 - u * (1 / 3.0 - u * (1 / 4.0 - u / 5)) : (u - log1p(u)) / (u * u));
}

/* f(0) + ... + f(x - 1), but for a constant. */
static double smooth_sum(double x, double k) {
    double shrink = 1 / (1 + k * x);
    return integral(x, k) - x * shrink / 2 + shrink * shrink / 12;
}

static double score(double k, void *context) {
    const struct counts *c = context;
    double sum = 0, start = smooth_sum(SMALL, k);
    for (int j = 1; j < SMALL && c->above[j] > 0; j++) sum += c->above[j] * j / (1 + k * j);
    for (int g = 0; g < c->groups; g++) {
        for (int64_t i = 0; i < c->large[g]; i++) sum += smooth_sum(c->group[g].y[i], k) - start;
        sum -= c->group[g].n * integral(c->mean[g], k);
    }
    return sum;
}

double lpd_fit_dispersion(const struct lpd_group *group, const double *mean, int groups) {
    struct counts c = {group, mean, groups};
    double scale = 0;
    for (int g = 0; g < groups; g++) {
        double *y = group[g].y;
        for (int64_t i = 0; i < group[g].n; i++) {
            double count = y[i];
            if (count > 0) c.above[count < SMALL ? (int)count - 1 : SMALL - 1]++;
            if (count <= SMALL) continue;
            y[i] = y[c.large[g]];
            y[c.large[g]++] = count;
        }
        scale += group[g].n * mean[g] * mean[g] / 2;
    }
    for (int j = SMALL - 1; j >= 0; j--) c.above[j] += c.above[j + 1];

    double low = 0, at_low = score(low, &c), high = at_low / scale, at_high; /* the estimate by moments */
    if (at_low <= 0) return 0;
    while ((at_high = score(high, &c)) > 0) {
        low = high;
        at_low = at_high;
        high *= 2;
    }
    return lpd_root_between(score, &c, low, at_low, high, at_high, 1e-11 * high);
}
