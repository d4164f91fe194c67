#include "search/screened/predictor.h"

#include "numeric/cholesky.h"
#include "search/screened/tuning.h"

/* The logistic distribution's scale for an SD of 1: sqrt(3) / pi. */
#define LOGISTIC_SCALE 0.5513288954217921

/* An analysed sample. */
struct example {
    const struct lpd_screen *screen;
    int64_t index;
    double weight;   /* by the nearness of its size */
    double response; /* its length, on the predicted scale; infinite for no interval */
    bool is_blind;
    double term[LPD_MAX_TERMS];
};

/* One pass over the examples. */
struct pass {
    const struct lpd_record *record;
    const struct lpd_target *target;
    const struct lpd_predictor *predictor;
    int screen;
    int64_t index;
};

static double nearness(const struct lpd_screen *screen, int64_t n) {
    double u = log((double)screen->analysed.n / n) / TRAINING_REACH;
    double weight = 1 / ((1 + u * u) * (1 + u * u));
    return screen->has_looks && weight >= NEGLIGIBLE_WEIGHT ? weight : 0;
}

/* The first term. */
static double size_term(const struct lpd_predictor *predictor, int64_t n) {
    return n == predictor->n ? 0 : log((double)n / predictor->n);
}

/* Writes the other terms. False if the look is not finite. */
static bool read_look(const struct lpd_predictor *predictor, const struct lpd_looks *looks, int64_t index,
                      double *term) {
    const double *look = lpd_look_at(looks, index);
    bool finite = true;
    for (int j = 1; j < predictor->terms; j++) {
        term[j] = j <= looks->width ? look[j - 1] : 0;
        finite &= isfinite(term[j]) != 0;
    }
    return finite;
}

static bool next_example(struct pass *pass, struct example *example) {
    for (; pass->screen < pass->record->screens; pass->screen++, pass->index = 0) {
        const struct lpd_screen *screen = &pass->record->screen[pass->screen];
        if (pass->index == 0) {
            example->weight = nearness(screen, pass->predictor->n);
            example->term[0] = size_term(pass->predictor, screen->analysed.n);
        }
        if (example->weight == 0 || pass->index == screen->analysed.count) continue;

        int64_t i = pass->index++;
        double length = screen->analysed.length[i];
        example->screen = screen;
        example->index = i;
        example->response = INFINITY;
        if (!isnan(length))
            example->response = lpd_predicted_scale(pass->target, fmax(length - lpd_origin(pass->target), 0));
        example->is_blind = !read_look(pass->predictor, &screen->looks, i, example->term);
        return true;
    }
    return false;
}

static double linear_part(const struct lpd_predictor *predictor, const double *term) {
    double sum = predictor->level;
    for (int j = 0; j < predictor->terms; j++) sum += predictor->slope[j] * (term[j] - predictor->centre[j]);
    return sum;
}

static double residual_of(const struct lpd_predictor *predictor, const struct example *example) {
    return example->response - linear_part(predictor, example->term);
}

static bool is_regular(const struct lpd_predictor *predictor, const struct example *example) {
    if (example->is_blind || !isfinite(example->response)) return false;
    return fabs(residual_of(predictor, example)) <= SURPRISE_SCORE * predictor->sd;
}

/* The weighted means and sums of products of the terms, with the response after them. */
struct moments {
    int size;
    double weight, squared_weight;
    double mean[LPD_MAX_TERMS + 1];
    double product[(LPD_MAX_TERMS + 1) * (LPD_MAX_TERMS + 1)]; /* the lower triangle, by row */
};

/* Updated about the running means, so that a term with a large mean loses no digits. */
static void add_example(struct moments *moments, const struct example *example) {
    int size = moments->size;
    double before = moments->weight;
    moments->weight += example->weight;
    moments->squared_weight += example->weight * example->weight;
    double share = example->weight / moments->weight;
    double deviation[LPD_MAX_TERMS + 1];
    for (int j = 0; j < size; j++) {
        deviation[j] = (j < size - 1 ? example->term[j] : example->response) - moments->mean[j];
        moments->mean[j] += share * deviation[j];
        double scaled = before * share * deviation[j];
        for (int k = 0; k <= j; k++) moments->product[j * size + k] += scaled * deviation[k];
    }
}

/* Sets the level and the slopes, and returns the number of terms that vary. */
static int solve(const struct moments *moments, struct lpd_predictor *predictor) {
    int terms = predictor->terms;
    double scale[LPD_MAX_TERMS];
    double matrix[LPD_MAX_TERMS * LPD_MAX_TERMS];
    int varying = 0;
    for (int j = 0; j < terms; j++) {
        const double *row = moments->product + (ptrdiff_t)j * moments->size;
        double sd = sqrt(row[j] / moments->weight);
        scale[j] = isfinite(sd) && sd > LEAST_SD * fabs(moments->mean[j]) ? 1 / sd : 0;
        varying += scale[j] > 0;
        for (int k = 0; k <= j; k++)
            matrix[j * terms + k] = scale[j] > 0 && scale[k] > 0 ? row[k] * scale[j] * scale[k] : 0;
        matrix[j * terms + j] += RIDGE;
        predictor->slope[j] = scale[j] > 0 ? moments->product[terms * moments->size + j] * scale[j] : 0;
    }
    bool solvable = lpd_cholesky_factor(matrix, terms);
    if (solvable) lpd_cholesky_solve(matrix, terms, predictor->slope);
    for (int j = 0; j < terms; j++) {
        predictor->slope[j] = solvable ? predictor->slope[j] * scale[j] : 0;
        predictor->centre[j] = scale[j] > 0 ? moments->mean[j] : 0;
    }
    predictor->level = moments->mean[terms];
    return varying;
}

