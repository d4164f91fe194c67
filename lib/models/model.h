/* A row of the catalogue. A model is one file that defines a struct lpd_model, and one line in the table. */
#ifndef LPD_MODEL_H
#define LPD_MODEL_H

#include "base/text.h"
#include "exact/curve.h"
#include "models/prior.h"
#include "question/sizes.h"

#include <lpdist/lpdist.h>
#include <math.h>

#define LPD_MAX_PARAMETERS 24
#define LPD_NAME_SIZE 32

/* A list of names that ends in NULL. */
#define LPD_NAMES(...) ((const char *const[]){__VA_ARGS__, NULL})

/* clang-format off */
#define LPD_REAL          {-1e100, 1e100, .open = false}
#define LPD_POSITIVE      {1e-100, 1e100, .open = false} /* bounded so that squares stay finite and nonzero */
#define LPD_FROM(a, b)    {a, b, .open = false}
#define LPD_BETWEEN(a, b) {a, b, .open = true}
#define LPD_WHOLE(a, b)   {a, b, .whole = true}
/* clang-format on */

struct lpd_parameter {
    const char *name, *meaning;
    lpdist_kind kind;
    const char *fallback; /* the default, as a user would type it; for a choice it is the first, and this is NULL */
    const char *absent;   /* in place of a default: what it means to leave the parameter out, as "the same as sd" */
    const char *applies;  /* "name=choice|choice" if only those give it an effect; setting it otherwise is an error */
    struct lpd_range range;
    const char *const *choices;
    int columns;        /* of a table; 0 for any number */
    bool defines_truth; /* it says which quantity is estimated, or on which scale */
};

struct lpd_table {
    double *values; /* by column; NULL if absent */
    int64_t rows, columns;
};

/* A model with its parameters settled. It never changes, and all threads share it. Arrays are by parameter. */
struct lpd_setup {
    const struct lpd_model *model;
    /* A number, or the index of a choice; NaN if absent. Under a design prior, the prior's median. */
    double value[LPD_MAX_PARAMETERS];
    struct lpd_prior prior[LPD_MAX_PARAMETERS];
    struct lpd_table table[LPD_MAX_PARAMETERS];
    bool predictive; /* some parameter has a design prior */

    /* `prepare` may set these. */
    int64_t min_n;    /* the smallest total that gives an interval; it starts as the row's */
    int64_t max_n;    /* the largest that makes sense, as in a finite population; 0 for no limit */
    double unit_cost; /* the work that one unit takes, in random draws; it starts as 1 */
    void *prepared;   /* whatever is worth computing once: one block from malloc */
};

struct lpd_model {
    const char *name, *meaning, *units, *details, *example; /* see lpdist_text */
    /* One named "ratio" makes it a model of two fixed groups; see lpdist_rep_group_n. */
    const struct lpd_parameter *parameters;
    int parameter_count;
    int64_t min_n;

    /* The sample's columns; before `analyse` runs, a sample from elsewhere is checked to have as many, a row, and
     * finite values. If the columns depend on the parameters, leave this NULL, name them with `name_column`, and check
     * their number in `analyse`. */
    const char *const *columns;
    void (*name_column)(const struct lpd_setup *setup, int64_t column, char name[LPD_NAME_SIZE]);

    /* Optional. Checks what single ranges cannot, and fills in the last part of the setup. */
    lpdist_status (*prepare)(struct lpd_setup *setup, struct lpd_message *message);
    /* Optional. Checks what only the generator needs, so that the analysis can be had without it. */
    lpdist_status (*check_generator)(const struct lpd_setup *setup, struct lpd_message *message);
    /* Makes the sample and reports the truth. `p` is setup->value with this repetition's draws from the priors. */
    lpdist_status (*generate)(lpdist_rep *rep, const struct lpd_setup *setup, const double *p);
    /* Reports the interval. It goes by the sample's rows, not by n, since the sample may be anyone's. */
    lpdist_status (*analyse)(lpdist_rep *rep, const struct lpd_setup *setup);

    /* Optional. Lambda and tau of Theorem 1 under the parameters p; false if they are not known for this setup.
     * Under design priors it also gives each repetition's Lambda_r, with a NULL tau, if the method uses that. */
    bool (*asymptotics)(const struct lpd_setup *setup, const double *p, double *lambda, double *tau);
    /* Optional. The exact curve for this setup, criterion and measure; false if there is none. */
    bool (*exact)(const struct lpd_setup *setup, const struct lpd_target *target, struct lpd_exact_curve *curve);
};

/* f(a, b, c) for a pure f, remembered from earlier repetitions on this thread: for quantiles that recur. */
double lpd_rep_memo(lpdist_rep *rep, double (*f)(double, double, double), double a, double b, double c);

/* The catalogue. It ends in NULL. */
extern const struct lpd_model *const lpd_models[];

#endif
