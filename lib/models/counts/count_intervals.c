#include "models/counts/count_intervals.h"

#include "models/shared/sample.h"
#include "numeric/distribution.h"
#include "numeric/root.h"

/* In these three, b = 0 stands for the gamma distribution of shape a. */
static double lower_quantile(double p, double a, double b) {
    return b > 0 ? lpdist_beta_quantile(p, a, b) : lpdist_gamma_quantile(p, a, 1);
}

static double upper_quantile(double p, double a, double b) {
    return b > 0 ? lpd_beta_tail_quantile(p, a, b) : lpd_gamma_tail_quantile(p, a);
}

static double log_density(double x, double a, double b) {
    return b > 0 ? lpd_beta_log_density(x, a, b) : lpd_gamma_log_density(x, a);
}

struct tails {
    double outside, a, b;
};

/* The log of the density at the lower limit over that at the upper, when the tails' masses are in the ratio e^logit. */
static double imbalance(double logit, void *context) {
    const struct tails *t = context;
    return log_density(lower_quantile(t->outside / (1 + exp(-logit)), t->a, t->b), t->a, t->b) -
           log_density(upper_quantile(t->outside / (1 + exp(logit)), t->a, t->b), t->a, t->b);
}

/* The mass below the shortest interval, for a distribution that is not skewed to the left. */
static double mass_below_shortest(double outside, double a, double b) {
    struct tails t = {outside, a, b};
    if (a <= 1) return 0;
    double high = 0, at_high = imbalance(high, &t), low = -2 * at_high - 1e-3, at_low;
    if (at_high <= 0) return outside / 2;
    while ((at_low = imbalance(low, &t)) > 0) {
        if (low < -50) return 0;
        low *= 4;
    }
    return outside / (1 + exp(-lpd_root_between(imbalance, &t, low, at_low, high, at_high, 1e-10)));
}

struct lpd_limits lpd_beta_limits(lpdist_rep *rep, bool shortest, double level, double a, double b) {
    if (shortest && b > 0 && a > b) {
        struct lpd_limits mirror = lpd_beta_limits(rep, shortest, level, b, a);
        return (struct lpd_limits){a / (a + b), 1 - mirror.upper, 1 - mirror.lower};
    }
    double outside = 1 - level, below = shortest ? lpd_recall(rep, mass_below_shortest, outside, a, b) : outside / 2;
    return (struct lpd_limits){b > 0 ? a / (a + b) : a, lpd_recall(rep, lower_quantile, below, a, b),
                               lpd_recall(rep, upper_quantile, outside - below, a, b)};
}

struct lpd_limits lpd_gamma_limits(lpdist_rep *rep, bool shortest, double level, double a) {
    return lpd_beta_limits(rep, shortest, level, a, 0);
}

struct lpd_limits lpd_poisson_limits(lpdist_rep *rep, double level, double x) {
    double tail = (1 - level) / 2;
    return (struct lpd_limits){x, x > 0 ? lpd_recall(rep, lower_quantile, tail, x, 0) : 0,
                               lpd_recall(rep, upper_quantile, tail, x + 1, 0)};
}

/* The limits are the roots of a quadratic. The lower comes from their product, which spares it a subtraction. */
struct lpd_limits lpd_wilson_limits(double z, double x, double n) {
    double p = x / n, sum = 2 * x + z * z + z * sqrt(z * z + 4 * p * (n - x)), upper = sum / (2 * (n + z * z));
    return (struct lpd_limits){p, x > 0 ? 2 * x * p / sum : 0, x < n && upper < 1 ? upper : 1};
}

static struct lpd_limits normal_limits(double estimate, double z, double x, double n) {
    double p = x / n, margin = z * sqrt(p * (n - x)) / n;
    return (struct lpd_limits){estimate, fmax(p - margin, 0), fmin(p + margin, 1)};
}

struct lpd_limits lpd_binomial_limits(lpdist_rep *rep, enum lpd_binomial_interval interval, double level, double z,
                                      double x, double n) {
    if (interval == LPD_WILSON) return lpd_wilson_limits(z, x, n);
    if (interval == LPD_WALD) return normal_limits(x / n, z, x, n);
    if (interval == LPD_AGRESTI_COULL) return normal_limits(x / n, z, x + z * z / 2, n + z * z);
    double tail = (1 - level) / 2, inward = interval == LPD_JEFFREYS ? 0.5 : 0;
    return (struct lpd_limits){x / n, x > 0 ? lpd_recall(rep, lower_quantile, tail, x + inward, n - x + 1 - inward) : 0,
                               x < n ? lpd_recall(rep, upper_quantile, tail, x + 1 - inward, n - x + inward) : 1};
}

lpdist_status lpd_refuse_wald(struct lpd_message *message, const char *what, const char *instead) {
    return lpd_fail(message, LPDIST_ERR_INVALID,
                    "Wald's interval is useless with %s: its standard error is 0 in every sample, so it has length 0 "
                    "at any n and says nothing about precision; use interval=%s",
                    what, instead);
}

lpdist_status lpd_check_binomial_wald(const struct lpd_setup *setup, int proportion, int interval,
                                      struct lpd_message *message) {
    double p = setup->value[proportion];
    if (setup->value[interval] != LPD_WALD || setup->prior[proportion].family != LPD_FIXED || (p > 0 && p < 1))
        return LPDIST_OK;
    char what[2 * LPD_NAME_SIZE] = "";
    lpd_append(what, sizeof what, "%s=%d", setup->model->parameters[proportion].name, (int)p);
    return lpd_refuse_wald(message, what, "wilson or clopper-pearson");
}
