/* Runs one repetition: calls the two callbacks, and turns what they report into a length. */
#include "run/repetition.h"

#include "models/setup.h"

#include <stdlib.h>
#include <string.h>

static void begin(lpdist_rep *rep, int64_t number) {
    rep->number = number;
    lpd_rng_seed(&rep->rng, rep->design.seed, (uint64_t)number);
    lpd_memory_reuse(&rep->memory);
    rep->memory_error = LPDIST_OK;
    rep->sample = NULL;
    rep->bytes = NULL;
    rep->rows = rep->columns = 0;
    rep->byte_count = 0;
    rep->has_limits = false;
    rep->truth = rep->lambda = rep->estimate = rep->lower = rep->upper = rep->length = NAN;
    rep->message.text[0] = '\0';
}

/* What a callback's status other than LPDIST_OK means for the run. */
static lpdist_status explain(lpdist_rep *rep, const char *who, lpdist_status status) {
    struct lpd_message *message = &rep->message;
    /* Memory comes first: a want of it must not pass for a sample without an interval. */
    if (rep->memory_error == LPDIST_ERR_LIMIT)
        return lpd_fail(message, LPDIST_ERR_LIMIT,
                        "the %s asked for %.3g GiB, and one repetition may have 1 GiB: lower n, or the largest n", who,
                        rep->memory.requested / LPD_MAX_MEMORY);
    if (rep->memory_error == LPDIST_ERR_INVALID)
        return lpd_fail(message, LPDIST_ERR_CALLBACK, "the %s asked for a sample of negative size", who);
    if (rep->memory_error || status == LPDIST_ERR_NOMEM)
        return lpd_fail(message, LPDIST_ERR_NOMEM, "the %s ran out of memory", who);
    if (status == LPDIST_NO_INTERVAL) {
        message->text[0] = '\0';
        return status;
    }
    if (message->text[0]) return lpd_fail(message, LPDIST_ERR_CALLBACK, "the %s failed: %s", who, message->text);
    return lpd_fail(message, LPDIST_ERR_CALLBACK, "the %s returned status %d (%s)", who, (int)status,
                    lpdist_status_text(status));
}

/* Two limits at the same infinity, neither of them reached, are no short interval. */
static double distance(double from, double to) { return isinf(from) && from == to ? INFINITY : to - from; }

static lpdist_status measure(lpdist_rep *rep, double full) {
    lpdist_measure measure = rep->target.measure;
    if (measure != LPDIST_MEASURE_FULL && !rep->has_limits)
        return lpd_fail(&rep->message, LPDIST_ERR_CALLBACK,
                        "the analysis must call lpdist_rep_set_interval for a one-sided or relative length");
    if (rep->lower > rep->upper)
        return lpd_fail(&rep->message, LPDIST_ERR_CALLBACK,
                        "the analysis gave a lower limit of %g, above its upper of %g", rep->lower, rep->upper);
    if (measure != LPDIST_MEASURE_FULL && isnan(rep->estimate)) return LPDIST_NO_INTERVAL;

    double length = isnan(full) ? distance(rep->lower, rep->upper) : full;
    if (lpd_one_sided(&rep->target)) {
        length =
            measure == LPDIST_MEASURE_LOWER ? distance(rep->lower, rep->estimate) : distance(rep->estimate, rep->upper);
        /* An estimate can lie beyond its own limit, as under a strong prior. */
        length = fabs(length);
    }
    if (!(length >= 0))
        return lpd_fail(&rep->message, LPDIST_ERR_CALLBACK,
                        "the analysis gave a length of %g; it must give one of 0 or more, or return LPDIST_NO_INTERVAL",
                        length);
    if (measure == LPDIST_MEASURE_RELATIVE)
        length = rep->estimate == 0 || isinf(length) ? INFINITY : length / fabs(rep->estimate);
    rep->length = length;
    return LPDIST_OK;
}

static lpdist_status analyse(lpdist_rep *rep) {
    double length = NAN;
    lpdist_status status = rep->design.analysis.call(rep, &length, rep->design.analysis.owner->data);
    return status == LPDIST_OK ? measure(rep, length) : explain(rep, "analysis", status);
}

lpdist_status lpd_rep_run(lpdist_rep *rep, int64_t number) {
    begin(rep, number);
    rep->running = true;
    lpdist_status status = rep->design.generator.call(rep, rep->design.generator.owner->data);
    status = status == LPDIST_OK ? analyse(rep) : explain(rep, "generator", status);
    rep->running = false;
    return status;
}

