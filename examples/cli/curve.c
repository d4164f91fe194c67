#include "curve.h"

#include <math.h>
#include <string.h>

#define MAX_N 1e9

/* The ratio of two fixed groups; 0 for one group. */
static double group_ratio(const struct scenario *scenario) {
    double ratio = 0;
    for (size_t i = 0; i < scenario->assumption_count && !isnan(field(scenario, LPDIST_FIELD_GROUP_1)); i++) {
        const struct assumption *assumption = &scenario->assumptions[i];
        if (strcmp(assumption->name, "ratio") == 0 && assumption->value) read_number(assumption->value, &ratio);
    }
    return ratio;
}

/* From where the curve leaves 0 to where it nears 1, but never so wide that the answer is lost in a corner. */
static void find_span(const struct scenario *scenario, double *low, double *high) {
    const lpdist_result *result = scenario->result;
    double n = (double)lpdist_result_n(result), start = (double)lpdist_result_quantile(result, 0.01),
           end = (double)lpdist_result_quantile(result, 0.99);
    *low = fmin(fmin(start > 0 ? start : n / 2, n), field(scenario, LPDIST_FIELD_N_FIRST));
    *high = fmax(fmin(end > 0 ? end : 2 * n, 2.5 * fmax(n, start)), n);
    double margin = fmax(3, (*high - *low) / 20);
    *low = fmax(*low - margin, fmin(n, 2));
    *high = fmin(*high + margin, MAX_N);
}

static double round_step(double least) {
    double power = pow(10, floor(log10(fmax(least, 1))));
    return power * (least <= power ? 1 : least <= 2 * power ? 2 : least <= 5 * power ? 5 : 10);
}

static struct curve new_curve(size_t room) {
    return (struct curve){allocate(room, sizeof(double)), allocate(room, sizeof(double))};
}

static void add_point(struct curve *curve, const struct scenario *scenario, double n) {
    curve->n[curve->count] = n;
    curve->probability[curve->count] = lpdist_result_curve(scenario->result, (int64_t)n);
    if (!isnan(curve->probability[curve->count])) curve->count++;
}

struct curve trace_curve(const struct scenario *scenario, size_t points) {
    struct curve curve = new_curve(points + 3);
    if (!has_answer(scenario)) return curve;
    double low, high, ratio = group_ratio(scenario), answer = (double)lpdist_result_n(scenario->result), last = 0;
    find_span(scenario, &low, &high);
    double step = round_step((high - low) / (1 + ratio) / points), first = step * ceil(low / (1 + ratio) / step);
    for (size_t i = 0; i <= points; i++) {
        double group = first + i * step, n = group + round_up(ratio * group);
        if (n > high) break;
        if (last < answer && answer < n) add_point(&curve, scenario, answer);
        add_point(&curve, scenario, last = n);
    }
    if (last < answer) add_point(&curve, scenario, answer);
    curve.complete = step == 1;
    return curve;
}

struct curve requested_curve(const struct scenario *scenario, size_t points) {
    const struct setting *sizes = scenario->command->given[OPTION_CURVE];
    if (!sizes || sizes->list.count == 0) return trace_curve(scenario, sizes ? 100 : points);
    struct curve curve = new_curve(sizes->list.count);
    for (size_t i = 0; i < sizes->list.count && has_answer(scenario); i++)
        add_point(&curve, scenario, sizes->list.values[i].number);
    return curve;
}

void release_curve(struct curve curve) {
    release(curve.n);
    release(curve.probability);
}

bool is_extrapolated(const struct scenario *scenario, double n) {
    /* Without a range, only an exact curve is more than an approximation. */
    double low = field(scenario, LPDIST_FIELD_CURVE_LOW), high = field(scenario, LPDIST_FIELD_CURVE_HIGH);
    return isnan(low) ? lpdist_result_method(scenario->result) != LPDIST_METHOD_EXACT : n < low || n > high;
}
