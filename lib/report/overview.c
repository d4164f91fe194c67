/* Several scenarios, for people: their table, and what it takes to read it. */
#include "design/usual.h"
#include "question/criterion.h"
#include "report/bars.h"
#include "report/demand.h"
#include "report/grid.h"
#include "report/layout.h"
#include "report/sentence.h"
#include "report/verdict.h"
#include "report/words.h"

struct page {
    struct lpd_buffer *out;
    struct lpd_arena *arena;
    const lpdist_report *report;
    struct lpd_comparison comparison;
};

/* Nothing for NULL. */
static void put_paragraph(const struct page *page, const char *text) {
    if (!text) return;
    if (page->out->size > 0) lpd_put(page->out, "\n");
    lpd_put_wrapped(page->out, text, 0, page->report->options.width);
}

/* The first with an answer that passes the test; NULL if there is none. */
static const struct lpd_scenario *find(const struct page *page, bool (*test)(const struct lpd_scenario *)) {
    for (size_t i = 0; i < page->report->scenarios; i++)
        if (page->report->scenario[i].answered && test(&page->report->scenario[i])) return &page->report->scenario[i];
    return NULL;
}

/* --- A choice --- */

static void put_verdict(const struct page *page) {
    struct lpd_buffer text = {page->arena};
    const char *ties = lpd_ties(page->arena, page->report, &page->comparison);
    const char *edge = lpd_edge_words(page->arena, page->report, &page->comparison);
    lpd_put(&text, "%s", lpd_verdict(page->arena, page->report, &page->comparison));
    if (ties) lpd_put(&text, " %s", ties);
    if (edge) lpd_put(&text, " %s", edge);
    put_paragraph(page, lpd_text_of(&text));

    const struct lpd_scenario *winner = lpd_winner(page->report);
    if (winner) put_paragraph(page, lpd_sentence(page->arena, winner));
    lpd_put(page->out, "\n");
}

/* --- How to read the table --- */

static bool is_like_usual_formula(const struct lpd_scenario *scenario) {
    return scenario->target.probability == LPD_EVEN_CHANCE && !lpd_asks_threshold(scenario) &&
           !lpd_has_several_intervals(scenario) && !scenario->is_certain && !lpd_assumes_prior(&scenario->entries);
}

static const char *usual_formula_words(const struct page *page) {
    const struct lpd_scenario *even = find(page, is_like_usual_formula);
    if (!even || !lpd_setting_entry(&page->comparison.varying, "probability")) return NULL;
    return lpd_phrase(page->arena,
                      "The usual formulas give about the %s for a target of 0.5, at which half of all studies get a "
                      "longer interval than was planned.",
                      even->unknown == LPD_FIND_N ? "n" : "length");
}

static const char *probability_key(struct lpd_arena *arena, const struct lpd_scenario *scenario) {
    if (scenario->is_certain) return "Every study of one size has the same length, so no probability is needed.";
    if (!lpd_criterion_of(&scenario->target)->has_probability) return NULL;
    if (scenario->unknown == LPD_FIND_LENGTH)
        return lpd_phrase(arena, "The target is the probability that the %s is at most the length shown.",
                          lpd_measure_words(scenario, &scenario->demand[scenario->demands - 1]));
    const char *test = lpd_test_words(arena, scenario);
    return lpd_phrase(arena, "The probability is that of %s%s%s.", lpd_event_words(arena, scenario),
                      test ? ", which is " : "", test ? test : "");
}

static bool has_deciding(const struct lpd_scenario *scenario) { return scenario->target.conditions > 1; }
static bool has_enrolment(const struct lpd_scenario *scenario) { return lpd_has(scenario, LPDIST_FIELD_ENROL); }
static bool has_assured(const struct lpd_scenario *scenario) { return lpd_has(scenario, LPDIST_FIELD_ENROL_ASSURED); }
static bool is_screened(const struct lpd_scenario *scenario) { return scenario->method == LPDIST_METHOD_SCREENED; }
static bool has_ratio_hint(const struct lpd_scenario *scenario) { return lpd_ratio_hint(scenario) != NULL; }

static const char *key_words(const struct page *page) {
    struct lpd_buffer key = {page->arena};
    const char *probability = lpd_common_words(page->arena, page->report, probability_key);
    const struct lpd_scenario *of_ratio = find(page, has_ratio_hint);
    lpd_put(&key, "n counts %s.", page->comparison.units);
    if (probability) lpd_put(&key, " %s", probability);
    if (find(page, has_deciding))
        lpd_put(&key,
                " Each condition's own probability follows that of all at once, and * marks the one that decides.");
    if (find(page, has_assured))
        lpd_put(&key, " \"enrol assured\" meets the target despite chance in the number lost.");
    if (find(page, has_enrolment))
        lpd_put(&key, " \"enrol\" leaves n on average, and P(enrol) is the probability that it gives.");
    if (find(page, is_screened)) lpd_put(&key, " The analyses are worth so many repetitions without screening.");
    if (of_ratio) lpd_put(&key, " Note that %s.", lpd_ratio_hint(of_ratio));
    return lpd_text_of(&key);
}

static void put_curves(const struct page *page) {
    const lpdist_report *report = page->report;
    for (size_t i = 0; report->options.with_curve && i < report->scenarios; i++) {
        const struct lpd_scenario *scenario = &report->scenario[i];
        const char *label = lpd_label(page->arena, &page->comparison, scenario, NULL);
        lpd_put_bars(page->out, scenario, &scenario->curve, label, report->options.width);
    }
}

void lpd_put_overview(struct lpd_buffer *out, const lpdist_report *report) {
    const struct page page = {out, out->arena, report, lpd_compare(out->arena, report)};
    if (lpd_is_choice(report)) put_verdict(&page);
    lpd_put_grid(out, report, &page.comparison);
    if (!page.comparison.answered) return;
    put_paragraph(&page, usual_formula_words(&page));
    put_paragraph(&page, key_words(&page));
    put_paragraph(&page, lpd_shared_words(page.arena, report, &page.comparison));
    put_curves(&page);
}
