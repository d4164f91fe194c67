#include "run/pairing.h"

#include "base/names.h"

#include <string.h>

#define UNMATCHED (-1)

/* Both lists, with their runs spelt out column by column. */
struct matching {
    const struct lpd_process *generator, *analysis;
    int offers, needs;
    uint8_t offer[LPD_MAX_PAIRED_COLUMNS], need[LPD_MAX_PAIRED_COLUMNS]; /* indexes into the processes' lists */
    bool taken[LPD_MAX_PAIRED_COLUMNS];
    int16_t *source;
};

static const struct lpd_column *offer_at(const struct matching *m, int j) {
    return &m->generator->columns[m->offer[j]];
}
static const struct lpd_column *need_at(const struct matching *m, int i) { return &m->analysis->columns[m->need[i]]; }

/* Returns the number of columns. An analysis' open-ended run is left out, since the sample decides its width. */
static int spell_out(const struct lpd_column *columns, bool of_analysis, uint8_t *entry) {
    int count = 0;
    for (uint8_t i = 0; columns[i].name; i++) {
        int width = of_analysis && columns[i].open_ended ? 0 : lpd_column_width(&columns[i]);
        for (; width > 0 && count < LPD_MAX_PAIRED_COLUMNS; width--) entry[count++] = i;
    }
    return count;
}

static void match(struct matching *m, int need, int offer) {
    m->source[need] = (int16_t)offer;
    m->taken[offer] = true;
}

/* A column of the user's own data, with no stated role, goes by its heading. */
static bool has_name(const struct matching *m, int offer, const char *name) {
    const struct lpd_column *column = offer_at(m, offer);
    if (column->role != LPD_ROLE_UNSTATED) return strcmp(column->name, name) == 0;
    const char *heading = m->generator->headings ? m->generator->headings[offer] : NULL;
    return heading && lpd_find_name((const char *const[]){name, NULL}, heading, strlen(heading)) == 0;
}

static void match_names(struct matching *m) {
    /* A run's columns are found in order, so the search for the next goes on from the last. */
    for (int i = 0, j = 0; i < m->needs; i++) {
        if (i > 0 && m->need[i] != m->need[i - 1]) j = 0;
        while (j < m->offers && (m->taken[j] || !has_name(m, j, need_at(m, i)->name))) j++;
        if (j < m->offers) match(m, i, j);
    }
}

static bool is_wanting(const struct matching *m, int need, enum lpd_role role) {
    const struct lpd_column *column = need_at(m, need);
    return m->source[need] == UNMATCHED && !column->optional && (role == LPD_ROLE_UNSTATED || column->role == role);
}

static bool is_free(const struct matching *m, int offer, enum lpd_role role) {
    return !m->taken[offer] && offer_at(m, offer)->role == role;
}

/* Of the user's own columns, where there are more than enough: the rest will be taken too, or one alone is needed, for
 * which the first is the stated default. */
static bool may_take_the_first(const struct matching *m) {
    return m->needs <= 1 || lpd_last_column(m->analysis->columns)->open_ended;
}

/* Meets the needs of one role, or any need for LPD_ROLE_UNSTATED, in order. A choice among spare columns would be a
 * guess. */
static void match_role(struct matching *m, enum lpd_role wanted, enum lpd_role offered) {
    int spare = 0;
    for (int j = 0; j < m->offers; j++) spare += is_free(m, j, offered);
    for (int i = 0; i < m->needs; i++) spare -= is_wanting(m, i, wanted);
    if (spare > 0 && !(offered == LPD_ROLE_UNSTATED && may_take_the_first(m))) return;

    for (int i = 0, j = 0; i < m->needs; i++) {
        if (!is_wanting(m, i, wanted)) continue;
        while (j < m->offers && !is_free(m, j, offered)) j++;
        if (j < m->offers) match(m, i, j);
    }
}

/* Optional columns come last, so those that are lacking can be dropped. False if any other is. */
static bool drop_lacking(struct matching *m) {
    while (m->needs > 0 && m->source[m->needs - 1] == UNMATCHED && need_at(m, m->needs - 1)->optional) m->needs--;
    for (int i = 0; i < m->needs; i++)
        if (m->source[i] == UNMATCHED) return false;
    return true;
}

