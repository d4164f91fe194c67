/* Answers for programs: JSON and CSV. */
#ifndef RECORD_H
#define RECORD_H

#include "scenario.h"

void put_json(FILE *out, const struct scenario *scenario);
/* The header is the same for every scenario of a command. With --curve a scenario has a row for each size. */
void put_csv_header(FILE *out, const struct scenario *scenario);
void put_csv(FILE *out, const struct scenario *scenario);
/* Rows of scenario, n, repetition and length; the first scenario's come with a header. */
void put_lengths(FILE *out, const struct scenario *scenario);

/* NULL, NaN and the infinities are null. */
void put_json_text(FILE *out, const char *text);
void put_json_number(FILE *out, double x);
/* NULL and NaN are empty. */
void put_csv_text(FILE *out, const char *text);
void put_csv_number(FILE *out, double x);

#endif