double lpd_rep_covered(const lpdist_rep *rep) {
    double lower = rep->target.measure == LPDIST_MEASURE_UPPER ? -INFINITY : rep->lower;
    double upper = rep->target.measure == LPDIST_MEASURE_LOWER ? INFINITY : rep->upper;
    if (isnan(rep->length) || isnan(rep->truth) || isnan(lower) || isnan(upper)) return NAN;
    return lower <= rep->truth && rep->truth <= upper;
}

static lpdist_status check_design(lpdist_rep *rep, struct lpd_message *message) {
    if (lpd_design_check(&rep->design, message)) return LPDIST_ERR_INVALID;
    if (!rep->design.analysis.call) return lpd_fail(message, LPDIST_ERR_INVALID, "the design has no analysis");
    rep->target = lpd_design_target(&rep->design);
    return LPDIST_OK;
}

lpdist_status lpd_rep_prepare(lpdist_rep *rep, int64_t n, struct lpd_message *message) {
    if (check_design(rep, message)) return LPDIST_ERR_INVALID;
    if (!rep->design.generator.call) return lpd_fail(message, LPDIST_ERR_INVALID, "the design has no generator");
    if (lpd_design_check_n(&rep->design, n, message)) return LPDIST_ERR_INVALID;
    rep->own_sample = rep->design.generator.owner == rep->design.analysis.owner;
    const struct lpd_setup *source = rep->design.generator.owner->setup, *reader = rep->design.analysis.owner->setup;
    rep->foreign_truth = source && reader && !lpd_setups_share_truth(source, reader);
    rep->n = n;
    rep->group[0] = lpd_first_group(lpd_design_ratio(&rep->design), n);
    rep->group[1] = n - rep->group[0];
    return LPDIST_OK;
}

lpdist_status lpdist_rep_new(const lpdist_design *design, lpdist_rep **rep) {
    if (rep) *rep = NULL;
    if (!rep || !design) return LPDIST_ERR_INVALID;
    *rep = calloc(1, sizeof **rep);
    if (!*rep) return LPDIST_ERR_NOMEM;
    (*rep)->design = lpd_design_share(design);
    (*rep)->target.level = NAN;
    begin(*rep, 0);
    return LPDIST_OK;
}

void lpdist_rep_free(lpdist_rep *rep) {
    if (!rep || rep->running) return;
    lpd_memory_free(&rep->memory);
    lpd_design_release(&rep->design);
    free(rep);
}

lpdist_status lpdist_rep_replay(lpdist_rep *rep, int64_t n, int64_t number) {
    if (!rep) return LPDIST_ERR_INVALID;
    if (rep->running) return LPDIST_ERR_STATE;
    begin(rep, 0);
    if (number < 0) return lpd_fail(&rep->message, LPDIST_ERR_INVALID, "repetitions are numbered from 0");
    lpdist_status status = lpd_rep_prepare(rep, n, &rep->message);
    return status ? status : lpd_rep_run(rep, number);
}

lpdist_status lpdist_rep_analyse(lpdist_rep *rep, const double *sample, int64_t rows, int64_t columns) {
    if (!rep) return LPDIST_ERR_INVALID;
    if (rep->running) return LPDIST_ERR_STATE;
    /* The table may be the one that this handle generated last, so its memory is set aside until it is copied. */
    struct lpd_memory last = {0};
    if (sample && (uintptr_t)sample - (uintptr_t)rep->sample < rep->rows * rep->columns * sizeof *sample) {
        last = rep->memory;
        rep->memory = (struct lpd_memory){0};
    }
    begin(rep, 0);
    double *copy = sample && rows > 0 && columns > 0 ? lpdist_rep_alloc_sample(rep, rows, columns) : NULL;
    if (copy) memcpy(copy, sample, rows * columns * sizeof *copy);
    lpd_memory_free(&last);
    if (rep->memory_error) return explain(rep, "sample", rep->memory_error);
    if (!copy) return lpd_fail(&rep->message, LPDIST_ERR_INVALID, "the sample needs at least one row and one column");
    if (check_design(rep, &rep->message)) return LPDIST_ERR_INVALID;

    rep->own_sample = false;
    rep->n = rep->group[0] = rows;
    rep->group[1] = 0;
    rep->running = true;
    lpdist_status status = analyse(rep);
    rep->running = false;
    return status;
}
