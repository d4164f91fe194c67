/* The vector kernels. They are written once, in vector/, and compiled in a form for each width of register.
 * All forms give the same bits. Nothing is checked. */
#ifndef LPD_KERNELS_H
#define LPD_KERNELS_H

#include "numeric/rng.h"

struct lpd_kernels {
    const char *name;

    void (*fill_uniform)(lpdist_rng *rng, double *out, int64_t count);
    void (*fill_exponential)(lpdist_rng *rng, double *out, int64_t count, double mean);
    void (*fill_normal)(lpdist_rng *rng, double *out, int64_t count, double mean, double sd);

    double (*sum)(const double *x, int64_t n, double centre);
    double (*sum_products)(const double *x, const double *y, int64_t n, double x_centre, double y_centre);
};

enum lpd_form { LPD_PORTABLE, LPD_AVX2, LPD_AVX512, LPD_FORMS };

extern const struct lpd_kernels lpd_portable_kernels, lpd_avx2_kernels, lpd_avx512_kernels;

/* NULL if this processor cannot run that form. */
const struct lpd_kernels *lpd_kernels_in(enum lpd_form form);
/* The fastest form that it can run. */
const struct lpd_kernels *lpd_kernels(void);

#endif
