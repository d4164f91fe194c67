#include "models/shared/curves.h"

#include "models/shared/sample.h"

double lpd_t_span(const struct lpd_target *target, double df) {
    return lpd_sides(target) * lpd_t_value(lpd_two_sided_level(target), df);
}

double lpd_z_span(const struct lpd_target *target) {
    return lpd_sides(target) * lpd_z_value(lpd_two_sided_level(target));
}

struct lpd_squares lpd_squares_of_sample(const void *context, struct lpd_size size) {
    return (struct lpd_squares){.df = size.n1 - 1};
}

static int count_priors(const struct lpd_setup *setup) {
    int count = 0;
    for (int i = 0; i < setup->model->parameter_count; i++) count += setup->prior[i].family != LPD_FIXED;
    return count;
}

/* The laws take a prior whole, so its parameter's range must cut off nothing of it. */
static bool has_prior(const struct lpd_setup *setup, int index, enum lpd_family family) {
    return setup->prior[index].family == family && setup->prior[index].inside > 1 - 1e-12;
}

struct lpd_count lpd_binomial_count(const struct lpd_setup *setup, int parameter) {
    const struct lpd_prior *prior = &setup->prior[parameter];
    if (!has_prior(setup, parameter, LPD_BETA)) return (struct lpd_count){.rate = setup->value[parameter]};
    return (struct lpd_count){.rate = prior->a / (prior->a + prior->b), .a = prior->a, .b = prior->b};
}

struct lpd_count lpd_poisson_count(const struct lpd_setup *setup, int parameter) {
    const struct lpd_prior *prior = &setup->prior[parameter];
    if (!has_prior(setup, parameter, LPD_GAMMA))
        return (struct lpd_count){.poisson = true, .rate = setup->value[parameter]};
    return (struct lpd_count){.poisson = true, .rate = prior->a / prior->b, .a = prior->a, .b = prior->b};
}

/* The SD of a normal prior on the parameter that says where the estimate lies; 0 if there is none. */
static double location_sd(const struct lpd_setup *setup) {
    for (int i = 0; i < setup->model->parameter_count; i++)
        if (setup->effect[i] == LPD_AS_LOCATION && has_prior(setup, i, LPD_NORMAL)) return setup->prior[i].b;
    return 0;
}

bool lpd_complete_curve(const struct lpd_setup *setup, const struct lpd_target *target, int priors,
                        struct lpd_exact_curve *curve) {
    curve->context = setup;
    curve->min_n = setup->min_n;
    curve->max_n = setup->max_n;
    return count_priors(setup) == priors && lpd_exact_applies(curve, target);
}

bool lpd_squares_curve(const struct lpd_setup *setup, const struct lpd_target *target, struct lpd_exact_squares squares,
                       int sd, struct lpd_exact_curve *curve) {
    bool pilot = sd >= 0 && has_prior(setup, sd, LPD_PILOT);
    if (sd >= 0) squares.sd.df = pilot ? setup->prior[sd].b : INFINITY;
    if (pilot) squares.sd.s = squares.sd.s / setup->value[sd] * setup->prior[sd].a;
    if (lpd_has_normal_estimate(&squares)) squares.centre_sd = location_sd(setup);
    const struct lpd_exact_law *law = squares.covariates > 0 ? &lpd_adjusted_law : &lpd_squares_law;
    *curve = (struct lpd_exact_curve){law, .squares = squares};
    return lpd_complete_curve(setup, target, pilot + (squares.centre_sd > 0), curve);
}

bool lpd_counts_curve(const struct lpd_setup *setup, const struct lpd_target *target, const struct lpd_exact_law *law,
                      struct lpd_exact_counts counts, struct lpd_exact_curve *curve) {
    *curve = (struct lpd_exact_curve){law, .counts = counts};
    return lpd_complete_curve(setup, target, lpd_has_prior(&counts.group[0]) + lpd_has_prior(&counts.group[1]), curve);
}

bool lpd_effect_curve(const struct lpd_setup *setup, const struct lpd_target *target, const struct lpd_exact_law *law,
                      struct lpd_exact_curve *curve) {
    *curve = (struct lpd_exact_curve){law, .effect = setup->value[0]};
    return lpd_complete_curve(setup, target, 0, curve);
}
