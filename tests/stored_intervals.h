/* Holds analyses against a file of stored samples and their intervals; paper/fixtures/make.R gives the format.
 * A model that is written as "slope:validation" stands for its interval of that name. */
#ifndef STORED_INTERVALS_H
#define STORED_INTERVALS_H

#include "base/text.h"
#include "testing.h"

#include <stdio.h>

struct fixture {
    const char *folder, *name;
    double tolerance;
};

struct sample {
    double values[4096];
    int64_t rows, columns;
};

static inline double read_number(FILE *file) {
    char word[64];
    assert_int_equal(fscanf(file, "%63s", word), 1);
    return strtod(word, NULL);
}

static inline void read_sample(FILE *file, struct sample *sample) {
    sample->rows = (int64_t)read_number(file);
    sample->columns = (int64_t)read_number(file);
    assert_in_range(sample->rows * sample->columns, 1, LPD_COUNT(sample->values));
    for (int64_t i = 0; i < sample->rows * sample->columns; i++) sample->values[i] = read_number(file);
}

static inline bool same(double got, double wanted, double tolerance) {
    return got == wanted || fabs(got - wanted) <= tolerance || (isnan(got) && isnan(wanted));
}

/* The estimate and the limits that a model's analysis gives for a table. */
static inline lpdist_status analyse_table(const char *words, double level, const double *table, int64_t rows,
                                          int64_t columns, double got[3]) {
    const char *colon = strchr(words, ':');
    lpdist_rep *rep = analysis_of(colon ? colon + 1 : words, level);
    lpdist_status status = lpdist_rep_analyse(rep, table, rows, columns);
    got[0] = lpdist_rep_estimate(rep);
    got[1] = lpdist_rep_lower(rep);
    got[2] = lpdist_rep_upper(rep);
    if (colon && status <= LPDIST_NO_INTERVAL) {
        const char *name = NULL;
        int32_t index = 0;
        do name = lpdist_rep_named_interval(rep, index++, &got[0], &got[1], &got[2], NULL);
        while (name && (strlen(name) != (size_t)(colon - words) || strncmp(name, words, strlen(name)) != 0));
        status = name && !isnan(got[1]) ? LPDIST_OK : LPDIST_NO_INTERVAL;
    }
    lpdist_rep_free(rep);
    return status;
}

static inline bool meets_expectation(FILE *file, const struct sample *sample, double tolerance) {
    double level = read_number(file), wanted[3];
    for (int i = 0; i < 3; i++) wanted[i] = read_number(file);
    char words[128];
    assert_int_equal(fscanf(file, " %127[^\n]", words), 1);

    double got[3];
    lpdist_status status = analyse_table(words, level, sample->values, sample->rows, sample->columns, got);
    bool met = status == (isnan(wanted[1]) ? LPDIST_NO_INTERVAL : LPDIST_OK);
    for (int i = 0; i < 3 && status == LPDIST_OK; i++) met &= same(got[i], wanted[i], tolerance);
    if (!met)
        print_error("before byte %ld, %s: status %d, %.10g (%.10g, %.10g), but R has %.10g (%.10g, %.10g)\n",
                    ftell(file), words, status, got[0], got[1], got[2], wanted[0], wanted[1], wanted[2]);
    return met;
}

static inline void intervals_equal_r(void **state) {
    const struct fixture *fixture = *state;
    char path[4096], word[16];
    snprintf(path, sizeof path, "%s/%s.txt", fixture->folder, fixture->name);
    FILE *file = fopen(path, "r");
    assert_non_null(file);

    struct sample sample = {0};
    int checked = 0, wrong = 0;
    while (fscanf(file, "%15s", word) == 1) {
        if (strcmp(word, "sample") == 0) {
            read_sample(file, &sample);
        } else {
            assert_string_equal(word, "expect");
            checked++;
            wrong += !meets_expectation(file, &sample, fixture->tolerance);
        }
    }
    fclose(file);
    assert_true(checked >= 10);
    assert_int_equal(wrong, 0);
}

#endif
