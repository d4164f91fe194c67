/* The answer to one scenario, for people. It is plain ASCII, for any terminal. */
#ifndef SUMMARY_H
#define SUMMARY_H

#include "scenario.h"

/* The scenario has an answer. Paragraphs are wrapped to `width`, unless that is 0. */
void put_summary(FILE *out, const struct scenario *scenario, size_t width);
/* Its LP curve as bars. */
void put_curve(FILE *out, const struct scenario *scenario, size_t width);

#endif
