#include "models/setup.h"

#include "models/parameter.h"
#include "run/repetition.h"

#include <inttypes.h>
#include <stdlib.h>
#include <string.h>

struct settled {
    struct lpd_setup setup; /* first, so that a pointer to it is one to the whole */
    struct lpd_process process;
    struct lpd_assumption assumptions[LPD_MAX_PARAMETERS];
    char values[LPD_MAX_PARAMETERS][LPD_VALUE_SIZE];
    char quantity[2 * LPD_VALUE_SIZE];
    char changes[];
};

static void destroy(void *data) {
    struct lpd_setup *setup = data;
    for (int i = 0; i < LPD_MAX_PARAMETERS; i++) free(setup->table[i].values);
    free(setup->prepared);
    free(setup);
}

static void draw_parameters(const struct lpd_setup *setup, lpdist_rng *rng, double p[LPD_MAX_PARAMETERS]) {
    for (int i = 0; i < setup->model->parameter_count; i++)
        p[i] = setup->prior[i].family == LPD_FIXED ? setup->value[i] : lpd_prior_draw(&setup->prior[i], rng);
}

static lpdist_status generate(lpdist_rep *rep, void *user) {
    const struct lpd_setup *setup = user;
    const struct lpd_model *model = setup->model;
    if (!setup->predictive) return model->generate(rep, setup, setup->value);

    double p[LPD_MAX_PARAMETERS], lambda;
    draw_parameters(setup, &rep->rng, p);
    if (rep->study.wants_lambda && model->asymptotics && model->asymptotics(setup, p, &lambda, NULL))
        lpdist_rep_set_lambda(rep, lambda);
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

static lpdist_status analyse(lpdist_rep *rep, double *length, void *user) {
    const struct lpd_setup *setup = user;
    lpdist_status status = rep->own_sample ? LPDIST_OK : check_sample(rep, setup->model);
    return status ? status : setup->model->analyse(rep, setup);
}

static double ratio_of(const struct lpd_setup *setup) {
    for (int i = 0; i < setup->model->parameter_count; i++)
        if (strcmp(setup->model->parameters[i].name, "ratio") == 0) return setup->value[i];
    return 0;
}

static bool is_hpd(const struct lpd_setup *setup) {
    for (int i = 0; i < setup->model->parameter_count; i++) {
        const char *const *choices = setup->model->parameters[i].choices;
        if (choices && strstr(choices[(int)setup->value[i]], "hpd")) return true;
    }
    return false;
}

static const char *column_name(const void *self, int64_t column, char name[LPD_NAME_SIZE]) {
    const struct lpd_setup *setup = self;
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

static int draw_components(const void *self, uint64_t seed, struct lpd_component *components) {
    const struct lpd_setup *setup = self;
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

static bool exact(const void *self, const struct lpd_target *target, struct lpd_exact_curve *curve) {
    const struct lpd_setup *setup = self;
    return setup->model->exact(setup, target, curve);
}

static void describe_parameter(struct settled *settled, int index) {
    const struct lpd_setup *setup = &settled->setup;
    const struct lpd_parameter *parameter = &setup->model->parameters[index];
    char *value = settled->values[index];
    bool applies = lpd_parameter_applies(setup, index);
    lpd_parameter_append_value(value, LPD_VALUE_SIZE, setup, index);
    if (parameter->defines_truth) lpd_append(settled->quantity, sizeof settled->quantity, ", %s", value);
    settled->assumptions[index] = (struct lpd_assumption){
        .name = parameter->name,
        .kind = parameter->kind,
        .value = applies && *value ? value : NULL,
        .absent = applies && !*value ? parameter->absent : NULL,
        .given = setup->given[index],
        .prior = setup->prior[index].family != LPD_FIXED,
    };
}

static void describe(struct settled *settled) {
    const struct lpd_setup *setup = &settled->setup;
    const struct lpd_model *model = setup->model;
    lpd_append(settled->quantity, sizeof settled->quantity, "%s", model->name);
    for (int i = 0; i < model->parameter_count; i++) describe_parameter(settled, i);
    settled->process = (struct lpd_process){
        .name = model->name,
        .meaning = model->meaning,
        .units = model->units,
        .assumptions = settled->assumptions,
        .assumption_count = model->parameter_count,
        .changes = settled->changes,
        .quantity = settled->quantity,
        .min_n = setup->min_n,
        .max_n = setup->max_n,
        .population = setup->max_n,
        .ratio = ratio_of(setup),
        .unit_cost = setup->unit_cost,
        .two_sided_only = is_hpd(setup),
        .column_name = column_name,
        .exact = model->exact ? exact : NULL,
        .components = model->asymptotics ? draw_components : NULL,
    };
}

lpdist_status lpd_setup_settle(const struct lpd_setup *draft, const char *changes, lpdist_generator *generator,
                               lpdist_analysis *analysis, struct lpd_message *message) {
    struct settled *settled = calloc(1, sizeof *settled + strlen(changes) + 1);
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
    describe(settled);
    struct lpd_owner *owner = lpd_owner_new(setup, destroy);
    if (!owner) return lpd_out_of_memory(message);
    *generator = (lpdist_generator){generate, owner, &settled->process};
    *analysis = (lpdist_analysis){analyse, owner, &settled->process};
    return LPDIST_OK;
}
