/* With u = t / sqrt(df) and X distributed as chi(df), Pr(T <= t) is the mean of Phi(u X - ncp). Only where X has mass
 * and Phi is neither 0 nor 1 is there anything to integrate, and there both are as smooth as a normal density, so one
 * fixed rule serves all arguments. The usual Poisson series would underflow past an ncp of about 37. */
#include "numeric/noncentral_t.h"

#include "numeric/distribution.h"
#include "numeric/root.h"

#include <math.h>

#define REACH 9.0         /* a normal variable is within this of its mean, but for 2e-19 */
#define CHI_REACH 8.0     /* and a chi variable within this of sqrt(df) */
#define DWARFS_NORMAL 1e9 /* a quantile of u X beyond this is that of u X + Z, to rounding */

/* The positive nodes of the 64-point Gauss-Legendre rule, with their weights. */
static const double rule[32][2] = {
    {0.024350292663424433, 0.048690957009139724}, {0.07299312178779904, 0.04857546744150343},
    {0.12146281929612056, 0.048344762234802954},  {0.16964442042399283, 0.04799938859645831},
    {0.21742364374000708, 0.04754016571483031},   {0.2646871622087674, 0.04696818281621002},
    {0.31132287199021097, 0.046284796581314416},  {0.3572201583376681, 0.04549162792741814},
    {0.4022701579639916, 0.044590558163756566},   {0.4463660172534641, 0.04358372452932345},
    {0.48940314570705296, 0.04247351512365359},   {0.5312794640198946, 0.04126256324262353},
    {0.571895646202634, 0.03995374113272034},     {0.6111553551723933, 0.038550153178615626},
    {0.6489654712546573, 0.03705512854024005},    {0.6852363130542333, 0.035472213256882386},
    {0.7198818501716109, 0.033805161837141606},   {0.7528199072605319, 0.03205792835485155},
    {0.7839723589433414, 0.030234657072402478},   {0.8132653151227975, 0.028339672614259483},
    {0.8406292962525803, 0.02637746971505466},    {0.8659993981540928, 0.024352702568710874},
    {0.8893154459951141, 0.022270173808383253},   {0.9105221370785028, 0.02013482315353021},
    {0.9295691721319396, 0.017951715775697343},   {0.9464113748584028, 0.015726030476024718},
    {0.9610087996520538, 0.013463047896718643},   {0.973326827789911, 0.011168139460131128},
    {0.983336253884626, 0.008846759826363947},    {0.9910133714767443, 0.006504457968978363},
    {0.9963401167719553, 0.004147033260562468},   {0.9993050417357722, 0.001783280721696433},
};

/* Pr(T <= t), its derivative in -ncp, and its derivative in u. */
struct integrals {
    double cdf, by_ncp, by_u;
};

/* The integrals over X from centre + from to centre + to. */
static struct integrals integrate(double u, double df, double ncp, double centre, double from, double to) {
    struct integrals sum = {0, 0, 0};
    double middle = (from + to) / 2, half = (to - from) / 2, scale = half * 2 * centre * lpd_chisq_density(df, df);
    for (int i = 0; i < 64; i++) {
        double step = middle + (i % 2 ? half : -half) * rule[i / 2][0], z = (u * centre - ncp) + u * step;
        double mass = scale * rule[i / 2][1] * exp((df - 1) * log1p(step / centre) - step * (centre + step / 2));
        double slope = mass * lpd_normal_density(z);
        sum.cdf += mass * lpd_normal_cdf(z);
        sum.by_ncp += slope;
        sum.by_u += slope * (centre + step);
    }
    return sum;
}

static struct integrals evaluate(double t, double df, double ncp) {
    double centre = sqrt(df), u = t / centre, from = fmax(-centre, -CHI_REACH), to = CHI_REACH;
    if (u == 0) return integrate(u, df, ncp, centre, from, to);

    /* Phi is 0 on the far side of one of these values of X, and 1 on the far side of the other. */
    double never = (ncp - REACH) / u, always = (ncp + REACH) / u, square = always > 0 ? always * always : 0;
    from = fmax(from, fmin(never, always) - centre);
    to = fmin(to, fmax(never, always) - centre);
    struct integrals sum = from < to ? integrate(u, df, ncp, centre, from, to) : (struct integrals){0, 0, 0};
    sum.cdf += u > 0 ? lpd_chisq_tail(square, df) : lpd_chisq_cdf(square, df);
    return sum;
}

double lpd_noncentral_t_cdf(double t, double df, double ncp) {
    double p = evaluate(t, df, ncp).cdf;
    return p > 1 ? 1 : p;
}

double lpd_noncentral_t_density(double t, double df, double ncp) { return evaluate(t, df, ncp).by_u / sqrt(df); }

struct quantile {
    double p, df, ncp;
};

static double excess_at_asinh(double y, void *context) {
    const struct quantile *q = context;
    return evaluate(sinh(y), q->df, q->ncp).cdf - q->p;
}

double lpd_noncentral_t_quantile(double p, double df, double ncp) {
    if (p > 0.5) return -lpd_noncentral_t_quantile(1 - p, df, -ncp);
    struct quantile q = {p, df, ncp};
    double centre = asinh(ncp), reach = 4 * hypot(1 / hypot(1, ncp), 1 / sqrt(df));
    while (reach < 300 && excess_at_asinh(centre - reach, &q) > 0) reach *= 2;
    return sinh(lpd_root(excess_at_asinh, &q, centre - reach, centre + reach, 1e-14));
}

/* The limit is the upper p-quantile of u X + Z. That sum is log-concave, so Newton's method on the log of its tail
 * converges from any start; it starts from the quantiles of the two terms, combined as if both were normal. */
double lpd_noncentrality_limit(double t, double df, double p) {
    double u = t / sqrt(df), median = sqrt(df - 2.0 / 3 + 0.12 / df);
    double far = sqrt(u > 0 ? 2 * lpd_gamma_tail_quantile(p, df / 2) : lpdist_chisq_quantile(p, df));
    if (fabs(u * far) > DWARFS_NORMAL) return u * far;
    double ncp = u * median + hypot(lpdist_normal_quantile(p), u * (far - median));
    for (int i = 0; i < 50; i++) {
        struct integrals at = evaluate(t, df, ncp);
        double scale = at.cdf / at.by_ncp, step = log(at.cdf / p) * scale;
        ncp += step;
        if (fabs(step) <= 1e-6 * scale + 1e-15 * fabs(ncp)) return ncp;
    }
    return NAN;
}
