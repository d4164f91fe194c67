#include "report/sentence.h"

#include "question/criterion.h"
#include "report/words.h"

static void put_size(struct lpd_buffer *out, const struct lpd_scenario *scenario) {
    lpd_put(out, "With %s", lpd_size_words(out->arena, scenario));
    const char *enrolment = lpd_enrolment_words(out->arena, scenario);
    if (enrolment)
        lpd_put(out, ", out of %s enrolled with an expected dropout of %.12g%%", enrolment, 100 * scenario->dropout);
}

static void put_subject(struct lpd_buffer *out, const struct lpd_scenario *scenario) {
    const struct lpd_target *target = &scenario->target;
    lpd_put(out, ", the %s%.12g%% interval", lpd_one_sided(target) ? "one-sided " : "", 100 * target->level);
    if (scenario->quantity) lpd_put(out, " for %s", scenario->quantity);
}

/* How well the figure is known. */
static const char *qualifier(const struct lpd_scenario *scenario) {
    if (scenario->method == LPDIST_METHOD_EXACT) return "";
    return scenario->warning[LPDIST_WARN_UNCHECKED] ? "approximate " : "estimated ";
}

static void put_mean_promise(struct lpd_buffer *out, const struct lpd_scenario *scenario) {
    const char *how = qualifier(scenario);
    lpd_put(out, " has %s %smean %s", *how ? "an" : "a", how, lpd_measure_words(scenario));
    lpd_put(out, " of at most %s (any one study's may be longer)", lpd_length_words(out->arena, scenario));
}

static void put_probable_promise(struct lpd_buffer *out, const struct lpd_scenario *scenario) {
    const char *probability = lpd_probability_words(out->arena, scenario, scenario->value[LPDIST_FIELD_PROBABILITY]);
    lpd_put(out, " has %s", lpd_aim_words(out->arena, scenario));
    lpd_put(out, " with %sprobability %s", qualifier(scenario), probability);
    if (scenario->unknown == LPD_FIND_N) lpd_put(out, " (target %.12g)", scenario->target.probability);
    lpd_put(out, "%s", lpd_proviso_words(scenario));
}

static void put_assumptions(struct lpd_buffer *out, const struct lpd_scenario *scenario) {
    const struct lpd_entries *entries = &scenario->entries;
    lpd_put(out, ", assuming %s", lpd_model_words(out->arena, scenario, entries));
    bool has_prior = false;
    for (size_t i = 0; i < entries->count; i++) has_prior |= entries->entry[i].prior && entries->entry[i].value;
    if (has_prior) lpd_put(out, ", averaged over the design prior (~)");
}

/* What a reader of the protocol has to know of the warnings. */
static void put_caveats(struct lpd_buffer *out, const struct lpd_scenario *scenario) {
    static const char *const caveats[LPD_WARNINGS] = {
        [LPDIST_WARN_SAW_TOOTH] = "the probability does not rise steadily with the size",
        [LPDIST_WARN_FAILURES] = "samples that give no interval count as too long",
        [LPDIST_WARN_LOW_COVERAGE] = "the interval covers the truth less often than its level says",
        [LPDIST_WARN_ZERO_LENGTH] = "intervals of length 0 count as short enough",
        [LPDIST_WARN_AT_MINIMUM] = "no smaller size was considered",
        [LPDIST_WARN_UNCHECKED] = "this was not checked at that size",
        [LPDIST_WARN_IMPRECISE] = "the Monte Carlo error is large or uncertain",
    };
    for (int code = 0; code < LPD_WARNINGS; code++)
        if (caveats[code] && scenario->warning[code]) lpd_put(out, "; %s", caveats[code]);
}

static void put_given(struct lpd_buffer *out, const struct lpd_scenario *scenario, const char *const *settings) {
    for (; *settings; settings++) {
        const struct lpd_entry *entry = lpd_setting_entry(&scenario->entries, *settings);
        if (entry->given) lpd_put(out, ", %s = %s", entry->name, lpd_as_written(entry));
    }
}

static void put_monte_carlo_error(struct lpd_buffer *out, const struct lpd_scenario *scenario) {
    const char *interval = lpd_interval_words(out->arena, scenario);
    bool of_length = scenario->unknown == LPD_FIND_LENGTH;
    double error = scenario->value[of_length ? LPDIST_FIELD_LENGTH_SE : LPDIST_FIELD_PROBABILITY_SE];
    if (interval) lpd_put(out, "; 95%% Monte Carlo interval for n: %s", interval);
    else if (!isnan(error))
        lpd_put(out, "; Monte Carlo standard error of the %s: %.2g", of_length ? "length" : "probability", error);
}

/* All that it takes to find the answer again. */
static void put_method(struct lpd_buffer *out, const struct lpd_scenario *scenario) {
    static const char *const of_sizes[] = {"min-n", "max-n", "step", "label", NULL};
    static const char *const of_effort[] = {"repetitions", "tolerance", "bins", "jitter", "asymptotics", NULL};
    lpd_put(out, "liblpdist %s, %s method", lpdist_version(), lpd_method_name(scenario));
    if (scenario->method == LPDIST_METHOD_TWO_POINT || scenario->method == LPDIST_METHOD_ASYMPTOTIC)
        lpd_put(out, " of Hagar and Stevens");
    put_given(out, scenario, of_sizes);
    if (scenario->method == LPDIST_METHOD_EXACT) {
        lpd_put(out, ", no simulation");
        return;
    }
    put_given(out, scenario, of_effort);
    double repetitions = scenario->value[LPDIST_FIELD_REPETITIONS];
    if (repetitions > 0) lpd_put(out, ", %.0f simulated studies", repetitions);
    lpd_put(out, ", seed %s", lpd_setting_entry(&scenario->entries, "seed")->value);
    put_monte_carlo_error(out, scenario);
}

const char *lpd_sentence(struct lpd_arena *arena, const struct lpd_scenario *scenario) {
    if (scenario->status != LPDIST_OK) return NULL;
    struct lpd_buffer out = {arena};
    put_size(&out, scenario);
    put_subject(&out, scenario);
    if (lpd_criterion_of(&scenario->target)->has_probability) put_probable_promise(&out, scenario);
    else put_mean_promise(&out, scenario);
    put_assumptions(&out, scenario);
    put_caveats(&out, scenario);
    lpd_put(&out, " (");
    put_method(&out, scenario);
    lpd_put(&out, ").");
    return lpd_text_of(&out);
}
