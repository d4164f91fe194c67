/* The words in which a generator or an analysis describes its sample and what it estimates. */
#ifndef LPD_DESCRIPTION_H
#define LPD_DESCRIPTION_H

#include <stdbool.h>

#define LPD_MAX_COLUMN_KINDS 8
#define LPD_QUANTITY_SIZE 96

/* What a column of a sample is for. */
enum lpd_role {
    LPD_ROLE_VALUE,     /* an outcome: a measurement, a count, a rating, or 0 and 1 */
    LPD_ROLE_GROUP,     /* one of two groups: 1 is the group of interest, and 0 (or 2) the reference */
    LPD_ROLE_LEVEL,     /* one of several groups, from 1 */
    LPD_ROLE_ID,        /* the cluster or the person that a row belongs to */
    LPD_ROLE_TIME,      /* to an event or to censoring, or of a visit */
    LPD_ROLE_EVENT,     /* 1 for an event, 0 for censoring */
    LPD_ROLE_PREDICTOR, /* a covariate, or a predicted risk */
    LPD_ROLE_OTHER      /* matched by its name alone */
};

/* A column, or a run of like ones. */
struct lpd_column {
    const char *name; /* static text; NULL ends a list */
    enum lpd_role role;
    bool optional;   /* the analysis can do without it; such columns come last */
    bool numbered;   /* it stands for `count` columns, named as "rater1", "rater2", ... */
    bool open_ended; /* of the last, if numbered: the analysis takes as many as a sample has */
    int count;
};

/* The values that a quantity can have. */
enum lpd_domain {
    LPD_ANY_NUMBER,
    LPD_POSITIVE_NUMBER, /* as an SD or a rate */
    LPD_POSITIVE_RATIO,  /* 1 for no effect */
    LPD_LOG_RATIO,
    LPD_SHARE,     /* from 0 to 1 */
    LPD_WITHIN_ONE /* from -1 to 1, as a correlation or a difference of shares */
};

/* What an interval is for. */
struct lpd_quantity {
    /* With its scale and without an article, as "log odds ratio". Two models that give the same name, for columns that
     * match, estimate the same thing. */
    char name[LPD_QUANTITY_SIZE];
    enum lpd_domain domain;
};

/* The shape of the probability as a function of n. */
enum lpd_texture {
    LPD_TEXTURE_UNKNOWN, /* the search has to find out */
    LPD_SMOOTH_CURVE,    /* no teeth, whatever the parameters */
    LPD_ROUGH_CURVE      /* teeth are to be expected, as with counts and order statistics */
};

#endif
