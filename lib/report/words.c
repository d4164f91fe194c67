#include "report/words.h"

#include "question/criterion.h"

#include <string.h>

#define DECIMALS 3
#define MOST_DECIMALS 9
#define LENGTH_DIGITS 5
#define ROUNDING_ERROR 1e-6 /* in units of the last digit: what is this near to a round number is taken for it */
#define LONGEST_DEFAULT 12  /* characters; a longer one, such as log(1.2), does not need all its digits */

/* --- Figures --- */

static const char *round_down(struct lpd_arena *arena, double probability, int decimals) {
    double scale = pow(10, decimals);
    return lpd_phrase(arena, "%.*f", decimals, floor(probability * scale + ROUNDING_ERROR) / scale);
}

const char *lpd_rounded_down(struct lpd_arena *arena, double probability) {
    return round_down(arena, probability, DECIMALS);
}

static int decimals_for(double target) {
    int decimals = DECIMALS;
    while (decimals < MOST_DECIMALS && fabs(remainder(target * pow(10, decimals), 1)) > ROUNDING_ERROR) decimals++;
    return decimals;
}

const char *lpd_probability_words(struct lpd_arena *arena, const struct lpd_scenario *scenario, double probability) {
    int decimals = decimals_for(scenario->target.probability);
    double unit = pow(10, -decimals);
    if (probability < unit * (1 - ROUNDING_ERROR)) return lpd_phrase(arena, "<%.*f", decimals, unit);
    if (probability > 1 - unit / 1000) return lpd_phrase(arena, ">%.*f", decimals, 1 - unit);
    return round_down(arena, probability, decimals);
}

static double round_length_up(double length) {
    if (length <= 0) return length;
    double unit = pow(10, floor(log10(length)) + 1 - LENGTH_DIGITS);
    return unit * ceil(length / unit - ROUNDING_ERROR);
}

const char *lpd_length_words(struct lpd_arena *arena, const struct lpd_scenario *scenario) {
    double length = scenario->value[LPDIST_FIELD_LENGTH];
    if (isinf(length)) return "infinity";
    if (scenario->unknown == LPD_FIND_LENGTH) length = round_length_up(length);
    if (lpd_measures[scenario->target.measure].relative)
        return lpd_phrase(arena, "%.12g%% of the estimate", 100 * length);
    return lpd_phrase(arena, "%.12g", length);
}

/* --- What is asked --- */

const char *lpd_measure_words(const struct lpd_scenario *scenario) {
    const struct lpd_measure *measure = &lpd_measures[scenario->target.measure];
    if (measure->quotient) return "ratio of the upper limit to the lower";
    if (!measure->has_upper) return "distance from the estimate to the lower limit";
    if (!measure->has_lower) return "distance from the estimate to the upper limit";
    return "full length";
}

const char *lpd_aim_words(struct lpd_arena *arena, const struct lpd_scenario *scenario) {
    return lpd_phrase(arena, "a %s of at most %s", lpd_measure_words(scenario), lpd_length_words(arena, scenario));
}

const char *lpd_proviso_words(const struct lpd_scenario *scenario) {
    return lpd_criterion_of(&scenario->target)->given_coverage ? ", given that the interval covers the truth" : "";
}

const char *lpd_event_words(struct lpd_arena *arena, const struct lpd_scenario *scenario) {
    return lpd_phrase(arena, "%s%s", lpd_aim_words(arena, scenario), lpd_proviso_words(scenario));
}

/* --- Sizes --- */

const char *lpd_group_words(struct lpd_arena *arena, const struct lpd_scenario *scenario) {
    if (!lpd_has(scenario, LPDIST_FIELD_GROUP_1)) return NULL;
    const double *value = scenario->value;
    return lpd_phrase(arena, "%.0f + %.0f", value[LPDIST_FIELD_GROUP_1], value[LPDIST_FIELD_GROUP_2]);
}

const char *lpd_size_words(struct lpd_arena *arena, const struct lpd_scenario *scenario) {
    const char *size = lpd_phrase(arena, "%.0f %s", scenario->value[LPDIST_FIELD_N], scenario->units);
    const char *groups = lpd_group_words(arena, scenario);
    return groups ? lpd_phrase(arena, "%s (%s)", size, groups) : size;
}

const char *lpd_enrolment_words(struct lpd_arena *arena, const struct lpd_scenario *scenario) {
    if (!lpd_has(scenario, LPDIST_FIELD_ENROL)) return NULL;
    double total = scenario->value[LPDIST_FIELD_ENROL];
    if (!lpd_has(scenario, LPDIST_FIELD_GROUP_1)) return lpd_phrase(arena, "%.0f", total);
    double first = (double)lpd_round_up(scenario->value[LPDIST_FIELD_GROUP_1] / (1 - scenario->dropout));
    return lpd_phrase(arena, "%.0f (%.0f + %.0f)", total, first, total - first);
}

const char *lpd_interval_words(struct lpd_arena *arena, const struct lpd_scenario *scenario) {
    if (!lpd_has(scenario, LPDIST_FIELD_N_LOW)) return NULL;
    double low = scenario->value[LPDIST_FIELD_N_LOW];
    double high = scenario->value[LPDIST_FIELD_N_HIGH];
    return isfinite(high) ? lpd_phrase(arena, "%.0f to %.0f", low, high) : lpd_phrase(arena, "%.0f or more", low);
}

/* --- What is assumed --- */

static const char *parameter_words(struct lpd_arena *arena, const struct lpd_entry *entry) {
    if (entry->prior) return lpd_phrase(arena, "%s ~ %s", entry->name, entry->value);
    double x;
    if (!entry->given && strlen(entry->value) > LONGEST_DEFAULT && lpd_is_number(entry->value, &x))
        return lpd_phrase(arena, "%s = %.6g (rounded)", entry->name, x);
    if (strpbrk(entry->value, ",;")) return lpd_phrase(arena, "%s = [%s]", entry->name, entry->value);
    return lpd_phrase(arena, "%s = %s", entry->name, entry->value);
}

static const char *source_words(struct lpd_arena *arena, const char *model, const char *otherwise) {
    return model ? lpd_phrase(arena, "the %s model", model) : otherwise;
}

static const char *study_words(struct lpd_arena *arena, const struct lpd_scenario *scenario) {
    if (!scenario) return "each scenario's model";
    if (!scenario->paired) return source_words(arena, scenario->model, "a purpose-written simulation of the study");
    return lpd_phrase(arena, "data from %s and the interval of %s",
                      source_words(arena, scenario->model, "a purpose-written simulation"),
                      source_words(arena, scenario->analysis, "a purpose-written analysis"));
}

const char *lpd_model_words(struct lpd_arena *arena, const struct lpd_scenario *scenario,
                            const struct lpd_entries *entries) {
    struct lpd_buffer parameters = {arena};
    for (size_t i = 0; i < entries->count; i++) {
        const struct lpd_entry *entry = &entries->entry[i];
        if (!entry->is_setting && entry->value) lpd_put_item(&parameters, ", ", "%s", parameter_words(arena, entry));
    }
    const char *study = study_words(arena, scenario);
    return parameters.size > 0 ? lpd_phrase(arena, "%s with %s", study, lpd_text_of(&parameters)) : study;
}
