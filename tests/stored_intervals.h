/* Holds analyses against a file of stored samples and their intervals; paper/fixtures/make.R gives the format. */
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

static inline bool meets_expectation(FILE *file, const struct sample *sample, double tolerance) {
    double level = read_number(file), wanted[3];
    for (int i = 0; i < 3; i++) wanted[i] = read_number(file);
    char words[128];
    assert_int_equal(fscanf(file, " %127[^\n]", words), 1);

    lpdist_rep *rep = repetition_of(words, level);
    lpdist_status status = lpdist_rep_analyse(rep, sample->values, sample->rows, sample->columns);
    double got[3] = {lpdist_rep_estimate(rep), lpdist_rep_lower(rep), lpdist_rep_upper(rep)};
    lpdist_rep_free(rep);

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