/* An open-ended run takes all that is left of its role. False if that leaves the analysis with no column. */
static bool take_the_rest(struct matching *m, const struct lpd_column *last) {
    bool takes_more = last->open_ended && last->role != LPD_ROLE_UNSTATED;
    for (int j = 0; takes_more && j < m->offers; j++)
        if (is_free(m, j, last->role) || is_free(m, j, LPD_ROLE_UNSTATED)) match(m, m->needs++, j);
    return m->needs > 0;
}

/* Whether the analysis would take part of a run, as two raters of three, or other data in place of what was chosen. */
static bool leaves_too_much(const struct matching *m) {
    bool takes_unstated = false;
    bool leaves_value = false;
    for (int j = 0; j < m->offers; j++) {
        enum lpd_role role = offer_at(m, j)->role;
        bool splits_run = j > 0 && m->offer[j] == m->offer[j - 1] && m->taken[j] != m->taken[j - 1];
        if (splits_run && role != LPD_ROLE_UNSTATED) return true;
        takes_unstated |= m->taken[j] && role == LPD_ROLE_UNSTATED;
        leaves_value |= is_free(m, j, LPD_ROLE_VALUE);
    }
    return takes_unstated && leaves_value;
}

static const char *ignored_structure(const struct matching *m) {
    for (int j = 0; j < m->offers; j++)
        if (is_free(m, j, LPD_ROLE_GROUP) || is_free(m, j, LPD_ROLE_LEVEL) || is_free(m, j, LPD_ROLE_ID))
            return offer_at(m, j)->name;
    return NULL;
}

static lpdist_status refuse(const struct matching *m, struct lpd_message *message) {
    bool is_of_a_table = lpd_last_column(m->generator->columns)->role == LPD_ROLE_UNSTATED;
    char needed[192] = "";
    char offered[192] = "";
    lpd_append_sample(needed, sizeof needed, m->analysis->columns);
    lpd_append_sample(offered, sizeof offered, m->generator->columns);
    return lpd_fail(message, LPDIST_ERR_INVALID,
                    "the analysis %s takes %s, but a sample of %s has %s, and they do not match by name or by role: %s",
                    m->analysis->name, needed, m->generator->name, offered,
                    is_of_a_table ? "choose them from the data, as in columns=A,B"
                                  : "choose an analysis for such data");
}

bool lpd_needs_no_pairing(const struct lpd_process *generator, const struct lpd_process *analysis) {
    return generator == analysis || !generator || !analysis || analysis->by_position;
}

lpdist_status lpd_pair_columns(const struct lpd_process *generator, const struct lpd_process *analysis,
                               struct lpd_pairing *pairing, struct lpd_message *message) {
    struct matching m; /* large, and this runs in every repetition, so only what is used is filled in */
    m.generator = generator;
    m.analysis = analysis;
    m.source = pairing->source;
    m.offers = spell_out(generator->columns, false, m.offer);
    m.needs = spell_out(analysis->columns, true, m.need);
    for (int j = 0; j < m.offers; j++) m.taken[j] = false;
    for (int i = 0; i < m.needs; i++) m.source[i] = UNMATCHED;

    match_names(&m);
    for (enum lpd_role role = 0; role < LPD_ROLE_OTHER; role++) match_role(&m, role, role);
    match_role(&m, LPD_ROLE_LEVEL, LPD_ROLE_GROUP);
    match_role(&m, LPD_ROLE_PREDICTOR, LPD_ROLE_GROUP);
    match_role(&m, LPD_ROLE_UNSTATED, LPD_ROLE_UNSTATED);
    if (!drop_lacking(&m) || !take_the_rest(&m, lpd_last_column(analysis->columns)) || leaves_too_much(&m))
        return refuse(&m, message);

    pairing->count = m.needs;
    pairing->ignored = ignored_structure(&m);
    return LPDIST_OK;
}
