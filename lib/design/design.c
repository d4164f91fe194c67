/* The design's settings: their defaults, their ranges and their setters. */
#include "design/design.h"

#include "base/checksum.h"
#include "base/cores.h"
#include "models/setup.h"
#include "run/executor.h"

#include <inttypes.h>
#include <stdlib.h>
#include <string.h>

#define MOST_COMPONENTS 1000000

static const struct {
    const char *key; /* in the identity; NULL if the setting does not belong there */
    double fallback;
    struct lpd_range range;
    const char *rule;
} settings[LPD_SETTINGS] = {
    [LPD_LENGTH] = {"length", NAN, LPD_BETWEEN(0, INFINITY), "the length must be positive and finite"},
    [LPD_PROBABILITY] = {"probability", NAN, LPD_BETWEEN(0, 1), "the probability must be between 0 and 1, as 0.8 is"},
    [LPD_N] = {"n", NAN, LPD_FROM(1, LPD_MAX_N), "n must be from 1 to 1e9"},
    [LPD_LEVEL] = {"level", 0.95, LPD_BETWEEN(0, 1), "the level must be between 0 and 1, as 0.95 is"},
    [LPD_CRITERION] = {"criterion", LPDIST_CRITERION_LENGTH, LPD_FROM(0, LPDIST_CRITERION_MEAN_LENGTH),
                       "the criterion must be an lpdist_criterion"},
    [LPD_MEASURE] = {"measure", LPDIST_MEASURE_FULL, LPD_FROM(0, LPDIST_MEASURE_RELATIVE),
                     "the measure must be an lpdist_measure"},
    [LPD_SMALLEST_N] = {"min_n", 2, LPD_FROM(1, LPD_MAX_N), "the smallest n must be from 1 to 1e9"},
    [LPD_LARGEST_N] = {"max_n", NAN, LPD_FROM(1, LPD_MAX_N), "the largest n must be from 1 to 1e9"},
    [LPD_STEP] = {"step", 1, LPD_FROM(1, LPD_MAX_N), "the step must be from 1 to 1e9"},
    [LPD_RATIO] = {"ratio", 0, LPD_FROM(0.001, 1000), "the ratio of the groups must be from 0.001 to 1000"},
    [LPD_DROPOUT] = {NULL, 0, LPD_FROM(0, 0.99), "the dropout must be from 0 to 0.99"},
    [LPD_METHOD] = {"method", LPDIST_METHOD_AUTO, LPD_FROM(0, LPDIST_METHOD_GRID),
                    "the method must be an lpdist_method"},
    [LPD_REPETITIONS] = {"repetitions", 10000, LPD_FROM(1, LPD_MAX_BATCH), "the repetitions must be from 1 to 1e7"},
    [LPD_TOLERANCE] = {"tolerance", 0, LPD_BETWEEN(0, 1), "the tolerance must be between 0 and 1, as 0.01 is for 1%"},
    [LPD_MOST_REPETITIONS] = {NULL, LPD_MAX_REPETITIONS, LPD_FROM(1, LPD_MAX_REPETITIONS),
                              "the limit on repetitions must be from 1 to 3e7"},
    [LPD_MOST_SECONDS] = {NULL, INFINITY, LPD_FROM(1e-300, INFINITY), "the limit on seconds must be positive"},
    [LPD_THREADS] = {NULL, 1, LPD_FROM(0, LPD_MAX_THREADS), "the threads must be from 1 to 1024, or 0 for all"},
    [LPD_LABEL_SIZE] = {NULL, 0, LPD_FROM(0, 4096), "the label must be text of at most 4096 bytes"},
    [LPD_COMPONENT_COUNT] = {NULL, 0, LPD_FROM(1, MOST_COMPONENTS),
                             "there must be from 1 to 1e6 pairs of a finite Lambda > 0 and a finite tau >= 0"},
    [LPD_BINS] = {"bins", 10, LPD_FROM(1, 1000), "the bins must be from 1 to 1000"},
    [LPD_JITTER] = {"jitter", 0, LPD_FROM(0, 1e300), "the SD of the jitter must be finite, and 0 or more"},
};

lpdist_status lpdist_design_new(const lpdist_generator *generator, const lpdist_analysis *analysis,
                                lpdist_design **design) {
    if (!design) return LPDIST_ERR_INVALID;
    lpdist_design fresh = {.seed = 1};
    if (generator) fresh.generator = *generator;
    if (analysis) fresh.analysis = *analysis;
    for (int i = 0; i < LPD_SETTINGS; i++) fresh.setting[i] = settings[i].fallback;

    *design = malloc(sizeof **design);
    if (!*design) return LPDIST_ERR_NOMEM;
    **design = lpd_design_share(&fresh);
    return LPDIST_OK;
}

