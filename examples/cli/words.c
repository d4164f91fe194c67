#include "words.h"

#include <inttypes.h>
#include <math.h>
#include <string.h>

/* --- Figures --- */

char *rounded_down(double probability, int decimals) {
    double scale = pow(10, decimals);
    return format("%.*f", decimals, floor(probability * scale + 1e-6) / scale);
}

const char *probability_words(const struct scenario *scenario) {
    const struct value *target = given(scenario, OPTION_PROBABILITY);
    int decimals = 3; /* or as many as the target has, so that a pass looks like one */
    while (target && decimals < 9 && fabs(remainder(target->number * pow(10, decimals), 1)) > 1e-6) decimals++;
    double probability = field(scenario, LPDIST_FIELD_PROBABILITY), unit = pow(10, -decimals);
    if (probability < unit * (1 - 1e-6)) return format("<%.*f", decimals, unit);
    if (probability > 1 - unit * 1e-3) return format(">%.*f", decimals, 1 - unit);
    return rounded_down(probability, decimals);
}

const char *length_words(const struct scenario *scenario) {
    double length = field(scenario, LPDIST_FIELD_LENGTH);
    if (!given(scenario, OPTION_LENGTH) && length > 0 && isfinite(length)) {
        double unit = pow(10, floor(log10(length)) - 4);
        length = unit * ceil(length / unit - 1e-6);
    }
    if (isinf(length)) return "infinity";
    return scenario->measure == LPDIST_MEASURE_RELATIVE ? format("%.12g%% of the estimate", 100 * length)
                                                        : format("%.12g", length);
}

const char *group_words(const struct scenario *scenario) {
    double first = field(scenario, LPDIST_FIELD_GROUP_1);
    return isnan(first) ? NULL : format("%.0f + %.0f", first, field(scenario, LPDIST_FIELD_GROUP_2));
}

const char *enrolment_words(const struct scenario *scenario) {
    const struct value *dropout = given(scenario, OPTION_DROPOUT);
    double total = field(scenario, LPDIST_FIELD_ENROL);
    if (!dropout || isnan(total)) return NULL;
    double first = round_up(field(scenario, LPDIST_FIELD_GROUP_1) / (1 - dropout->number));
    return isnan(first) ? format("%.0f", total) : format("%.0f (%.0f + %.0f)", total, first, total - first);
}

const char *interval_words(const struct scenario *scenario) {
    double low = field(scenario, LPDIST_FIELD_N_LOW), high = field(scenario, LPDIST_FIELD_N_HIGH);
    return isnan(low) ? NULL : isfinite(high) ? format("%.0f to %.0f", low, high) : format("%.0f or more", low);
}

/* --- Clauses --- */

static bool one_sided(const struct scenario *scenario) {
    return scenario->measure == LPDIST_MEASURE_LOWER || scenario->measure == LPDIST_MEASURE_UPPER;
}

static const char *measure_noun(const struct scenario *scenario) {
    if (!one_sided(scenario)) return "full length";
    return format("distance from the estimate to the %s limit", options[OPTION_MEASURE].choices[scenario->measure]);
}

static const char *condition_words(const struct scenario *scenario) {
    return scenario->criterion == LPDIST_CRITERION_GIVEN_COVERAGE ? ", given that the interval covers the truth" : "";
}

const char *event_words(const struct scenario *scenario) {
    return format("a %s of at most %s%s", measure_noun(scenario), length_words(scenario), condition_words(scenario));
}

static const char *value_words(const struct assumption *assumption) {
    double x;
    /* What the user typed stands as it is, but a default such as log(1.2) does not need all its digits. */
    if (!assumption->setting && strlen(assumption->value) > 12 && read_number(assumption->value, &x))
        return format("%.6g (rounded)", x);
    return strpbrk(assumption->value, ",;") ? format("[%s]", assumption->value) : assumption->value;
}

