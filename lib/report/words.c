#include "report/words.h"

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

double lpd_rounded_up(double length) {
    if (length <= 0) return length;
    double unit = pow(10, floor(log10(length)) + 1 - LENGTH_DIGITS);
    return unit * ceil(length / unit - ROUNDING_ERROR);
}

const char *lpd_qualifier(const struct lpd_scenario *scenario) {
    if (scenario->method == LPDIST_METHOD_EXACT) return "";
    return scenario->warning[LPDIST_WARN_UNCHECKED] ? "approximate " : "estimated ";
}

const char *lpd_list_separator(int index, int count) { return index + 1 < count ? ", " : " and "; }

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

const char *lpd_interval_words(struct lpd_arena *arena, const struct lpd_scenario *scenario) {
    if (!lpd_has(scenario, LPDIST_FIELD_N_LOW)) return NULL;
    double low = scenario->value[LPDIST_FIELD_N_LOW];
    double high = scenario->value[LPDIST_FIELD_N_HIGH];
    return isfinite(high) ? lpd_phrase(arena, "%.0f to %.0f", low, high) : lpd_phrase(arena, "%.0f or more", low);
}

const char *lpd_screening_words(struct lpd_arena *arena, const struct lpd_scenario *scenario) {
    const double *value = scenario->value;
    if (!(value[LPDIST_FIELD_ANALYSES] < value[LPDIST_FIELD_REPETITIONS])) return NULL;
    const char *analyses = lpd_phrase(arena, "%.0f were analysed in full", value[LPDIST_FIELD_ANALYSES]);
    if (!lpd_has(scenario, LPDIST_FIELD_ANALYSES_WORTH)) return analyses;
    return lpd_phrase(arena, "%s and are worth %.0f without screening", analyses, value[LPDIST_FIELD_ANALYSES_WORTH]);
}

/* --- What is assumed --- */

/* NaN unless it is a default with more digits than a reader needs. */
static double long_default(const struct lpd_entry *entry) {
    double x;
    return !entry->given && strlen(entry->value) > LONGEST_DEFAULT && lpd_is_number(entry->value, &x) ? x : NAN;
}

static const char *value_words(struct lpd_arena *arena, const struct lpd_entry *entry) {
    double x = long_default(entry);
    if (entry->prior) return lpd_phrase(arena, "%s ~ %s", entry->name, entry->value);
    if (entry->source) return lpd_phrase(arena, "%s %s", entry->name, entry->source);
    if (!isnan(x)) return lpd_phrase(arena, "%s = %.6g", entry->name, x);
    if (strpbrk(entry->value, ",;")) return lpd_phrase(arena, "%s = [%s]", entry->name, entry->value);
    return lpd_phrase(arena, "%s = %s", entry->name, entry->value);
}

static const char *parameter_words(struct lpd_arena *arena, const struct lpd_entry *entry) {
    struct lpd_buffer aside = {arena};
    if (entry->defaulted) lpd_put(&aside, "default");
    if (!isnan(long_default(entry))) lpd_put_item(&aside, ", ", "rounded");
    if (entry->gloss) lpd_put_item(&aside, ", ", "%s", entry->gloss);
    if (entry->cut) lpd_put_item(&aside, ", ", "%s", entry->cut);
    const char *value = value_words(arena, entry);
    return aside.size > 0 ? lpd_phrase(arena, "%s (%s)", value, lpd_text_of(&aside)) : value;
}

const char *lpd_default_words(struct lpd_arena *arena, const struct lpd_entries *entries) {
    struct lpd_buffer list = {arena};
    for (size_t i = 0; i < entries->count; i++)
        if (entries->entry[i].defaulted) lpd_put_item(&list, ", ", "%s", value_words(arena, &entries->entry[i]));
    return list.size > 0 ? lpd_text_of(&list) : NULL;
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
        if (lpd_is_assumed(entry)) lpd_put_item(&parameters, ", ", "%s", parameter_words(arena, entry));
    }
    const char *study = study_words(arena, scenario);
    if (parameters.size == 0) return study;
    return lpd_phrase(arena, "%s%s with %s", study, scenario && scenario->paired ? "," : "", lpd_text_of(&parameters));
}
