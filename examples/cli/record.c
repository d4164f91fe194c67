#include "record.h"
#include "curve.h"
#include "words.h"

#include <inttypes.h>
#include <math.h>
#include <stdlib.h>
#include <string.h>

/* --- Values --- */

void put_json_text(FILE *out, const char *text) {
    if (!text) {
        fputs("null", out);
        return;
    }
    char *safe = printable(text);
    fputc('"', out);
    for (const char *c = safe; *c; c++) {
        if (*c == '"' || *c == '\\') fputc('\\', out);
        fputc(*c, out);
    }
    fputc('"', out);
    release(safe);
}

void put_json_number(FILE *out, double x) { fputs(isfinite(x) ? number_text(x) : "null", out); }

void put_csv_text(FILE *out, const char *text) {
    if (!text || !*text) return;
    char *safe = printable(text);
    bool quoted = strpbrk(safe, "\",;");
    if (quoted) fputc('"', out);
    if (strchr("=+-@", safe[strspn(safe, " ")])) fputc('\'', out); /* or a spreadsheet would take it for a formula */
    for (const char *c = safe; *c; c++) {
        if (*c == '"') fputc('"', out);
        fputc(*c, out);
    }
    if (quoted) fputc('"', out);
    release(safe);
}

void put_csv_number(FILE *out, double x) {
    if (!isnan(x)) fputs(isfinite(x) ? number_text(x) : x > 0 ? "Inf" : "-Inf", out);
}

/* --- One walk over a scenario writes all three forms, so that they cannot drift apart --- */

enum form { JSON, CSV_HEADER, CSV_ROW };

struct writer {
    FILE *out;
    enum form form;
    bool started; /* the row, object or list has an item already */
};

static void separate(struct writer *w) {
    if (w->started) fputs(w->form == JSON ? ", " : ",", w->out);
    w->started = true;
}

/* Starts an item, and says whether its value is wanted. In a JSON list the key is NULL. */
static bool put_key(struct writer *w, const char *key) {
    separate(w);
    if (key && w->form != CSV_ROW) fprintf(w->out, w->form == JSON ? "\"%s\": " : "%s", key);
    return w->form != CSV_HEADER;
}

static void text_item(struct writer *w, const char *key, const char *text) {
    if (put_key(w, key)) (w->form == JSON ? put_json_text : put_csv_text)(w->out, text);
}

static void number_item(struct writer *w, const char *key, double x) {
    if (put_key(w, key)) (w->form == JSON ? put_json_number : put_csv_number)(w->out, x);
}

static void literal_item(struct writer *w, const char *key, const char *literal) {
    if (put_key(w, key)) fputs(literal, w->out);
}

/* A number if it reads as one, else text. */
static void loose_item(struct writer *w, const char *key, const char *text) {
    double x;
    if (text && read_number(text, &x)) number_item(w, key, x);
    else text_item(w, key, text);
}

/* JSON nests; CSV is flat. */
static void open_group(struct writer *w, const char *key, const char *bracket) {
    if (w->form != JSON) return;
    literal_item(w, key, bracket);
    w->started = false;
}

static void close_group(struct writer *w, const char *bracket) {
    if (w->form != JSON) return;
    fputs(bracket, w->out);
    w->started = true;
}

/* A field of the result; or two, which make a list in JSON and two columns in CSV. */
static const struct field_key {
    const char *key;
    lpdist_field field;
    const char *columns[2];
} field_keys[] = {
    {"n", LPDIST_FIELD_N},
    {"n_first", LPDIST_FIELD_N_FIRST},
    {"n_interval", LPDIST_FIELD_N_LOW, {"n_low", "n_high"}},
    {"groups", LPDIST_FIELD_GROUP_1, {"group_1", "group_2"}},
    {"enrol", LPDIST_FIELD_ENROL},
    {"length", LPDIST_FIELD_LENGTH},
    {"length_se", LPDIST_FIELD_LENGTH_SE},
    {"probability", LPDIST_FIELD_PROBABILITY},
    {"probability_se", LPDIST_FIELD_PROBABILITY_SE},
    {"coverage", LPDIST_FIELD_COVERAGE},
    {"coverage_se", LPDIST_FIELD_COVERAGE_SE},
    {"repetitions", LPDIST_FIELD_REPETITIONS},
    {"failed", LPDIST_FIELD_FAILED},
    {"curve_range", LPDIST_FIELD_CURVE_LOW, {"curve_low", "curve_high"}},
    {"mu", LPDIST_FIELD_MU},
    {"sigma", LPDIST_FIELD_SIGMA},
    {"n0", LPDIST_FIELD_N0},
    {"n1", LPDIST_FIELD_N1},
};