/* "sd = 1, interval = t"; NULL for none. */
static char *assumption_words(const struct assumption *assumptions, size_t count) {
    char *words = NULL;
    for (size_t i = 0; i < count; i++) {
        const struct assumption *a = &assumptions[i];
        if (!a->value) continue;
        if (a->is_prior) append(&words, ", ", "%s ~ %s", a->name, a->value);
        else append(&words, ", ", "%s = %s", a->name, value_words(a));
    }
    return words;
}

static char *model_words(const struct command *command) {
    const char *const *model = command->model;
    if (!model[ROLE_ANALYSIS]) return format("the %s model", model[ROLE_MODEL]);
    return format("data from the %s model and the interval of the %s model", model[ROLE_MODEL], model[ROLE_ANALYSIS]);
}

static const char *size_clause(const struct scenario *scenario) {
    char *clause = format("%" PRId64 " %s", lpdist_result_n(scenario->result), scenario->units);
    if (group_words(scenario)) append(&clause, " ", "(%s)", group_words(scenario));
    if (enrolment_words(scenario))
        append(&clause, ", ", "out of %s enrolled with an expected dropout of %.12g%%", enrolment_words(scenario),
               100 * given(scenario, OPTION_DROPOUT)->number);
    return clause;
}

static const char *promise_clause(const struct scenario *scenario) {
    bool exact = lpdist_result_method(scenario->result) == LPDIST_METHOD_EXACT;
    const char *about = exact ? "" : has_warning(scenario, LPDIST_WARN_UNCHECKED) ? "approximate " : "estimated ";
    const struct value *target = given(scenario, OPTION_PROBABILITY);
    if (scenario->criterion == LPDIST_CRITERION_MEAN_LENGTH)
        return format("has %s %smean %s of at most %s (any one study's may be longer)", exact ? "a" : "an", about,
                      measure_noun(scenario), length_words(scenario));
    return format("has a %s of at most %s with %sprobability %s%s%s", measure_noun(scenario), length_words(scenario),
                  about, probability_words(scenario),
                  target && given(scenario, OPTION_LENGTH) ? format(" (target %.12g)", target->number) : "",
                  condition_words(scenario));
}

static const char *model_clause(const struct scenario *scenario) {
    const char *assumptions = assumption_words(scenario->assumptions, scenario->assumption_count);
    char *clause = model_words(scenario->command);
    if (assumptions) append(&clause, " ", "with %s", assumptions);
    for (size_t i = 0; i < scenario->assumption_count; i++)
        if (scenario->assumptions[i].is_prior) return format("%s, averaged over the design prior (~)", clause);
    return clause;
}

/* What a reader of the protocol has to know of the warnings. */
static const char *caveat_clause(const struct scenario *scenario) {
    static const char *const caveats[] = {
        [LPDIST_WARN_SAW_TOOTH] = "the probability does not rise steadily with the size",
        [LPDIST_WARN_FAILURES] = "samples that give no interval count as too long",
        [LPDIST_WARN_LOW_COVERAGE] = "the interval covers the truth less often than its level says",
        [LPDIST_WARN_ZERO_LENGTH] = "intervals of length 0 count as short enough",
        [LPDIST_WARN_AT_MINIMUM] = "no smaller size was considered",
        [LPDIST_WARN_UNCHECKED] = "this was not checked at that size",
        [LPDIST_WARN_IMPRECISE] = "the Monte Carlo error is large or uncertain",
    };
    char *clause = format("%s", "");
    for (size_t code = 0; code < COUNT(caveats); code++)
        if (caveats[code] && has_warning(scenario, code)) append(&clause, "; ", "%s", caveats[code]);
    return clause;
}

