#include "plot.h"
#include "chart.h"
#include "curve.h"

#include <inttypes.h>
#include <math.h>
#include <string.h>

enum {
    POINTS = 1000,     /* enough for every tooth that the picture has room for */
    LEAST_SHOWN = 200, /* repetitions at a size, for its share to be worth a point */
    SERIES_A_TRACE = 4,
    KEYS = 4
};

/* What is kept of a scenario. */
struct trace {
    const char *label, *event;
    struct curve curve, simulated;
    double *supported, *extrapolated; /* the curve's two parts, each NaN on the other */
    double n, probability, target;    /* NaN where there is none */
    bool thinned;                     /* it has teeth, and not every size is drawn */
};

/* Of the repetitions at size n, how many there were and the share that were short enough. */
static double share_short(const struct scenario *scenario, int64_t n, int64_t *total) {
    double length = field(scenario, LPDIST_FIELD_LENGTH);
    int64_t size, count, passed = 0;
    const double *lengths;
    *total = 0;
    for (int32_t batch = 0; (lengths = lpdist_result_lengths(scenario->result, batch, &size, NULL, &count)); batch++) {
        if (size != n) continue;
        for (int64_t i = 0; i < count; i++) passed += lengths[i] <= length;
        *total += count;
    }
    return (double)passed / *total;
}

static struct curve simulated_points(const struct scenario *scenario, const struct curve *within) {
    struct curve points = {allocate(POINTS, sizeof(double)), allocate(POINTS, sizeof(double))};
    /* The lengths alone do not say which intervals covered. */
    if (within->count == 0 || scenario->criterion == LPDIST_CRITERION_GIVEN_COVERAGE) return points;
    int64_t n, total;
    for (int32_t batch = 0; points.count < POINTS && lpdist_result_lengths(scenario->result, batch, &n, NULL, NULL);
         batch++) {
        points.n[points.count] = (double)n;
        points.probability[points.count] = share_short(scenario, n, &total);
        if (total >= LEAST_SHOWN && n >= within->n[0] && n <= within->n[within->count - 1]) points.count++;
    }
    return points;
}

static void split_curve(struct trace *trace, const struct scenario *scenario) {
    const struct curve *curve = &trace->curve;
    trace->supported = allocate(curve->count, sizeof(double));
    trace->extrapolated = allocate(curve->count, sizeof(double));
    for (size_t i = 0; i < curve->count; i++) {
        double before = curve->n[i > 0 ? i - 1 : i], after = curve->n[i + 1 < curve->count ? i + 1 : i];
        bool outside = is_extrapolated(scenario, curve->n[i]);
        bool joins = is_extrapolated(scenario, before) || is_extrapolated(scenario, after);
        trace->supported[i] = outside ? NAN : curve->probability[i];
        trace->extrapolated[i] = outside || joins ? curve->probability[i] : NAN;
    }
}

static const char *legend_label(const struct scenario *scenario) {
    const char *label = scenario_label(scenario), *answer = "no answer";
    if (has_answer(scenario))
        answer = !given(scenario, OPTION_N)       ? format("n = %" PRId64, lpdist_result_n(scenario->result))
                 : given(scenario, OPTION_LENGTH) ? format("probability %s", probability_words(scenario))
                                                  : format("length %s", length_words(scenario));
    return format("%s: %s%s", label ? label : method_name(scenario), answer,
                  scenario->status == LPDIST_STOPPED ? " (STOPPED EARLY)" : "");
}

void plot_add(struct plot *plot, const struct scenario *scenario) {
    if (!plot->traces) plot->traces = allocate(scenario->command->scenario_count, sizeof *plot->traces);
    struct trace *trace = &plot->traces[plot->count++];
    const struct value *target = given(scenario, OPTION_PROBABILITY);
    *trace = (struct trace){legend_label(scenario), .n = NAN, .target = target ? target->number : NAN};
    if (!has_answer(scenario)) return;
    note_shared(&plot->shared, scenario);
    trace->event = event_words(scenario);
    trace->curve = trace_curve(scenario, POINTS);
    trace->simulated = simulated_points(scenario, &trace->curve);
    trace->n = (double)lpdist_result_n(scenario->result);
    trace->probability = lpdist_result_curve(scenario->result, lpdist_result_n(scenario->result));
    trace->thinned = !trace->curve.complete && has_warning(scenario, LPDIST_WARN_SAW_TOOTH);
    split_curve(trace, scenario);
}

/* --- Drawing --- */

