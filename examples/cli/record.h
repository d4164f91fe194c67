/* JSON and CSV for what is not a report: samples, intervals and simulated lengths. */
#ifndef RECORD_H
#define RECORD_H

#include "text.h"

#include <lpdist/lpdist.h>

/* Rows of scenario, n, repetition and length; those of scenario 0 come with a header. */
void put_lengths(FILE *out, size_t scenario, const lpdist_result *result);

/* NULL, NaN and the infinities are null. */
void put_json_text(FILE *out, const char *text);
void put_json_number(FILE *out, double x);
/* NULL and NaN are empty. */
void put_csv_text(FILE *out, const char *text);
void put_csv_number(FILE *out, double x);

#endif
