/* Draws the three figures of Hagar and Stevens, "An Economical Approach to Design with Precision Criteria": the LP
 * curves of their studies by Theorem 1, by Algorithm 2, and by simulating a grid of sizes. */
#include "chart.h"

#include <inttypes.h>
#include <lpdist/lpdist.h>
#include <stdlib.h>
#include <string.h>

#define COUNT(array) (sizeof(array) / sizeof *(array))

enum { MOST_PANELS = 4, MOST_SETTINGS = 3, MOST_POINTS = 600 };

struct scenario {
    const char *title;
    int64_t first, last; /* of the grid */
    const char *settings[MOST_SETTINGS][2];
};

struct figure {
    const char *model, *title, *units;
    double length, probability, level, jitter;
    int64_t step;
    struct scenario scenarios[MOST_PANELS];
};

/* clang-format off */
#define DESIGN_PRIORS {"theta1", "uniform(0.6,5.4)"}, {"theta2", "uniform(0.2,1.8)"}

static const struct figure figures[] = {
    {"agreement", "Probability of agreement: a 95% interval at most 0.05 long", "Subjects",
     .length = 0.05, .probability = 0.8, .level = 0.95, .step = 5, .scenarios = {
        {"2 replicates", 100, 210, {{"replicates", "2"}}},
        {"3 replicates",  60, 130, {{"replicates", "3"}}},
        {"4 replicates",  45,  95, {{"replicates", "4"}}},
        {"5 replicates",  35,  75, {{"replicates", "5"}}}}},
    {"net-benefit", "Incremental net benefit: a 90% interval at most $300 long", "Participants",
     .length = 300, .probability = 0.9, .level = 0.9, .step = 25, .scenarios = {
        {"Diffuse prior, conditional",       200, 550, {{NULL}}},
        {"Diffuse prior, predictive",        200, 550, {DESIGN_PRIORS}},
        {"Historical controls, conditional", 200, 550, {{"historical", "150"}}},
        {"Historical controls, predictive",  200, 550, {{"historical", "150"}, DESIGN_PRIORS}}}},
    {"survival-quantile", "Lower quartile of survival: a 95% interval at most 150 cycles long", "Toasters",
     .length = 150, .probability = 0.8, .level = 0.95, .jitter = 0.25, .step = 50, .scenarios = {
        {"Heavier censoring", 50, 600, {{"censoring_scale", "0.8"}}},
        {"Lighter censoring", 50, 600, {{"censoring_scale", "1"}}}}},
};
/* clang-format on */

static const struct method {
    lpdist_method method;
    const char *label;
    enum chart_style style;
    int colour;
} methods[] = {
    {LPDIST_METHOD_ASYMPTOTIC, "Asymptotic (Theorem 1)", CHART_DASHED, 1},
    {LPDIST_METHOD_TWO_POINT, "Two-point (Algorithm 2)", CHART_LINE, 0},
    {LPDIST_METHOD_GRID, "Grid (direct simulation)", CHART_POINTS, CHART_GREY},
};

struct options {
    int64_t repetitions, resamples;
    const char *folder;
};

/* What a chart_panel points to. */
struct curves {
    struct chart_series series[COUNT(methods) + 1]; /* the last is the target */
    double x[COUNT(methods)][MOST_POINTS], y[COUNT(methods)][MOST_POINTS];
};

/* NULL after an error. A rejected setting is remembered, so only the last call's status needs a look. */
static lpdist_design *make_design(const struct figure *figure, const struct scenario *scenario,
                                  const struct options *options) {
    lpdist_model *model;
    lpdist_design *design;
    lpdist_model_new(figure->model, &model);
    for (int i = 0; i < MOST_SETTINGS && scenario->settings[i][0]; i++)
        lpdist_model_set(model, scenario->settings[i][0], scenario->settings[i][1]);
    if (strcmp(figure->model, "net-benefit") == 0)
        lpdist_model_set_number(model, "resamples", (double)options->resamples);
    if (lpdist_model_design(model, &design) != LPDIST_OK) fprintf(stderr, "figures: %s\n", lpdist_model_message(model));
    lpdist_model_free(model);
    if (!design) return NULL;

    lpdist_design_set_length(design, figure->length);
    lpdist_design_set_probability(design, figure->probability);
    lpdist_design_set_level(design, figure->level);
    lpdist_design_set_repetitions(design, options->repetitions);
    lpdist_design_set_threads(design, 0);
    return design;
}