static const char *method_clause(const struct scenario *scenario) {
    static const enum option_id settings[] = {OPTION_MIN_N,     OPTION_MAX_N, OPTION_STEP,   OPTION_REPETITIONS,
                                              OPTION_TOLERANCE, OPTION_BINS,  OPTION_JITTER, OPTION_ASYMPTOTICS};
    lpdist_method method = lpdist_result_method(scenario->result);
    double repetitions = field(scenario, LPDIST_FIELD_REPETITIONS);
    char *clause = format("%s method", method_name(scenario));
    if (method == LPDIST_METHOD_TWO_POINT || method == LPDIST_METHOD_ASYMPTOTIC)
        append(&clause, " ", "of Hagar and Stevens");
    for (size_t i = 0; i < COUNT(settings); i++) {
        const struct setting *setting = scenario->command->given[settings[i]];
        if (!setting || (method == LPDIST_METHOD_EXACT && settings[i] > OPTION_STEP)) continue;
        append(&clause, ", ", "%s = %s", bare_name(setting), printable(given(scenario, settings[i])->text));
    }
    if (repetitions > 0) append(&clause, ", ", "%.0f simulated studies", repetitions);
    append(&clause, ", ", "%s",
           method == LPDIST_METHOD_EXACT ? "no simulation" : format("seed %" PRIu64, scenario->seed));
    double error =
        field(scenario, given(scenario, OPTION_LENGTH) ? LPDIST_FIELD_PROBABILITY_SE : LPDIST_FIELD_LENGTH_SE);
    if (interval_words(scenario))
        append(&clause, "; ", "95%% Monte Carlo interval for n: %s", interval_words(scenario));
    else if (!isnan(error))
        append(&clause, "; ", "Monte Carlo standard error of the %s: %.2g",
               given(scenario, OPTION_LENGTH) ? "probability" : "length", error);
    return clause;
}

const char *protocol_sentence(const struct scenario *scenario) {
    if (scenario->status != LPDIST_OK) return NULL;
    return format("With %s, the %s%.12g%% interval for %s %s, assuming %s%s (liblpdist %s, %s).", size_clause(scenario),
                  one_sided(scenario) ? "one-sided " : "", 100 * scenario->level, scenario->meaning,
                  promise_clause(scenario), model_clause(scenario), caveat_clause(scenario), lpdist_version(),
                  method_clause(scenario));
}

/* --- Several scenarios --- */

void note_shared(struct shared *shared, const struct scenario *scenario) {
    if (!shared->command)
        *shared = (struct shared){scenario->command, scenario->units,
                                  allocate(scenario->assumption_count, sizeof *shared->assumptions),
                                  scenario->assumption_count};
    for (size_t i = 0; i < shared->assumption_count; i++) {
        struct assumption *kept = &shared->assumptions[i], now = scenario->assumptions[i];
        if (!now.value || (now.setting && now.setting->stride)) continue;
        if (!kept->name) *kept = now;
        else if (kept->value && strcmp(kept->value, now.value) != 0) kept->value = NULL;
    }
    if (strcmp(shared->units, scenario->units) != 0) shared->units = "each scenario's own units";
    shared->seeded |= lpdist_result_method(scenario->result) != LPDIST_METHOD_EXACT;
}

const char *shared_words(const struct shared *shared) {
    const struct setting *const *given = shared->command->given;
    char *assumptions = assumption_words(shared->assumptions, shared->assumption_count), *settings = NULL;
    for (int id = 0; id < SCENARIO_OPTIONS; id++)
        if (given[id] && !given[id]->stride && id != OPTION_SEED)
            append(&settings, ", ", "%s = %s", bare_name(given[id]), printable(given[id]->list.values->text));
    if (!given[OPTION_LEVEL]) append(&settings, ", ", "level = %g", DEFAULT_LEVEL);
    if (shared->seeded && !(given[OPTION_SEED] && given[OPTION_SEED]->stride))
        append(&settings, ", ", "seed = %" PRIu64, option_whole(shared->command, OPTION_SEED, DEFAULT_SEED));
    char *words = format("Assuming %s", model_words(shared->command));
    if (assumptions) append(&words, " ", "with %s", assumptions);
    if (settings) append(&words, "; ", "%s", settings);
    return format("%s (liblpdist %s).", words, lpdist_version());
}