lpdist_design lpd_design_share(const lpdist_design *design) {
    lpd_retain(design->generator.owner);
    lpd_retain(design->analysis.owner);
    lpd_retain(design->label);
    lpd_retain(design->components);
    return *design;
}

void lpd_design_release(lpdist_design *design) {
    lpd_release(design->generator.owner);
    lpd_release(design->analysis.owner);
    lpd_release(design->label);
    lpd_release(design->components);
}

void lpdist_design_free(lpdist_design *design) {
    if (design) lpd_design_release(design);
    free(design);
}

const char *lpdist_design_message(const lpdist_design *design) { return design ? design->message.text : ""; }

lpdist_status lpd_check_setting(const lpdist_design *design, enum lpd_setting which, struct lpd_message *message) {
    double value = design->setting[which];
    if (!design->given[which] || lpd_in_range(&settings[which].range, value)) return LPDIST_OK;
    if (isnan(value)) return lpd_fail(message, LPDIST_ERR_INVALID, "%s", settings[which].rule);
    return lpd_fail(message, LPDIST_ERR_INVALID, "%s, not %.15g", settings[which].rule, value);
}

static lpdist_status set(lpdist_design *design, enum lpd_setting which, double value) {
    if (!design) return LPDIST_ERR_INVALID;
    design->setting[which] = value;
    design->given[which] = true;
    design->message.text[0] = '\0';
    return lpd_check_setting(design, which, &design->message);
}

/* clang-format off */
lpdist_status lpdist_design_set_length(lpdist_design *design, double length) { return set(design, LPD_LENGTH, length); }
lpdist_status lpdist_design_set_probability(lpdist_design *design, double probability) { return set(design, LPD_PROBABILITY, probability); }
lpdist_status lpdist_design_set_n(lpdist_design *design, int64_t n) { return set(design, LPD_N, (double)n); }
lpdist_status lpdist_design_set_level(lpdist_design *design, double level) { return set(design, LPD_LEVEL, level); }
lpdist_status lpdist_design_set_criterion(lpdist_design *design, lpdist_criterion criterion) { return set(design, LPD_CRITERION, (int32_t)criterion); }
lpdist_status lpdist_design_set_measure(lpdist_design *design, lpdist_measure measure) { return set(design, LPD_MEASURE, (int32_t)measure); }
lpdist_status lpdist_design_set_min_n(lpdist_design *design, int64_t n) { return set(design, LPD_SMALLEST_N, (double)n); }
lpdist_status lpdist_design_set_max_n(lpdist_design *design, int64_t n) { return set(design, LPD_LARGEST_N, (double)n); }
lpdist_status lpdist_design_set_step(lpdist_design *design, int64_t step) { return set(design, LPD_STEP, (double)step); }
lpdist_status lpdist_design_set_ratio(lpdist_design *design, double ratio) { return set(design, LPD_RATIO, ratio); }
lpdist_status lpdist_design_set_dropout(lpdist_design *design, double dropout) { return set(design, LPD_DROPOUT, dropout); }
lpdist_status lpdist_design_set_method(lpdist_design *design, lpdist_method method) { return set(design, LPD_METHOD, (int32_t)method); }
lpdist_status lpdist_design_set_repetitions(lpdist_design *design, int64_t repetitions) { return set(design, LPD_REPETITIONS, (double)repetitions); }
lpdist_status lpdist_design_set_tolerance(lpdist_design *design, double tolerance) { return set(design, LPD_TOLERANCE, tolerance); }
lpdist_status lpdist_design_set_max_repetitions(lpdist_design *design, int64_t repetitions) { return set(design, LPD_MOST_REPETITIONS, (double)repetitions); }
lpdist_status lpdist_design_set_max_seconds(lpdist_design *design, double seconds) { return set(design, LPD_MOST_SECONDS, seconds); }
lpdist_status lpdist_design_set_threads(lpdist_design *design, int32_t threads) { return set(design, LPD_THREADS, threads); }
lpdist_status lpdist_design_set_bins(lpdist_design *design, int32_t bins) { return set(design, LPD_BINS, bins); }
lpdist_status lpdist_design_set_jitter(lpdist_design *design, double sd) { return set(design, LPD_JITTER, sd); }
/* clang-format on */

