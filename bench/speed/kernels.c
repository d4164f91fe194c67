/* The vector kernels against plain GSL loops on mt19937. */
#include "speed.h"

#include "numeric/dirichlet.h"

#include <gsl/gsl_randist.h>

/* The control arm of the paper's net-benefit study: half of 343 patients, and 150 historical controls. */
enum { CURRENT = 172, HISTORICAL = 150, ROWS = CURRENT + HISTORICAL, RESAMPLES = 10000, NORMALS = 1000 };

static double data[ROWS], out[RESAMPLES];

static void gsl_bootstrap(void *rng) {
    for (int r = 0; r < RESAMPLES / 100; r++) {
        double weighted = 0, total = 0;
        for (int i = 0; i < ROWS; i++) {
            double weight = gsl_ran_exponential(rng, 1);
            weighted += weight * data[i];
            total += weight;
        }
        out[r] = weighted / total;
    }
}

static void gsl_normals(void *rng) {
    for (int i = 0; i < NORMALS; i++) out[i] = gsl_ran_gaussian_ziggurat(rng, 1);
}

struct form {
    const struct lpd_kernels *kernels;
    double historical_weight;
    lpdist_rng rng;
};

static void our_bootstrap(void *context) {
    struct form *form = context;
    struct lpd_rows parts[] = {{data, CURRENT, 1}, {data + CURRENT, HISTORICAL, form->historical_weight}};
    lpd_dirichlet_means(form->kernels, &form->rng, parts, 2, 1, out, RESAMPLES);
}

static void our_normals(void *context) {
    struct form *form = context;
    form->kernels->fill_normal(&form->rng, out, NORMALS, 0, 1);
}

static struct form form_of(const struct lpd_kernels *kernels, double historical_weight) {
    struct form form = {kernels, historical_weight};
    lpd_rng_seed(&form.rng, 1, 0);
    return form;
}

static void print_against_gsl(struct cell what, const struct task *ours, const struct task *gsl, double target) {
    print_ratio(what, duration(ours->seconds), cell("GSL, %s", duration(gsl->seconds).text),
                gsl->seconds / ours->seconds, target > 0 ? AT_LEAST : NO_GOAL, target);
}

static void bootstrap_in(enum lpd_form which, const struct lpd_kernels *kernels, gsl_rng *rng) {
    static const double targets[LPD_FORMS] = {[LPD_AVX2] = 40, [LPD_AVX512] = 80};
    struct form forms[] = {form_of(kernels, 1), form_of(kernels, 0.5), form_of(kernels, 0.3)};
    struct task tasks[4] = {[3] = {gsl_bootstrap, rng, ROWS * (RESAMPLES / 100.0)}};
    for (int i = 0; i < 3; i++) tasks[i] = (struct task){our_bootstrap, &forms[i], (double)ROWS * RESAMPLES};
    lpdist_rng_fill_exponential(&forms[0].rng, data, ROWS, 1);
    race(PROCESSOR_TIME, tasks, 4);

    print_against_gsl(cell("a bootstrap weight, %s", kernels->name), &tasks[0], &tasks[3], targets[which]);
    for (int i = 1; i < 3 && which != LPD_PORTABLE; i++)
        print_ratio(cell("the same with historical controls at %g", forms[i].historical_weight),
                    duration(tasks[i].seconds), cell("without, %s", duration(tasks[0].seconds).text),
                    tasks[i].seconds / tasks[0].seconds, AT_MOST, 2);
}

static void normals_in(enum lpd_form which, const struct lpd_kernels *kernels, gsl_rng *rng) {
    struct form form = form_of(kernels, 1);
    struct task tasks[] = {{our_normals, &form, NORMALS}, {gsl_normals, rng, NORMALS}};
    race(PROCESSOR_TIME, tasks, 2);
    print_against_gsl(cell("a bulk normal draw, %s", kernels->name), &tasks[0], &tasks[1],
                      which == LPD_PORTABLE ? 0 : 4);
}

static void in_each_form(void (*rows)(enum lpd_form, const struct lpd_kernels *, gsl_rng *)) {
    gsl_rng *rng = gsl_rng_alloc(gsl_rng_mt19937);
    for (int which = LPD_FORMS - 1; which >= 0; which--)
        if (lpd_kernels_in(which)) rows(which, lpd_kernels_in(which), rng);
    gsl_rng_free(rng);
}

void bootstrap_rows(void) { in_each_form(bootstrap_in); }
void normal_rows(void) { in_each_form(normals_in); }