static void put_fields(struct writer *w, const struct scenario *scenario) {
    for (const struct field_key *f = field_keys; f < field_keys + COUNT(field_keys); f++) {
        bool is_count = f->field == LPDIST_FIELD_REPETITIONS || f->field == LPDIST_FIELD_FAILED;
        double first = has_answer(scenario) || is_count ? field(scenario, f->field) : NAN;
        if (!f->columns[0] || (isnan(first) && w->form == JSON)) {
            number_item(w, f->key, first);
            continue;
        }
        open_group(w, f->key, "[");
        number_item(w, w->form == JSON ? NULL : f->columns[0], first);
        number_item(w, w->form == JSON ? NULL : f->columns[1], isnan(first) ? NAN : field(scenario, f->field + 1));
        close_group(w, "]");
    }
}

/* In CSV a parameter goes by its own name, unless a column of the answer has that. */
static const char *parameter_column(const char *name) {
    static const char *const taken[] = {"model",  "analysis", "status",  "level",    "criterion", "measure",
                                        "method", "seed",     "message", "warnings", "protocol",  "version"};
    bool clash = false;
    for (size_t i = 0; i < COUNT(taken); i++) clash |= strcmp(name, taken[i]) == 0;
    for (size_t i = 0; i < COUNT(field_keys); i++) clash |= strcmp(name, field_keys[i].key) == 0;
    return clash ? format("parameter_%s", name) : name;
}

static void put_parameters(struct writer *w, const struct scenario *scenario) {
    open_group(w, "parameters", "{");
    for (size_t i = 0; i < scenario->assumption_count; i++) {
        const struct assumption *a = &scenario->assumptions[i];
        const char *value = a->is_implied ? NULL : a->value;
        if (value || w->form != JSON) loose_item(w, w->form == CSV_HEADER ? parameter_column(a->name) : a->name, value);
    }
    close_group(w, "}");
}

/* The options that were given and have no key of their own. */
static void put_given(struct writer *w, const struct scenario *scenario) {
    open_group(w, "given", "{");
    for (int id = 0; id <= OPTION_MAX_SECONDS; id++) {
        const struct setting *setting = scenario->command->given[id];
        if (!setting || options[id].type == TYPE_CHOICE || id == OPTION_LEVEL || id == OPTION_SEED) continue;
        char *key = format("%s%s", w->form == JSON ? "" : "given_", options[id].name);
        for (char *c = key; (c = strchr(c, '-'));) *c = '_';
        loose_item(w, key, given(scenario, id)->text);
    }
    close_group(w, "}");
}

static void put_warnings(struct writer *w, const struct scenario *scenario, bool codes) {
    const char *key = codes ? "warning_codes" : "warnings", *text;
    char *joined = NULL;
    open_group(w, key, "[");
    for (int32_t i = 0; (text = lpdist_result_warning_text(scenario->result, i)); i++) {
        if (codes) text = warning_name(lpdist_result_warning_code(scenario->result, i));
        if (w->form == JSON) text_item(w, NULL, text);
        else append(&joined, codes ? " " : " | ", "%s", text);
    }
    close_group(w, "]");
    if (w->form != JSON) text_item(w, key, joined);
}

static void put_quantiles(struct writer *w, const struct scenario *scenario) {
    const struct setting *setting = scenario->command->given[OPTION_QUANTILES];
    if (!setting) return;
    open_group(w, "quantiles", "{");
    for (const struct value *q = setting->list.values; q < setting->list.values + setting->list.count; q++) {
        int64_t n = has_answer(scenario) ? lpdist_result_quantile(scenario->result, q->number) : 0;
        number_item(w, format("%s%s", w->form == JSON ? "" : "quantile_", number_text(q->number)),
                    n > 0 ? (double)n : NAN);
    }
    close_group(w, "}");
}

