/* The library's checkpoint, loaded into each of a few designs. One that is refused changes nothing; one that is taken
 * gives a sound result, saves to bytes that load again, and lets the search go on. */
#include "fuzz.h"

#include <lpdist/lpdist.h>
#include <math.h>
#include <stdbool.h>

/* The corpus holds a checkpoint of each. A 0 is left out. */
static const struct study {
    const char *model;
    lpdist_method method;
    lpdist_criterion criterion;
    double length, probability;
    int64_t n;
    const char *lower_above;
} studies[] = {
    {"mean", LPDIST_METHOD_VERIFIED, LPDIST_CRITERION_LENGTH, 1.5, 0.8, 0},
    {"mean", LPDIST_METHOD_VERIFIED, LPDIST_CRITERION_MEAN_LENGTH, 1.5, 0, 0},
    {"mean", LPDIST_METHOD_VERIFIED, LPDIST_CRITERION_LENGTH, 0, 0.8, 10},
    {"mean", LPDIST_METHOD_TWO_POINT, LPDIST_CRITERION_LENGTH, 1.5, 0.8, 0},
    {"mean", LPDIST_METHOD_GRID, LPDIST_CRITERION_GIVEN_COVERAGE, 1.5, 0.8, 0},
    {"mean-difference", LPDIST_METHOD_VERIFIED, LPDIST_CRITERION_GIVEN_COVERAGE, 2, 0.8, 0},
    {"proportion", LPDIST_METHOD_VERIFIED, LPDIST_CRITERION_LENGTH, 0.4, 0.8, 0},
    {"sd", LPDIST_METHOD_VERIFIED, LPDIST_CRITERION_LENGTH, 1, 0.8, 0, "0.6"},
    {"mean", LPDIST_METHOD_SCREENED, LPDIST_CRITERION_LENGTH, 1.5, 0.8, 0},
    {"sd", LPDIST_METHOD_SCREENED, LPDIST_CRITERION_LENGTH, 0, 0.8, 30, "0.6"},
};

enum { STUDIES = sizeof studies / sizeof *studies, REPETITIONS = 100, MOST_TOLD = 2000 };

/* Lengths alone cannot be told to these, so they are run, at sizes that take no time. */
static bool is_run(const struct study *study) { return study->lower_above || study->method == LPDIST_METHOD_SCREENED; }

static lpdist_search *new_search(const struct study *study) {
    lpdist_model *model;
    lpdist_design *design;
    lpdist_search *search;
    require(lpdist_model_new(study->model, &model) == LPDIST_OK && lpdist_model_design(model, &design) == LPDIST_OK);
    lpdist_design_set_method(design, study->method);
    lpdist_design_set_criterion(design, study->criterion);
    lpdist_design_set_repetitions(design, REPETITIONS);
    if (study->length > 0) lpdist_design_set_length(design, study->length);
    if (study->probability > 0) lpdist_design_set_probability(design, study->probability);
    if (study->n > 0) lpdist_design_set_n(design, study->n);
    if (study->lower_above) lpdist_design_set(design, "lower-above", study->lower_above);
    if (study->method == LPDIST_METHOD_SCREENED) lpdist_design_set_proxy_cost(design, 0.01);
    if (is_run(study)) {
        lpdist_design_set(design, "max-n", "200");
        lpdist_design_set_max_repetitions(design, MOST_TOLD);
    }
    require(lpdist_search_new(design, &search) == LPDIST_OK);
    lpdist_design_free(design);
    lpdist_model_free(model);
    return search;
}

static void check_result(const lpdist_search *search) {
    lpdist_result *result;
    lpdist_status status = lpdist_search_result(search, &result);
    int64_t n = lpdist_result_n(result);
    require(status == LPDIST_OK ? n > 0 : *lpdist_result_message(result));
    double probability = lpdist_result_value(result, LPDIST_FIELD_PROBABILITY),
           curve = lpdist_result_curve(result, n + 1);
    require(n >= 0 && !(probability < 0 || probability > 1) && !(curve < 0 || curve > 1));
    require(!(lpdist_result_value(result, LPDIST_FIELD_N_LOW) > lpdist_result_value(result, LPDIST_FIELD_N_HIGH)));
    require(lpdist_result_quantile(result, 0.5) >= 0);
    lpdist_result_free(result);
}

static void check_saving(const struct study *study, const lpdist_search *search) {
    size_t size;
    require(lpdist_search_save(search, NULL, 0, &size) == LPDIST_OK);
    void *bytes = malloc(size);
    lpdist_search *again = new_search(study);
    require(bytes && lpdist_search_save(search, bytes, size, &size) == LPDIST_OK);
    require(lpdist_search_load(again, bytes, size) == LPDIST_OK);
    lpdist_search_free(again);
    free(bytes);
}

/* With made-up lengths, since the search may by now ask for any size at all. */
static void go_on(lpdist_search *search) {
    int64_t n, first, count;
    for (int told = 0; told < MOST_TOLD && lpdist_search_ask(search, &n, &first, &count) == LPDIST_OK && count;
         told++) {
        double length = (4 + sin((double)first)) / sqrt((double)n), covered = 1;
        require(lpdist_search_tell(search, first, 1, &length, &covered, NULL) == LPDIST_OK);
    }
}

/* The number and the size of the first repetition that is wanted, and how many are. */
static void ask_first(const lpdist_search *search, int64_t wanted[3]) {
    lpdist_task task;
    require(lpdist_search_ask_all(search, &task, &wanted[0], &wanted[1], NULL, 1, &wanted[2]) == LPDIST_OK);
}

static void try_loading(const struct study *study, const uint8_t *bytes, size_t size) {
    int64_t before[3] = {0}, after[3] = {0};
    lpdist_search *search = new_search(study);
    ask_first(search, before);
    lpdist_status status = lpdist_search_load(search, bytes, size);
    if (status == LPDIST_OK) {
        check_result(search);
        check_saving(study, search);
        if (is_run(study)) lpdist_search_run(search);
        else go_on(search);
        check_result(search);
    } else {
        require(status == LPDIST_ERR_CHECKPOINT && *lpdist_search_message(search));
        ask_first(search, after);
        require(memcmp(before, after, sizeof before) == 0);
    }
    lpdist_search_free(search);
}

/* The first byte picks the design, and the rest is the checkpoint from its count of batches on. What comes before that
 * is taken from the design's own checkpoint, so that the corpus stays deep whatever a model's defaults become; with
 * the top bit set, the rest is the whole checkpoint. */
int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size) {
    if (size == 0) return 0;
    const struct study *study = &studies[(data[0] & 0x7F) % STUDIES];
    uint8_t empty[8192];
    size_t head = 0;
    if (data[0] < 0x80) {
        lpdist_search *search = new_search(study);
        require(lpdist_search_save(search, empty, sizeof empty, &head) == LPDIST_OK);
        lpdist_search_free(search);
        /* The count of batches, that of any samples being looked at, and the checksum. */
        head -= study->method == LPDIST_METHOD_SCREENED ? 12 : 8;
    }
    uint8_t *bytes = copy_of(empty, head, size - 1);
    memcpy(bytes + head, data + 1, size - 1);
    mend_checksum(bytes, head + size - 1);
    try_loading(study, bytes, head + size - 1);
    free(bytes);
    return 0;
}
