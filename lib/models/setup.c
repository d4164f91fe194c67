#include "models/setup.h"

#include "models/parameter.h"
#include "run/repetition.h"

#include <inttypes.h>
#include <stdlib.h>
#include <string.h>

struct settled {
    struct lpd_setup setup; /* first, so that a pointer to it is one to the whole */
    char changes[];
};

static const char *changes_of(const struct lpd_setup *setup) { return ((const struct settled *)setup)->changes; }

static void destroy(void *data) {
    struct lpd_setup *setup = data;
    for (int i = 0; i < LPD_MAX_PARAMETERS; i++) free(setup->table[i].values);
    free(setup->prepared);
    free(setup);
}

lpdist_status lpd_setup_settle(const struct lpd_setup *draft, const char *changes, struct lpd_owner **owner,
                               struct lpd_message *message) {
    *owner = NULL;
    struct settled *settled = malloc(sizeof *settled + strlen(changes) + 1);
    if (!settled) return lpd_out_of_memory(message);
    memcpy(settled->changes, changes, strlen(changes) + 1);
    struct lpd_setup *setup = &settled->setup;
    *setup = *draft;
    memset(setup->table, 0, sizeof setup->table);
    setup->min_n = draft->model->min_n;
    setup->unit_cost = 1;

    lpdist_status status = LPDIST_OK;
    for (int i = 0; !status && i < draft->model->parameter_count; i++) {
        const struct lpd_table *table = &draft->table[i];
        if (table->values)
            status = lpd_parameter_set_table(setup, i, table->values, table->rows, table->columns, message);
        setup->predictive |= draft->prior[i].family != LPD_FIXED;
    }
    if (!status && draft->model->prepare) status = draft->model->prepare(setup, message);
    if (status) {
        destroy(setup);
        return status == LPDIST_ERR_NOMEM ? lpd_out_of_memory(message) : status;
    }
    *owner = lpd_owner_new(setup, destroy);
    if (!*owner) return lpd_out_of_memory(message);
    (*owner)->setup = setup;
    return LPDIST_OK;
}

static void draw_parameters(const struct lpd_setup *setup, lpdist_rng *rng, double p[LPD_MAX_PARAMETERS]) {
    for (int i = 0; i < setup->model->parameter_count; i++)
        p[i] = setup->prior[i].family == LPD_FIXED ? setup->value[i] : lpd_prior_draw(&setup->prior[i], rng);
}

lpdist_status lpd_setup_generate(lpdist_rep *rep, void *user) {
    const struct lpd_setup *setup = user;
    const struct lpd_model *model = setup->model;
    if (!setup->predictive) return model->generate(rep, setup, setup->value);

    double p[LPD_MAX_PARAMETERS], lambda;
    draw_parameters(setup, &rep->rng, p);
    bool binned = rep->design.setting[LPD_METHOD] == LPDIST_METHOD_TWO_POINT;
    if (binned && model->asymptotics && model->asymptotics(setup, p, &lambda, NULL)) rep->lambda = lambda;
    return model->generate(rep, setup, p);
}

static lpdist_status check_sample(lpdist_rep *rep, const struct lpd_model *model) {
    int needed = 0;
    char names[128] = "";
    while (model->columns && model->columns[needed]) needed++;
    if (rep->columns < needed || rep->columns == 0) {
        for (int i = 0; i < needed; i++) lpd_append(names, sizeof names, "%s%s", i ? ", " : "", model->columns[i]);
        return lpd_fail(&rep->message, LPDIST_ERR_CALLBACK,
                        "%s needs a sample%s%s, and was given %" PRId64 " column(s)", model->name,
                        needed ? " with the columns " : "", names, rep->columns);
    }
    for (int64_t i = 0, cells = rep->rows * (needed ? needed : rep->columns); i < cells; i++)
        if (!isfinite(rep->sample[i]))
            return lpd_fail(&rep->message, LPDIST_ERR_CALLBACK,
                            "the sample has %g in row %" PRId64 ", column %" PRId64 ", where %s needs a finite number",
                            rep->sample[i], i % rep->rows + 1, i / rep->rows + 1, model->name);
    return rep->rows > 0 ? LPDIST_OK : LPDIST_NO_INTERVAL;
}

lpdist_status lpd_setup_analyse(lpdist_rep *rep, double *length, void *user) {
    const struct lpd_setup *setup = user;
    if (rep->foreign_truth) rep->truth = NAN;
    lpdist_status status = rep->own_sample ? LPDIST_OK : check_sample(rep, setup->model);
    return status ? status : setup->model->analyse(rep, setup);
}

bool lpd_setups_equal(const struct lpd_setup *a, const struct lpd_setup *b) {
    return a->model == b->model && strcmp(changes_of(a), changes_of(b)) == 0;
}

static bool tables_equal(const struct lpd_table *a, const struct lpd_table *b) {
    return a->rows == b->rows && a->columns == b->columns &&
           (!a->values || memcmp(a->values, b->values, a->rows * a->columns * sizeof *a->values) == 0);
}

bool lpd_setups_share_truth(const struct lpd_setup *a, const struct lpd_setup *b) {
    if (a->model != b->model) return false;
    for (int i = 0; i < a->model->parameter_count; i++) {
        bool same = a->value[i] == b->value[i] || (isnan(a->value[i]) && isnan(b->value[i]));
        if (a->model->parameters[i].defines_truth && !(same && tables_equal(&a->table[i], &b->table[i]))) return false;
    }
    return true;
}

void lpd_setup_identity(const struct lpd_setup *setup, const char *role, char *out, size_t size) {
    lpd_append(out, size, "%s=%s\n", role, setup->model->name);
    for (const char *line = changes_of(setup); *line; line += strcspn(line, "\n") + 1)
        lpd_append(out, size, "%s.%.*s\n", role, (int)strcspn(line, "\n"), line);
}

double lpd_setup_ratio(const struct lpd_setup *setup) {
    for (int i = 0; i < setup->model->parameter_count; i++)
        if (strcmp(setup->model->parameters[i].name, "ratio") == 0) return setup->value[i];
    return 0;
}

bool lpd_setup_is_hpd(const struct lpd_setup *setup) {
    for (int i = 0; i < setup->model->parameter_count; i++) {
        const char *const *choices = setup->model->parameters[i].choices;
        if (choices && strstr(choices[(int)setup->value[i]], "hpd")) return true;
    }
    return false;
}

const char *lpd_setup_column_name(const struct lpd_setup *setup, int64_t column, char name[LPD_NAME_SIZE]) {
    const struct lpd_model *model = setup->model;
    if (model->name_column) {
        name[0] = '\0';
        model->name_column(setup, column, name);
        return name;
    }
    for (int64_t i = 0; model->columns && model->columns[i]; i++)
        if (i == column) return model->columns[i];
    return NULL;
}

int lpd_setup_components(const struct lpd_setup *setup, uint64_t seed, struct lpd_component *components) {
    int count = setup->predictive ? LPD_PRIOR_DRAWS : 1;
    for (int i = 0; i < count; i++) {
        lpdist_rng rng;
        double p[LPD_MAX_PARAMETERS];
        lpd_rng_seed(&rng, seed, LPD_PRIOR_STREAMS + i);
        draw_parameters(setup, &rng, p);
        struct lpd_component *c = &components[i];
        if (!setup->model->asymptotics(setup, p, &c->lambda, &c->tau)) return 0;
        if (!(c->lambda > 0 && c->tau >= 0 && isfinite(c->lambda) && isfinite(c->tau))) return 0;
    }
    return count;
}
