#include "chart.h"

#include <math.h>
#include <string.h>

/* In pixels: the plotting area, and the room on each side of it. */
enum { WIDTH = 560, HEIGHT = 330, LEFT = 64, RIGHT = 42, ABOVE = 34, BELOW = 54, ROW = 19, KEY = 34 };
enum { PANEL_WIDTH = LEFT + WIDTH + RIGHT, TEXT_SIZE = 13, TITLE_SIZE = 16 };

/* A generous width for a letter of a sans-serif font, as a share of its size. */
#define LETTER 0.56

static const char *colour_of(const struct chart_series *series) {
    /* They stay apart under the common kinds of colour blindness. */
    static const char *const palette[CHART_COLOURS] = {"#0072b2", "#d55e00", "#009e73", "#cc79a7",
                                                       "#e69f00", "#56b4e9", "#000000", "#8c6d31"};
    return series->colour < 0 ? "#666666" : palette[series->colour % CHART_COLOURS];
}

/* --- Text --- */

static void put_escaped(FILE *out, const char *text, size_t length) {
    for (const char *c = text; c < text + length; c++) {
        if (strchr("<>&", *c)) fprintf(out, "&#%d;", *c);
        else fputc(*c, out);
    }
}

static void put_part(FILE *out, double x, double y, const char *attributes, const char *text, size_t length) {
    fprintf(out, "<text x=\"%.1f\" y=\"%.1f\" %s>", x, y, attributes);
    put_escaped(out, text, length);
    fputs("</text>\n", out);
}

static void put_text(FILE *out, double x, double y, const char *attributes, const char *text) {
    if (text) put_part(out, x, y, attributes, text, strlen(text));
}

/* Wraps the text at blanks, below y, and returns its height. With a NULL `out` it only measures. */
static double put_paragraph(FILE *out, double y, double width, int size, const char *attributes, const char *text) {
    size_t room = (size_t)((width - LEFT - RIGHT) / (LETTER * size));
    double height = 0;
    while (text && *text) {
        size_t length = strlen(text);
        if (length > room) {
            for (length = room; length > 0 && text[length] != ' ';) length--;
            if (length == 0) length = strcspn(text, " ");
        }
        height += 1.4 * size;
        if (out) put_part(out, LEFT, y + height, attributes, text, length);
        text += length + strspn(text + length, " ");
    }
    return height;
}

/* --- Axes --- */

static bool can_show(const struct chart_axis *axis, double value) {
    return isfinite(value) && (value > 0 || !axis->logarithmic);
}

/* 1, 2 or 5 times a power of ten, for about eight ticks at most, and half as many if their labels are long. */
static double tick_step(const struct chart_axis *axis) {
    double least = (axis->high - axis->low) / (axis->high < 1e6 ? 8 : 4), power = pow(10, floor(log10(least)));
    double step = power * (least <= power ? 1 : least <= 2 * power ? 2 : least <= 5 * power ? 5 : 10);
    return axis->whole ? fmax(step, 1) : step;
}

static struct chart_axis fit_axis(const struct chart_panel *panel, bool vertical) {
    struct chart_axis axis = vertical ? panel->y : panel->x;
    if (axis.low < axis.high) return axis;
    axis.low = axis.high = NAN;
    for (const struct chart_series *s = panel->series; s && s < panel->series + panel->series_count; s++) {
        for (size_t i = 0; i < s->count && (vertical || s->style != CHART_RULE); i++) {
            double value = vertical ? s->y[i] : s->x[i];
            if (!can_show(&axis, value)) continue;
            axis.low = fmin(axis.low, value);
            axis.high = fmax(axis.high, value);
        }
    }
    if (isnan(axis.low)) axis.low = axis.high = 1;
    if (axis.low == axis.high) axis.high += fmax(fabs(axis.high), 1);
    if (axis.logarithmic) {
        axis.low /= 1.1;
        axis.high *= 1.1;
        return axis;
    }
    double step = tick_step(&axis);
    axis.low = step * floor(axis.low / step);
    axis.high = step * ceil(axis.high / step);
    return axis;
}

/* From 0 at the low end to 1 at the high end; what lies far outside is kept near enough to print. */
static double share_of(const struct chart_axis *axis, double value) {
    double share = axis->logarithmic ? log(value / axis->low) / log(axis->high / axis->low)
                                     : (value - axis->low) / (axis->high - axis->low);
    return fmin(fmax(share, -1000), 1000);
}

