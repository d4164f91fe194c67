#include "reliability.h"

#include "design/design.h"
#include "search/answer.h"

#include <stdio.h>

lpdist_status normal_sample(lpdist_rep *rep, void *user) {
    double sd = user ? *(const double *)user : 1;
    double *x = lpdist_rep_alloc_sample(rep, lpdist_rep_n(rep), 1);
    if (!x) return LPDIST_ERR_NOMEM;
    lpdist_rng_fill_normal(lpdist_rep_rng(rep), x, lpdist_rep_n(rep), 0, sd);
    lpdist_rep_set_truth(rep, 0);
    return LPDIST_OK;
}

lpdist_status t_interval(lpdist_rep *rep, double *length, void *user) {
    const double *x = lpdist_rep_column(rep, 0);
    double n = (double)lpdist_rep_rows(rep), sum = 0, squares = 0;
    for (int64_t i = 0; i < lpdist_rep_rows(rep); i++) {
        sum += x[i];
        squares += x[i] * x[i];
    }
    double se = sqrt(fmax(0, squares - sum * sum / n) / (n - 1) / n);
    double half = lpdist_t_quantile((1 + lpdist_rep_level(rep)) / 2, n - 1) * se;
    lpdist_rep_set_interval(rep, sum / n, sum / n - half, sum / n + half);
    return LPDIST_OK;
}

lpdist_status callback_design(lpdist_generator_fn generate, lpdist_analysis_fn analyse, void *user,
                              lpdist_design **design) {
    lpdist_generator *generator = NULL;
    lpdist_analysis *analysis = NULL;
    lpdist_status status = lpdist_generator_new(generate, user, &generator);
    if (!status) status = lpdist_analysis_new(analyse, user, &analysis);
    if (!status) status = lpdist_design_new(generator, analysis, design);
    lpdist_generator_free(generator);
    lpdist_analysis_free(analysis);
    TRY(status);
    TRY(lpdist_design_set_length(*design, 0.5));
    TRY(lpdist_design_set_probability(*design, 0.8));
    return lpdist_design_set_repetitions(*design, 400);
}

lpdist_status example_model(int index, lpdist_model **model) {
    char words[512], *rest = NULL;
    TRY(lpdist_model_new(lpdist_catalogue(index), model));
    snprintf(words, sizeof words, "%s", lpdist_model_text(*model, LPDIST_TEXT_EXAMPLE));
    for (char *word = strtok_r(words, " ", &rest); word && *word != '-'; word = strtok_r(NULL, " ", &rest)) {
        char *value = strchr(word, '=');
        if (!value) continue;
        *value++ = '\0';
        if (*value == '\'' || *value == '"') {
            /* The blank that ended the word may be inside the quotes. */
            char *close = strchr(value + 1, *value);
            if (!close) rest[-1] = ' ', close = strchr(value + 1, *value), rest = close + 1;
            *close = '\0';
            value++;
        }
        TRY(lpdist_model_set(*model, word, value));
    }
    return LPDIST_OK;
}

lpdist_status ask_for_length(lpdist_design *design, double length) {
    const struct lpd_process *process = lpd_described(lpd_design_process(design));
    if (!process->intervals_differ) return lpdist_design_set_length(design, length);
    return lpdist_design_set_condition(design, process->intervals[0], LPDIST_CONDITION_LENGTH, length);
}

static uint64_t mix(uint64_t hash, double value) {
    uint64_t bits = 0;
    if (!isnan(value)) memcpy(&bits, &value, sizeof bits);
    return (hash ^ hash >> 31 ^ bits) * UINT64_C(0x9E3779B97F4A7C15) + 1;
}

uint64_t fingerprint(const lpdist_result *result) {
    uint64_t hash = mix(1, lpdist_result_warning_count(result));
    for (int field = 0; field < LPD_FIELDS; field++) hash = mix(hash, lpdist_result_value(result, field));
    const double *lengths;
    int64_t count = 0;
    for (int batch = 0; (lengths = lpdist_result_lengths(result, batch, NULL, NULL, &count)); batch++)
        for (int64_t i = 0; i < count; i++) hash = mix(hash, lengths[i]);
    return mix(hash, lpdist_result_curve(result, lpdist_result_n(result) + 3));
}

uint64_t solved(const lpdist_design *design) {
    lpdist_result *result = NULL;
    uint64_t hash = lpdist_solve(design, &result) == LPDIST_OK ? fingerprint(result) : 0;
    lpdist_result_free(result);
    return hash;
}
