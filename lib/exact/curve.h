/* An LP curve that needs no simulation. A model picks one of the laws below and fills in the part that goes with it. */
#ifndef LPD_EXACT_CURVE_H
#define LPD_EXACT_CURVE_H

#include "exact/count.h"
#include "question/target.h"

/* The size of a study; n2 is 0 for one group. */
struct lpd_size {
    int64_t n1, n2;
};

/* --- Normal data --- */

/* An SD, as in pilot(s, df); df is infinite if the SD is s for certain. */
struct lpd_exact_sd {
    double s, df;
};

/* A sum of squares, in units of the variance: chi-square(df) + weight x chi-square(df2). With df2 = 1 the second term
 * may be noncentral, the square of Z + shift. */
struct lpd_squares {
    double df, df2, weight, shift;
    double centre, se; /* with a z or t pivot: the mean of the estimate, and its SD as a multiple of that of the data */
};

/* How the event that the interval covers the truth depends on the sum of squares. */
enum lpd_pivot {
    LPD_NO_PIVOT,    /* in some other way */
    LPD_FREE_PIVOT,  /* not at all, and it has the nominal probability */
    LPD_Z_PIVOT,     /* likewise, since the interval is a normal estimate with a fixed margin */
    LPD_T_PIVOT,     /* as in Student's interval */
    LPD_CHISQ_PIVOT, /* as in the interval of a variance */
};

/* length = factor x (offset + variance x squares)^power, from normal data. As the study grows, the factor must not rise
 * and the squares must not fall. */
struct lpd_exact_squares {
    double (*factor)(const void *context, const struct lpd_target *target, struct lpd_size size);
    struct lpd_squares (*squares)(const void *context, struct lpd_size size);
    double (*coverage)(const void *context, const struct lpd_target *target, struct lpd_size size); /* optional */
    struct lpd_exact_sd sd;
    double offset, power; /* the power is 0, 0.5 or 1 */
    enum lpd_pivot pivot;
};

/* --- Counts --- */

/* An interval that depends on the count in each group alone. docs/exact.md has what is asked of its length. */
struct lpd_exact_counts {
    /* z is the normal critical value at the level. The counts need not be whole. */
    struct lpd_limits (*interval)(const void *context, double level, double z, const double *x, const double *n);
    struct lpd_count group[2];
    double truth;
    double tilt; /* of one binomial count: the non-events that the analysis' prior is worth, less its events */
    double cost; /* of an interval, roughly in nanoseconds */
};

struct lpd_exact_curve {
    const struct lpd_exact_law *law;
    const void *context;  /* for the callbacks; lasts as long as the plan, and is shared between threads */
    int64_t min_n, max_n; /* the totals that give an interval; max_n is 0 for no limit */
    union {
        struct lpd_exact_squares squares;
        struct lpd_exact_counts counts;
        double effect; /* the standardised difference, or the correlation */
    };
};

extern const struct lpd_exact_law lpd_squares_law, lpd_smd_law, lpd_correlation_law, lpd_one_count_law,
    lpd_two_counts_law;

/* Whether the curve's law can work out this criterion, measure and conditions. */
bool lpd_exact_applies(const struct lpd_exact_curve *curve, const struct lpd_target *target);

#endif