lpdist_status lpdist_design_set_seed(lpdist_design *design, uint64_t seed) {
    if (!design) return LPDIST_ERR_INVALID;
    design->seed = seed;
    design->message.text[0] = '\0';
    return LPDIST_OK;
}

lpdist_status lpdist_design_set_progress(lpdist_design *design, lpdist_progress_fn progress, void *user) {
    if (!design) return LPDIST_ERR_INVALID;
    design->progress = progress;
    design->progress_user = user;
    design->message.text[0] = '\0';
    return LPDIST_OK;
}

/* Takes over a block that goes with a setting. Without the block, the setting stays rejected. */
static lpdist_status attach(lpdist_design *design, enum lpd_setting which, struct lpd_owner **slot, void *block) {
    lpd_release(*slot);
    *slot = block ? lpd_owner_new(block, free) : NULL;
    if (*slot) return LPDIST_OK;
    design->setting[which] = NAN;
    return lpd_out_of_memory(&design->message);
}

lpdist_status lpdist_design_set_label(lpdist_design *design, const char *label) {
    lpdist_status status = set(design, LPD_LABEL_SIZE, label ? (double)strlen(label) : NAN);
    if (status || !label) return status;
    char *copy = malloc(strlen(label) + 1);
    if (copy) memcpy(copy, label, strlen(label) + 1);
    return attach(design, LPD_LABEL_SIZE, &design->label, copy);
}

lpdist_status lpdist_design_set_asymptotics(lpdist_design *design, const double *lambda, const double *tau,
                                            int64_t count) {
    bool valid = lambda && tau && count >= 1 && count <= MOST_COMPONENTS;
    for (int64_t i = 0; valid && i < count; i++)
        valid = lambda[i] > 0 && tau[i] >= 0 && isfinite(lambda[i]) && isfinite(tau[i]);
    lpdist_status status = set(design, LPD_COMPONENT_COUNT, valid ? (double)count : NAN);
    if (status || !valid) return status;
    struct lpd_component *components = malloc(count * sizeof *components);
    for (int64_t i = 0; components && i < count; i++) components[i] = (struct lpd_component){lambda[i], tau[i]};
    return attach(design, LPD_COMPONENT_COUNT, &design->components, components);
}

int32_t lpdist_design_threads(const lpdist_design *design) {
    if (!design || !lpd_in_range(&settings[LPD_THREADS].range, design->setting[LPD_THREADS])) return 0;
    return design->setting[LPD_THREADS] > 0 ? (int32_t)design->setting[LPD_THREADS] : lpd_usable_cores();
}

void lpd_design_identity(const lpdist_design *design, char identity[LPD_IDENTITY_SIZE]) {
    const size_t size = LPD_IDENTITY_SIZE;
    identity[0] = '\0';
    if (design->generator.owner && design->generator.owner->setup)
        lpd_setup_identity(design->generator.owner->setup, "generator", identity, size);
    if (design->analysis.owner && design->analysis.owner->setup)
        lpd_setup_identity(design->analysis.owner->setup, "analysis", identity, size);
    for (int i = 0; i < LPD_SETTINGS; i++)
        if (settings[i].key && design->given[i] && design->setting[i] != settings[i].fallback) {
            lpd_append(identity, size, "%s=", settings[i].key);
            lpd_append_number(identity, size, design->setting[i]);
            lpd_append(identity, size, "\n");
        }
    lpd_append(identity, size, "seed=%" PRIu64 "\n", design->seed);

    const char *label = design->label ? design->label->data : "";
    if (*label) lpd_append(identity, size, "label=#%08" PRIx32 "\n", lpd_crc32(0, label, strlen(label)));
    if (design->components && design->setting[LPD_COMPONENT_COUNT] > 0) {
        const struct lpd_component *component = design->components->data;
        uint32_t crc = 0;
        for (int64_t i = 0; i < design->setting[LPD_COMPONENT_COUNT]; i++)
            crc = lpd_crc32_doubles(crc, (double[]){component[i].lambda, component[i].tau}, 2);
        lpd_append(identity, size, "asymptotics=#%08" PRIx32 "\n", crc);
    }
}

uint64_t lpd_design_hash(const lpdist_design *design) {
    char identity[LPD_IDENTITY_SIZE];
    lpd_design_identity(design, identity);
    return (uint64_t)strlen(identity) << 32 | lpd_crc32(0, identity, strlen(identity));
}
