#include "exact/spans.h"

#include <math.h>

void lpd_spans_add(struct lpd_spans *spans, struct lpd_span span) {
    int place = spans->count++;
    for (; place > 0 && spans->span[place - 1].from > span.from; place--) spans->span[place] = spans->span[place - 1];
    spans->span[place] = span;
}

double lpd_spans_mass(const struct lpd_spans *spans, struct lpd_span within) {
    double mass = 0;
    double counted_to = within.from;
    for (const struct lpd_span *span = spans->span; span < spans->span + spans->count; span++) {
        if (isnan(span->from) || isnan(span->to)) return NAN;
        struct lpd_span fresh = {fmax(span->from, counted_to), fmin(span->to, within.to)};
        if (fresh.from >= fresh.to) continue;
        mass += fresh.to - fresh.from;
        counted_to = fresh.to;
    }
    return mass;
}