static double x_pixel(const struct chart_panel *panel, double x) { return WIDTH * share_of(&panel->x, x); }
static double y_pixel(const struct chart_panel *panel, double y) { return HEIGHT * (1 - share_of(&panel->y, y)); }

/* Tick i, from 0 at or just below the axis's low end. */
static double tick_at(const struct chart_axis *axis, int i) {
    if (!axis->logarithmic) return tick_step(axis) * (floor(axis->low / tick_step(axis)) + i);
    static const double within_decade[] = {1, 2, 5};
    int each = axis->high / axis->low > 2000 ? 1 : 3, decade = i / each;
    return pow(10, floor(log10(axis->low)) + decade) * within_decade[i % each];
}

static void put_ticks(FILE *out, const struct chart_axis *axis, bool vertical) {
    for (int i = 0; i < 64; i++) {
        double value = tick_at(axis, i), share = share_of(axis, value);
        if (share < -1e-9 || share > 1 + 1e-9) continue;
        char label[32];
        snprintf(label, sizeof label, "%.10g", value);
        double x = vertical ? 0 : WIDTH * share, y = vertical ? HEIGHT * (1 - share) : 0;
        fprintf(out, "<path d=\"M%.1f %.1f%c%d\" stroke=\"#e6e6e6\"/>\n", x, y, vertical ? 'h' : 'v',
                vertical ? WIDTH : HEIGHT);
        if (vertical) put_text(out, -8, y + 4, "text-anchor=\"end\"", label);
        else put_text(out, x, HEIGHT + 19, "text-anchor=\"middle\"", label);
    }
}

static void put_axes(FILE *out, const struct chart_panel *panel) {
    put_ticks(out, &panel->x, false);
    put_ticks(out, &panel->y, true);
    fprintf(out, "<path d=\"M0 0v%dh%d\" fill=\"none\" stroke=\"#666666\"/>\n", HEIGHT, WIDTH);
    put_text(out, WIDTH / 2.0, HEIGHT + 40, "text-anchor=\"middle\"", panel->x.label);
    put_text(out, -HEIGHT / 2.0, 18 - LEFT, "text-anchor=\"middle\" transform=\"rotate(-90)\"", panel->y.label);
    put_text(out, 0, -12, "font-weight=\"bold\"", panel->title);
}

/* --- Series --- */

static bool is_line(const struct chart_series *series) {
    return series->style != CHART_POINTS && series->style != CHART_MARK;
}

static void start_line(FILE *out, const struct chart_series *series) {
    const char *dashes = series->style == CHART_DASHED ? "6 6" : series->style == CHART_RULE ? "2 3" : "none";
    fprintf(out,
            "<path fill=\"none\" stroke=\"%s\" stroke-width=\"%d\" stroke-linejoin=\"round\" "
            "stroke-dasharray=\"%s\" d=\"",
            colour_of(series), series->style == CHART_RULE ? 1 : 2, dashes);
}

static void put_point(FILE *out, const struct chart_series *series, double x, double y) {
    const char *colour = colour_of(series);
    fprintf(out, "<circle cx=\"%.1f\" cy=\"%.1f\" stroke=\"%s\" ", x, y, colour);
    if (series->style == CHART_MARK) fputs("r=\"4.5\" fill=\"white\" stroke-width=\"2\"/>\n", out);
    else fprintf(out, "r=\"2.3\" fill=\"%s\"/>\n", colour);
}

static void put_series(FILE *out, const struct chart_panel *panel, const struct chart_series *series) {
    bool joined = false;
    if (is_line(series)) start_line(out, series);
    for (size_t i = 0; i < series->count; i++) {
        if (series->style == CHART_RULE) {
            fprintf(out, "M0 %.1fh%d", y_pixel(panel, series->y[i]), WIDTH);
            continue;
        }
        bool shown = can_show(&panel->x, series->x[i]) && can_show(&panel->y, series->y[i]);
        double x = x_pixel(panel, series->x[i]), y = y_pixel(panel, series->y[i]);
        if (shown && series->style == CHART_MARK)
            fprintf(out, "<path d=\"M%.1f %.1fV%d\" stroke=\"%s\" stroke-dasharray=\"2 3\"/>\n", x, y, HEIGHT,
                    colour_of(series));
        if (shown && is_line(series)) fprintf(out, "%c%.1f %.1f", joined ? 'L' : 'M', x, y);
        else if (shown) put_point(out, series, x, y);
        joined = shown;
    }
    if (is_line(series)) fputs("\"/>\n", out);
}