static void put_record(struct writer *w, const struct scenario *scenario) {
    text_item(w, "model", scenario->command->model[ROLE_MODEL]);
    if (scenario->command->model[ROLE_ANALYSIS]) text_item(w, "analysis", scenario->command->model[ROLE_ANALYSIS]);
    put_parameters(w, scenario);
    put_given(w, scenario);
    text_item(w, "status", status_name(scenario->status));
    put_fields(w, scenario);
    put_quantiles(w, scenario);
    number_item(w, "level", scenario->level);
    text_item(w, "criterion", options[OPTION_CRITERION].choices[scenario->criterion]);
    text_item(w, "measure", options[OPTION_MEASURE].choices[scenario->measure]);
    text_item(w, "method", method_name(scenario));
    if (put_key(w, "seed")) fprintf(w->out, "%" PRIu64, scenario->seed);
    put_warnings(w, scenario, true);
    put_warnings(w, scenario, false);
    text_item(w, "message", scenario->message);
    text_item(w, "protocol", protocol_sentence(scenario));
    text_item(w, "version", lpdist_version());
}

/* Point i of the curve; past its end, empty cells. */
static void put_point(struct writer *w, const struct scenario *scenario, const struct curve *curve, size_t i) {
    bool json = w->form == JSON, there = i < curve->count;
    open_group(w, NULL, "{");
    number_item(w, json ? "n" : "curve_n", there ? curve->n[i] : NAN);
    number_item(w, json ? "probability" : "curve_probability", there ? curve->probability[i] : NAN);
    literal_item(w, json ? "extrapolated" : "curve_extrapolated",
                 !there                                   ? ""
                 : is_extrapolated(scenario, curve->n[i]) ? "true"
                                                          : "false");
    close_group(w, "}");
}

void put_json(FILE *out, const struct scenario *scenario) {
    struct writer w = {out, JSON};
    open_group(&w, NULL, "{");
    put_record(&w, scenario);
    if (scenario->command->given[OPTION_CURVE]) {
        struct curve curve = requested_curve(scenario, 0);
        open_group(&w, "curve", "[");
        for (size_t i = 0; i < curve.count; i++) put_point(&w, scenario, &curve, i);
        close_group(&w, "]");
        release_curve(curve);
    }
    close_group(&w, "}\n");
}

static void put_rows(FILE *out, const struct scenario *scenario, enum form form) {
    bool with_curve = scenario->command->given[OPTION_CURVE];
    struct curve curve = with_curve && form == CSV_ROW ? requested_curve(scenario, 0) : (struct curve){0};
    char *record = NULL;
    struct writer w = {open_text(&record), form};
    put_record(&w, scenario);
    close_text(w.out);
    w.out = out;
    for (size_t i = 0; i == 0 || i < curve.count; i++) {
        fputs(record, out);
        if (with_curve) put_point(&w, scenario, &curve, i);
        fputc('\n', out);
    }
    free(record);
    release_curve(curve);
}

void put_csv_header(FILE *out, const struct scenario *scenario) { put_rows(out, scenario, CSV_HEADER); }
void put_csv(FILE *out, const struct scenario *scenario) { put_rows(out, scenario, CSV_ROW); }

void put_lengths(FILE *out, const struct scenario *scenario) {
    int64_t n, first, count;
    const double *lengths;
    if (scenario->index == 0) fputs("scenario,n,repetition,length\n", out);
    for (int32_t batch = 0; (lengths = lpdist_result_lengths(scenario->result, batch, &n, &first, &count)); batch++) {
        for (int64_t i = 0; i < count && !ferror(out); i++) {
            fprintf(out, "%zu,%" PRId64 ",%" PRId64 ",", scenario->index + 1, n, first + i);
            put_csv_number(out, lengths[i]);
            fputc('\n', out);
        }
    }
}