/* NULL after an error. */
static lpdist_result *solve(const struct figure *figure, const struct scenario *scenario, lpdist_method method,
                            const struct options *options) {
    lpdist_design *design = make_design(figure, scenario, options);
    if (!design) return NULL;
    lpdist_design_set_method(design, method);
    if (method == LPDIST_METHOD_TWO_POINT) lpdist_design_set_jitter(design, figure->jitter);
    if (method == LPDIST_METHOD_GRID) {
        lpdist_design_set_min_n(design, scenario->first);
        lpdist_design_set_max_n(design, scenario->last);
        lpdist_design_set_step(design, figure->step);
    }
    lpdist_result *result;
    lpdist_status status = lpdist_solve(design, &result);
    lpdist_design_free(design);
    if (status == LPDIST_OK) return result;
    fprintf(stderr, "\nfigures: %s\n", lpdist_result_message(result));
    lpdist_result_free(result);
    return NULL;
}

/* Traces the scenario's three curves, and prints a row of the sizes that they recommend. */
static bool trace(const struct figure *figure, const struct scenario *scenario, const struct options *options,
                  struct curves *curves) {
    printf("%-18s %-33s", figure->model, scenario->title);
    for (size_t m = 0; m < COUNT(methods); m++) {
        lpdist_result *result = solve(figure, scenario, methods[m].method, options);
        if (!result) return false;
        int64_t step = methods[m].method == LPDIST_METHOD_GRID ? figure->step : 1;
        size_t count = 0;
        for (int64_t n = scenario->first; n <= scenario->last && count < MOST_POINTS; n += step, count++) {
            curves->x[m][count] = (double)n;
            curves->y[m][count] = lpdist_result_curve(result, n);
        }
        curves->series[m] = (struct chart_series){methods[m].label, methods[m].style, methods[m].colour,
                                                  curves->x[m],     curves->y[m],     count};
        printf(" %10" PRId64, lpdist_result_n(result));
        fflush(stdout);
        lpdist_result_free(result);
    }
    putchar('\n');
    return true;
}

static bool save(const struct chart *chart, const char *folder, const char *name) {
    char path[4096];
    int length = snprintf(path, sizeof path, "%s/%s.svg", folder, name);
    FILE *file = length < (int)sizeof path ? fopen(path, "w") : NULL;
    bool written = file && chart_write(file, chart);
    if (file && fclose(file) != 0) written = false;
    if (!written) perror(path);
    return written;
}

static bool draw(const struct figure *figure, const struct options *options) {
    static struct curves curves[MOST_PANELS];
    struct chart_panel panels[MOST_PANELS];
    char target[32];
    snprintf(target, sizeof target, "q = %g", figure->probability);

    size_t count = 0;
    for (; count < MOST_PANELS && figure->scenarios[count].title; count++) {
        const struct scenario *scenario = &figure->scenarios[count];
        if (!trace(figure, scenario, options, &curves[count])) return false;
        curves[count].series[COUNT(methods)] =
            (struct chart_series){target, CHART_RULE, CHART_GREY, NULL, &figure->probability, 1};
        panels[count] = (struct chart_panel){.title = scenario->title,
                                             .x = {figure->units, .whole = true},
                                             .y = {"Probability of the length", 0, 1},
                                             .series = curves[count].series,
                                             .series_count = COUNT(methods) + 1};
    }
    struct chart chart = {.title = figure->title, .panels = panels, .panel_count = count, .columns = 2};
    return save(&chart, options->folder, figure->model);
}

static bool read_options(int argc, char **argv, struct options *options) {
    int i = 1;
    for (; i + 1 < argc; i += 2) {
        char *end;
        int64_t value = strtoll(argv[i + 1], &end, 10);
        if (*end || value < 1) return false;
        if (strcmp(argv[i], "--repetitions") == 0) options->repetitions = value;
        else if (strcmp(argv[i], "--resamples") == 0) options->resamples = value;
        else return false;
    }
    options->folder = argv[i];
    return i == argc - 1 && argv[i][0] != '-';
}

int main(int argc, char **argv) {
    struct options options = {.repetitions = 10000, .resamples = 10000};
    if (!read_options(argc, argv, &options)) {
        fputs("usage: figures [--repetitions M] [--resamples M] FOLDER\n"
              "Writes three SVG files into FOLDER, which must exist. Both counts default to the paper's 10000.\n",
              stderr);
        return 2;
    }
    printf("%-18s %-33s %10s %10s %10s\n", "model", "scenario", "asymptotic", "two-point", "grid");
    for (size_t i = 0; i < COUNT(figures); i++)
        if (!draw(&figures[i], &options)) return 1;
    return 0;
}
