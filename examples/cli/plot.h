/* The LP curves of a command, as one SVG. */
#ifndef PLOT_H
#define PLOT_H

#include "words.h"

#define MAX_PLOTTED 48

struct plot {
    struct trace *traces;
    size_t count;
    struct shared shared;
};

/* Adds to a zeroed plot. A scenario without a curve is named in the legend alone. */
void plot_add(struct plot *plot, const struct scenario *scenario);
problem plot_write(const struct plot *plot, const char *path);

#endif
