/* The Markdown table. */
#include "speed.h"

#include <stdio.h>

struct cell cell(const char *format, ...) {
    struct cell made = {""};
    va_list arguments;
    va_start(arguments, format);
    lpd_vappend(made.text, sizeof made.text, format, arguments);
    va_end(arguments);
    return made;
}

struct cell duration(double seconds) {
    static const char *const units[] = {"s", "ms", "µs", "ns"};
    int unit = 0;
    for (; seconds < 0.9995 && unit < LPD_COUNT(units) - 1; unit++) seconds *= 1000;
    return cell("%.3g %s", seconds, units[unit]);
}

struct cell megabytes(double bytes) {
    return cell("%.1f MB", bytes / 1e6);
}

static void print_row(const char *what, const char *ours, const char *baseline, const char *ratio, const char *target,
                      const char *verdict) {
    printf("| %s | %s | %s | %s | %s | %s |\n", what, ours, baseline, ratio, target, verdict);
    (void)fflush(stdout);
}

static const char *verdict_of(bool met) { return met ? "met" : "**missed**"; }

void print_heading(void) {
    print_row("what", "measured", "against", "ratio", "target", "verdict");
    print_row("---", "---:", "---", "---:", "---", "---");
}

void print_ratio(struct cell what, struct cell ours, struct cell baseline, double ratio, enum goal goal,
                 double target) {
    struct cell figure = ratio < 100 ? cell("%#.3g", ratio) : cell("%.0f", ratio);
    if (goal == NO_GOAL) print_row(what.text, ours.text, baseline.text, figure.text, "", "");
    else
        print_row(what.text, ours.text, baseline.text, figure.text,
                  cell("at %s %g", goal == AT_LEAST ? "least" : "most", target).text,
                  verdict_of(goal == AT_LEAST ? ratio >= target : ratio <= target));
}

void print_figure(struct cell what, struct cell ours, struct cell target, bool met) {
    print_row(what.text, ours.text, "", "", target.text, verdict_of(met));
}

void print_skipped(struct cell what, const char *why) { print_row(what.text, "", why, "", "", "not measured"); }
