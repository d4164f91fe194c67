/* Line charts as SVG. It needs only the C library, and the "C" locale. */
#ifndef CHART_H
#define CHART_H

#include <stdbool.h>
#include <stddef.h>
#include <stdio.h>

enum chart_style {
    CHART_LINE,
    CHART_DASHED,
    CHART_POINTS,
    CHART_MARK, /* a ring, with a drop line to the x axis */
    CHART_RULE  /* a horizontal line at each y; there is no x */
};

#define CHART_COLOURS 8
#define CHART_GREY (-1)

struct chart_series {
    const char *label; /* NULL keeps it out of the legend */
    enum chart_style style;
    int colour;          /* from 0, repeating after CHART_COLOURS; or CHART_GREY */
    const double *x, *y; /* a point that is not finite breaks the line */
    size_t count;        /* 0 for an entry in the legend alone */
};

/* An axis with low = high, as when they are left out, fits the data. */
struct chart_axis {
    const char *label;
    double low, high;
    bool logarithmic;
    bool whole; /* ticks at whole numbers only */
};

/* Any text may be NULL. */
struct chart_panel {
    const char *title;
    struct chart_axis x, y;
    const struct chart_series *series;
    size_t series_count;
};

struct chart {
    const char *title, *caption; /* above and below the panels, wrapped to their width */
    const struct chart_panel *panels;
    size_t panel_count;
    size_t columns; /* panels in a row; 0 for all */
};

/* False if a write failed. */
bool chart_write(FILE *out, const struct chart *chart);

#endif