/* Fits the examples that were regular under the fit before, and returns their weight. */
static double refit(struct pass start, struct lpd_predictor *predictor) {
    const struct lpd_predictor before = *predictor;
    struct moments moments = {.size = predictor->terms + 1};
    struct example example;
    for (struct pass pass = start; next_example(&pass, &example);)
        if (is_regular(&before, &example)) add_example(&moments, &example);
    if (moments.weight == 0) return 0;
    int coefficients = solve(&moments, predictor) + 1;

    double squares = 0;
    for (struct pass pass = start; next_example(&pass, &example);) {
        double residual = is_regular(&before, &example) ? residual_of(predictor, &example) : 0;
        squares += example.weight * residual * residual;
    }
    /* Generalised cross-validation: residuals understate a new sample's error by the share that the fit has used. */
    double effective_count = moments.weight * moments.weight / moments.squared_weight;
    double unused = fmax(1 - coefficients / effective_count, 1 / effective_count);
    predictor->sd = fmax(sqrt(squares / moments.weight) / unused, LEAST_SD);
    return moments.weight;
}

/* A surprise in a wide stratum stands for many others. One in a narrow stratum counts in full all the same, since it
 * may as well have come anywhere. */
static double surprise_weight(const struct example *example) {
    const struct lpd_screen *screen = example->screen;
    double mean_size = (double)screen->samples / screen->analysed.count;
    return example->weight * fmax(lpd_stands_for(screen, example->index) / mean_size, 1);
}

static void count_surprises(struct pass pass, struct lpd_predictor *predictor) {
    double all = 0, counted = 0, blind = 0, blind_finite = 0;
    double too_long = 0, too_short = 0, surprise_squares = 0;
    for (struct example example; next_example(&pass, &example);) {
        double weight = surprise_weight(&example);
        all += weight;
        if (!isnan(lpd_counted_length(&example.screen->analysed, example.index, pass.target))) counted += weight;
        if (example.is_blind) {
            blind += weight;
            if (example.response < INFINITY) blind_finite += weight;
        } else if (!is_regular(predictor, &example)) {
            double residual = residual_of(predictor, &example);
            if (residual > 0) too_long += weight;
            else too_short += weight;
            if (isfinite(residual)) surprise_squares += weight * residual * residual;
        }
    }
    double sighted = all - blind + 1;
    predictor->too_long = (too_long + PRIOR_SURPRISES) / sighted;
    predictor->too_short = (too_short + PRIOR_SURPRISES) / sighted;
    predictor->whole_sd = sqrt(predictor->sd * predictor->sd + surprise_squares / sighted);
    predictor->blind_finite = (blind_finite + 1) / (blind + 1);
    predictor->counted = (counted + 1) / (all + 1);
}

void lpd_fit_predictor(const struct lpd_record *record, const struct lpd_target *target, int64_t n,
                       struct lpd_predictor *predictor) {
    *predictor = (struct lpd_predictor){n, .terms = record->tally.width + 1, .sd = INFINITY};
    double most = 0;
    for (int i = 0; i < record->screens; i++) {
        const struct lpd_screen *screen = &record->screen[i];
        double weight = nearness(screen, n) * screen->analysed.count;
        predictor->training += weight;
        if (weight > most) predictor->nearest = screen;
        most = fmax(most, weight);
    }

    struct pass start = {record, target, predictor};
    double regular = NAN;
    for (int fit = 0; fit < MOST_FITS; fit++) {
        double before = regular;
        regular = refit(start, predictor);
        if (regular == before) break;
    }
    count_surprises(start, predictor);
}

double lpd_predict(const struct lpd_predictor *predictor, int64_t n, const struct lpd_looks *looks, int64_t index) {
    double term[LPD_MAX_TERMS];
    term[0] = size_term(predictor, n);
    double prediction = read_look(predictor, looks, index, term) ? linear_part(predictor, term) : NAN;
    return isfinite(prediction) ? prediction : NAN;
}

/* The errors are taken to be logistic, whose tails forgive more than the normal's. */
double lpd_chance_within(const struct lpd_predictor *predictor, double prediction, double bound) {
    if (isnan(prediction)) return predictor->blind_finite / 2;
    double regular = lpd_inverse_logit((bound - prediction) / (LOGISTIC_SCALE * predictor->sd));
    return predictor->too_short + (1 - predictor->too_long - predictor->too_short) * regular;
}