/* The legend goes under the panel, where it hides nothing, in as many columns as its longest label allows. Returns its
 * height; with a NULL `out` it only measures. */
static double put_legend(FILE *out, const struct chart_panel *panel) {
    const struct chart_series *end = panel->series + panel->series_count;
    double widest = KEY, height = 0;
    for (const struct chart_series *series = panel->series; series < end; series++)
        if (series->label) widest = fmax(widest, KEY + LETTER * TEXT_SIZE * strlen(series->label));
    int columns = (int)fmax((WIDTH + RIGHT) / widest, 1), column = 0;
    for (const struct chart_series *series = panel->series; series < end; series++) {
        if (!series->label) continue;
        if (column == 0) height += ROW;
        double x = (double)column * (WIDTH + RIGHT) / columns, y = HEIGHT + BELOW + height - ROW / 2.0;
        if (out && is_line(series)) {
            start_line(out, series);
            fprintf(out, "M%.1f %.1fh%d\"/>\n", x, y, KEY - 8);
        } else if (out) put_point(out, series, x + (KEY - 8) / 2.0, y);
        if (out) put_text(out, x + KEY, y + 4, "", series->label);
        column = (column + 1) % columns;
    }
    return height;
}

/* --- The page --- */

static void put_panel(FILE *out, const struct chart_panel *given, double x, double y) {
    struct chart_panel panel = *given;
    panel.x = fit_axis(given, false);
    panel.y = fit_axis(given, true);
    fprintf(out, "<g transform=\"translate(%.0f %.0f)\">\n", x + LEFT, y + ABOVE);
    put_axes(out, &panel);
    fputs("<g clip-path=\"url(#area)\">\n", out);
    for (size_t i = 0; i < panel.series_count; i++) put_series(out, &panel, &panel.series[i]);
    fputs("</g>\n", out);
    put_legend(out, &panel);
    fputs("</g>\n", out);
}

/* Returns the height of the page; with a NULL `out` it only measures. */
static double put_page(FILE *out, const struct chart *chart, size_t columns) {
    double width = PANEL_WIDTH * columns, y = 6, legend = 0;
    y += put_paragraph(out, y, width, TITLE_SIZE, "font-size=\"16\"", chart->title);
    for (size_t i = 0; i < chart->panel_count; i++) {
        if (out) put_panel(out, &chart->panels[i], PANEL_WIDTH * (i % columns), y);
        legend = fmax(legend, put_legend(NULL, &chart->panels[i]));
        if ((i + 1) % columns == 0 || i + 1 == chart->panel_count) y += ABOVE + HEIGHT + BELOW + legend, legend = 0;
    }
    return y + put_paragraph(out, y, width, TEXT_SIZE - 2, "font-size=\"11\" fill=\"#666666\"", chart->caption) + 12;
}

bool chart_write(FILE *out, const struct chart *chart) {
    size_t columns = chart->columns && chart->columns < chart->panel_count ? chart->columns : chart->panel_count;
    double width = PANEL_WIDTH * columns, height = ceil(put_page(NULL, chart, columns));
    fprintf(out,
            "<svg xmlns=\"http://www.w3.org/2000/svg\" width=\"%.0f\" height=\"%.0f\" viewBox=\"0 0 %.0f %.0f\" "
            "font-family=\"Helvetica, Arial, sans-serif\" font-size=\"%d\" fill=\"#222222\">\n"
            "<clipPath id=\"area\"><rect x=\"-6\" y=\"-6\" width=\"%d\" height=\"%d\"/></clipPath>\n"
            "<rect width=\"100%%\" height=\"100%%\" fill=\"white\"/>\n",
            width, height, width, height, TEXT_SIZE, WIDTH + 12, HEIGHT + 12);
    put_page(out, chart, columns);
    fputs("</svg>\n", out);
    return !ferror(out);
}