static bool any_finite(const double *values, size_t count) {
    for (size_t i = 0; i < count; i++)
        if (isfinite(values[i])) return true;
    return false;
}

/* A rule at each probability that the traces aim for. */
static struct chart_series target_series(const struct trace *traces, size_t count) {
    double *targets = allocate(count, sizeof *targets);
    size_t distinct = 0;
    for (const struct trace *t = traces; t < traces + count; t++) {
        size_t i = 0;
        while (i < distinct && targets[i] != t->target) i++;
        if (i == distinct && !isnan(t->target)) targets[distinct++] = t->target;
    }
    const char *label = distinct == 0 ? NULL : distinct == 1 ? format("target %.12g", *targets) : "targets";
    return (struct chart_series){label, CHART_RULE, CHART_GREY, NULL, targets, distinct};
}

static size_t make_series(struct chart_series *series, const struct trace *traces, size_t count) {
    struct chart_series *next = series;
    bool dashed = false, dotted = false;
    for (int i = 0; i < (int)count; i++) {
        const struct trace *t = &traces[i];
        const struct curve *points = &t->simulated;
        *next++ = (struct chart_series){t->label, CHART_LINE, i, t->curve.n, t->supported, t->curve.count};
        *next++ = (struct chart_series){NULL, CHART_DASHED, i, t->curve.n, t->extrapolated, t->curve.count};
        *next++ = (struct chart_series){NULL, CHART_POINTS, i, points->n, points->probability, points->count};
        *next++ = (struct chart_series){NULL, CHART_MARK, i, &t->n, &t->probability, 1};
        dashed |= any_finite(t->extrapolated, t->curve.count);
        dotted |= points->count > 0;
    }
    *next++ = target_series(traces, count);
    *next++ = (struct chart_series){"the answer", CHART_MARK, CHART_GREY};
    if (dashed) *next++ = (struct chart_series){"extrapolated", CHART_DASHED, CHART_GREY};
    if (dotted) *next++ = (struct chart_series){"simulated share", CHART_POINTS, CHART_GREY};
    return next - series;
}

static struct chart_panel make_panel(const struct trace *traces, size_t count, const char *units) {
    struct chart_series *series = allocate(SERIES_A_TRACE * count + KEYS, sizeof *series);
    double least = INFINITY, most = 0;
    for (const struct trace *t = traces; t < traces + count; t++) {
        least = fmin(least, t->n);
        most = fmax(most, t->n);
    }
    return (struct chart_panel){.x = {format("n (%s)", units), .logarithmic = most > 8 * least, .whole = true},
                                .y = {"Probability", 0, 1},
                                .series = series,
                                .series_count = make_series(series, traces, count)};
}

/* If one panel cannot hold them all, each holds one sweep of the list that varies fastest. */
static size_t traces_a_panel(const struct command *command) {
    for (size_t i = 0; i < command->setting_count && command->scenario_count > CHART_COLOURS; i++)
        if (command->settings[i].stride == 1 && command->settings[i].list.count <= CHART_COLOURS)
            return command->settings[i].list.count;
    return CHART_COLOURS;
}

static const char *title_of(const struct plot *plot) {
    const char *event = NULL;
    for (const struct trace *t = plot->traces; t < plot->traces + plot->count; t++) {
        if (t->event && event && strcmp(event, t->event) != 0) return "Probability of an interval that is short enough";
        if (t->event) event = t->event;
    }
    return format("Probability of %s", event);
}

problem plot_write(const struct plot *plot, const char *path) {
    if (!plot->shared.command) return format("there is no curve to draw, so %s was not written", path);
    size_t each = traces_a_panel(plot->shared.command), count = (plot->count + each - 1) / each;
    struct chart_panel *panels = allocate(count, sizeof *panels);
    for (size_t i = 0; i < count; i++)
        panels[i] =
            make_panel(plot->traces + i * each, i + 1 < count ? each : plot->count - i * each, plot->shared.units);
    bool thinned = false;
    for (size_t i = 0; i < plot->count; i++) thinned |= plot->traces[i].thinned;
    const char *caption = format("%s%s", shared_words(&plot->shared),
                                 thinned ? " Not every size is drawn, so the curve has more teeth than it shows." : "");

    struct draft draft;
    problem fault = draft_open(&draft, path);
    if (fault) return fault;
    chart_write(draft.stream, &(struct chart){title_of(plot), caption, panels, count, count > 6 ? 3 : 2});
    return draft_commit(&draft);
}
