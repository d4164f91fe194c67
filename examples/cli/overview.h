/* The answers to several scenarios, for people: a row each, and notes below. */
#ifndef OVERVIEW_H
#define OVERVIEW_H

#include "words.h"

struct overview {
    struct column *columns;
    size_t column_count, row_count;
    const char **notes;
    size_t note_count;
    struct shared shared;
};

/* Scenarios come in order, to a zeroed overview. */
void overview_add(struct overview *overview, const struct scenario *scenario);
void put_overview(FILE *out, const struct overview *overview, size_t width);

#endif
