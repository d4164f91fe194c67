/* The catalogue: ready generators and analyses, chosen and set up by name.
 *
 * In names and choices, letter case does not matter, and - is the same as _. A value that is rejected is explained by
 * lpdist_model_message, and the model then gives no generator, analysis or design until that parameter is put right. */
#ifndef LPDIST_MODEL_H
#define LPDIST_MODEL_H

#include <lpdist/base.h>

#ifdef __cplusplus
extern "C" {
#endif

/* The texts that describe a model or a parameter. */
typedef enum lpdist_text {
    LPDIST_TEXT_NAME = 0,
    LPDIST_TEXT_MEANING = 1, /* what the model estimates, or what the parameter is */
    LPDIST_TEXT_UNITS = 2,   /* a model: what n counts, as a plural */
    LPDIST_TEXT_DETAILS = 3, /* a model: its data, its interval and the columns of its sample */
    LPDIST_TEXT_EXAMPLE = 4, /* a model: what to type after "lpdist MODEL" */
    LPDIST_TEXT_RANGE = 5,   /* a parameter: the values that it takes, in words */
    LPDIST_TEXT_DEFAULT = 6, /* a parameter: its default */
    LPDIST_TEXT_VALUE = 7,   /* a parameter: its value now; NULL if it has none, or the other values make it idle */
    LPDIST_TEXT_APPLIES = 8  /* a parameter: when it has an effect, as "interval=beta|beta-hpd"; NULL for always */
} lpdist_text;

typedef enum lpdist_kind {
    LPDIST_KIND_NONE = 0,      /* there is no such parameter */
    LPDIST_KIND_NUMBER = 1,    /* a number */
    LPDIST_KIND_UNCERTAIN = 2, /* a number, or a design prior from which each repetition draws one */
    LPDIST_KIND_CHOICE = 3,    /* one of a few words */
    LPDIST_KIND_TABLE = 4      /* rows of numbers */
} lpdist_kind;

/* The name of the catalogue's model `index`, from 0; NULL past the last. Static text. The order may change. */
LPDIST_API const char *lpdist_catalogue(int32_t index);

/* The named model, with its defaults. Even after an error *model is a handle to free, whose message names the cause;
 * it is NULL only if memory ran out. */
LPDIST_API lpdist_status lpdist_model_new(const char *name, lpdist_model **model);
LPDIST_API void lpdist_model_free(lpdist_model *model);
/* Why the last call that could change the model failed; empty if it did not. */
LPDIST_API const char *lpdist_model_message(const lpdist_model *model);

/* Sets a parameter from text: a number such as "0.3" or "30%", a choice, a table such as "0 1; 150 0.9", or a design
 * prior: uniform(a,b), normal(mean,sd), lognormal(meanlog,sdlog), beta(a,b), gamma(shape,rate), or pilot(s,df) for an
 * SD estimated in a pilot. A prior is truncated to the parameter's range. A name that the model does not have cannot
 * be put right: make a new model. */
LPDIST_API lpdist_status lpdist_model_set(lpdist_model *model, const char *parameter, const char *value);
LPDIST_API lpdist_status lpdist_model_set_number(lpdist_model *model, const char *parameter, double value);
/* Finite values, stored by column; 1e7 of them at most. */
LPDIST_API lpdist_status lpdist_model_set_table(lpdist_model *model, const char *parameter, const double *values,
                                                int64_t rows, int64_t columns);

/* A design with the model's generator and analysis, or either alone, to pair with a callback or another model's.
 * They keep the parameters as they are now, and outlive the model. LPDIST_ERR_INVALID, with a message and a NULL
 * handle, if the parameters do not fit together or one was set that has no effect. A generator reports its own
 * model's truth, which an analysis from the catalogue discards if it estimates something else. */
LPDIST_API lpdist_status lpdist_model_design(lpdist_model *model, lpdist_design **design);
LPDIST_API lpdist_status lpdist_model_generator(lpdist_model *model, lpdist_generator **generator);
LPDIST_API lpdist_status lpdist_model_analysis(lpdist_model *model, lpdist_analysis **analysis);

/* NULL for a text that does not apply. Parameters are indexed from 0, in an order that may change. */
LPDIST_API const char *lpdist_model_text(const lpdist_model *model, lpdist_text text);
LPDIST_API const char *lpdist_model_parameter_text(const lpdist_model *model, int32_t index, lpdist_text text);
LPDIST_API lpdist_kind lpdist_model_parameter_kind(const lpdist_model *model, int32_t index);

#ifdef __cplusplus
}
#endif
#endif
