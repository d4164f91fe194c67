/* The repetition handle. Each worker has one, and uses it again and again. */
#ifndef LPD_REPETITION_H
#define LPD_REPETITION_H

#include "base/memory.h"
#include "design/design.h"
#include "models/model.h"
#include "numeric/rng.h"

#define LPD_MEMO_BITS 11

struct lpdist_rep {
    /* The same for a whole batch. */
    lpdist_design design;
    struct lpd_target target;
    int64_t n, group[2];
    int32_t worker;
    bool own_sample;    /* the generator and the analysis are of one model */
    bool foreign_truth; /* both are from the catalogue, and the analysis estimates something else */
    bool running;

    int64_t number;
    lpdist_rng rng;
    struct lpd_memory memory;
    lpdist_status memory_error;
    double *sample;
    int64_t rows, columns;
    void *bytes;
    size_t byte_count;

    bool has_limits;
    double truth, lambda, estimate, lower, upper, length;
    struct lpd_message message;

    char column_name[LPD_NAME_SIZE];
    struct lpd_memo {
        double (*f)(double, double, double);
        double a, b, c, value;
    } memo[1 << LPD_MEMO_BITS];
};

/* Checks the design and n, before any number of runs at that size. */
lpdist_status lpd_rep_prepare(lpdist_rep *rep, int64_t n, struct lpd_message *message);
/* LPDIST_OK, LPDIST_NO_INTERVAL, or an error whose cause is in rep->message. */
lpdist_status lpd_rep_run(lpdist_rep *rep, int64_t number);
/* 1, 0, or NaN if that is not known. */
double lpd_rep_covered(const lpdist_rep *rep);

#endif
