#include "summary.h"
#include "curve.h"
#include "words.h"

#include <inttypes.h>
#include <math.h>

enum { LABEL = 15, BAR = 40, CURVE_ROWS = 14 };

struct page {
    FILE *out;
    size_t width;
};

static void put_line(const struct page *page, const char *label, const char *text) {
    fprintf(page->out, "  %-*s", LABEL - 2, label);
    put_wrapped(page->out, text, LABEL, page->width);
}

static const char *with_error(const struct scenario *scenario, lpdist_field standard_error) {
    double error = field(scenario, standard_error);
    return isnan(error) ? "" : format(" (standard error %.2g)", error);
}

static const char *headline(const struct scenario *scenario) {
    const char *groups = group_words(scenario);
    const char *size = format("n = %" PRId64 " %s%s", lpdist_result_n(scenario->result), scenario->units,
                              groups ? format(" (%s)", groups) : "");
    if (!given(scenario, OPTION_N)) return size;
    if (scenario->criterion == LPDIST_CRITERION_MEAN_LENGTH)
        return format("mean length = %s at %s", length_words(scenario), size);
    if (!given(scenario, OPTION_LENGTH)) return format("length = %s at %s", length_words(scenario), size);
    const char *probability = probability_words(scenario);
    return format("probability %s%s at %s", is_digit(*probability) ? "= " : "", probability, size);
}

static void put_uncertainty(const struct page *page, const struct scenario *scenario) {
    if (interval_words(scenario))
        put_line(page, "Monte Carlo", format("95%% interval for n: %s", interval_words(scenario)));
    if (!isnan(field(scenario, LPDIST_FIELD_LENGTH_SE)))
        put_line(page, "Length", format("%s%s", length_words(scenario), with_error(scenario, LPDIST_FIELD_LENGTH_SE)));
    if (!isnan(field(scenario, LPDIST_FIELD_PROBABILITY)))
        put_line(page, "Probability",
                 format("%s%s of %s", probability_words(scenario), with_error(scenario, LPDIST_FIELD_PROBABILITY_SE),
                        event_words(scenario)));
    if (!isnan(field(scenario, LPDIST_FIELD_COVERAGE)))
        put_line(page, "Coverage",
                 format("%s%s at level %.12g", rounded_down(field(scenario, LPDIST_FIELD_COVERAGE), 3),
                        with_error(scenario, LPDIST_FIELD_COVERAGE_SE), scenario->level));
}

static void put_method(const struct page *page, const struct scenario *scenario) {
    char *text = format("%s", method_name(scenario));
    double repetitions = field(scenario, LPDIST_FIELD_REPETITIONS), failed = field(scenario, LPDIST_FIELD_FAILED);
    if (repetitions > 0) append(&text, ", ", "%.0f repetitions", repetitions);
    if (failed > 0) append(&text, " ", "of which %.0f gave no interval", failed);
    if (!isnan(field(scenario, LPDIST_FIELD_N0)))
        append(&text, ", ", "n0 = %.0f, n1 = %.0f", field(scenario, LPDIST_FIELD_N0), field(scenario, LPDIST_FIELD_N1));
    if (!isnan(field(scenario, LPDIST_FIELD_MU)))
        append(&text, ", ", "mu = %.2f, sigma = %.2f", field(scenario, LPDIST_FIELD_MU),
               field(scenario, LPDIST_FIELD_SIGMA));
    put_line(page, "Method", text);
}

static void put_quantiles(const struct page *page, const struct scenario *scenario) {
    const struct setting *setting = scenario->command->given[OPTION_QUANTILES];
    char *text = NULL;
    for (size_t i = 0; setting && i < setting->list.count; i++) {
        double q = setting->list.values[i].number;
        int64_t n = lpdist_result_quantile(scenario->result, q);
        append(&text, ", ", "%.12g %s", q, n > 0 ? format("at n = %" PRId64, n) : "never");
    }
    if (text) put_line(page, "Quantiles", format("%s (read off the curve, unchecked)", text));
}

void put_summary(FILE *out, const struct scenario *scenario, size_t width) {
    struct page page = {out, width};
    bool stopped = scenario->status == LPDIST_STOPPED;
    put_wrapped(out, format("%s%s", stopped ? "STOPPED EARLY; best so far: " : "", headline(scenario)), 0, width);
    fputc('\n', out);
    if (enrolment_words(scenario))
        put_line(&page, "Enrol",
                 format("%s, for a dropout of %.12g%%", enrolment_words(scenario),
                        100 * given(scenario, OPTION_DROPOUT)->number));
    put_uncertainty(&page, scenario);
    put_quantiles(&page, scenario);
    put_method(&page, scenario);

    for (int32_t i = 0; i < lpdist_result_warning_count(scenario->result); i++)
        put_line(&page, "Warning", lpdist_result_warning_text(scenario->result, i));
    if (!stopped) {
        fputc('\n', out);
        put_wrapped(out, protocol_sentence(scenario), 0, width);
    }
    /* A curve from a single size is all extrapolation, and is shown only on request. */
    bool one_size = given(scenario, OPTION_N) &&
                    field(scenario, LPDIST_FIELD_CURVE_LOW) == field(scenario, LPDIST_FIELD_CURVE_HIGH);
    if (!one_size || scenario->command->given[OPTION_CURVE]) put_curve(out, scenario, width);
}

void put_curve(FILE *out, const struct scenario *scenario, size_t width) {
    struct curve curve = requested_curve(scenario, CURVE_ROWS);
    const char *label = scenario_label(scenario);
    int bar = width > 0 && width < BAR + 32 ? (int)fmax(width - 32.0, 0) : BAR;
    bool guessed = false;
    if (curve.count > 0) {
        fputc('\n', out);
        put_wrapped(out,
                    format("LP curve%s%s: the probability of %s", label ? " for " : "", label ? label : "",
                           event_words(scenario)),
                    0, width);
        fprintf(out, "%10s  probability\n", "n");
    }
    for (size_t i = 0; i < curve.count; i++) {
        bool extrapolated = is_extrapolated(scenario, curve.n[i]);
        int filled = (int)lround(bar * curve.probability[i]);
        char *figure = rounded_down(curve.probability[i], 3);
        fprintf(out, "%10.0f  %s |", curve.n[i], figure);
        for (int k = 0; k < bar; k++) fputc(k >= filled ? ' ' : extrapolated ? '.' : '#', out);
        fputs(curve.n[i] == lpdist_result_n(scenario->result) ? "| <- n\n" : "|\n", out);
        guessed |= extrapolated;
        release(figure);
    }
    if (guessed) fprintf(out, "%10s  Dotted bars are extrapolated.\n", "");
    release_curve(curve);
}
