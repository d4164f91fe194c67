/* Exact answers for counts against brute force: every outcome at every size up to a horizon, with no runs, bounds or
 * distribution functions. Only the intervals are shared with the method, and those are held against R. */
#include "suite.h"

#include "numeric/rng.h"

#define MAX_HORIZON 500
#define CLOSE 1e-9 /* a curve this near to its target could go either way */

struct outcome {
    double mass, length;
    bool covers;
};

struct census {
    struct lpd_plan plan;
    int horizon;                  /* the largest first group */
    int64_t end[MAX_HORIZON + 1]; /* of each first group's outcomes */
    struct outcome *outcomes;
    int64_t count, room;
};

static double log_beta(double a, double b) { return lgamma(a) + lgamma(b) - lgamma(a + b); }
static double log_power(double base, double exponent) { return exponent == 0 ? 0 : exponent * log(base); }

static double mass_of(const struct lpd_count *c, double n, double x) {
    if (c->poisson) return exp(log_power(n * c->rate, x) - n * c->rate - lgamma(x + 1));
    double ways = -log(n + 1) - log_beta(x + 1, n - x + 1);
    if (c->a > 0) return exp(ways + log_beta(x + c->a, n - x + c->b) - log_beta(c->a, c->b));
    return exp(ways + log_power(c->rate, x) + log_power(1 - c->rate, n - x));
}

static void add_outcome(struct census *c, double mass, const double *x, const double *n) {
    const struct lpd_exact_counts *counts = &c->plan.exact.counts;
    double level = lpd_two_sided_level(&c->plan.target), truth = counts->group[0].rate - counts->group[1].rate;
    struct lpd_limits l =
        counts->interval(c->plan.exact.context, level, -lpdist_normal_quantile((1 - level) / 2), x, n);
    struct outcome outcome = {mass, l.upper - l.lower, l.lower <= truth && truth <= l.upper};
    switch (c->plan.target.measure) {
    case LPDIST_MEASURE_LOWER: outcome = (struct outcome){mass, fabs(l.estimate - l.lower), l.lower <= truth}; break;
    case LPDIST_MEASURE_UPPER: outcome = (struct outcome){mass, fabs(l.upper - l.estimate), truth <= l.upper}; break;
    case LPDIST_MEASURE_RELATIVE: outcome.length = l.estimate > 0 ? outcome.length / l.estimate : INFINITY; break;
    default: break;
    }
    if (c->count == c->room) c->outcomes = test_realloc(c->outcomes, (c->room += c->room + 1024) * sizeof outcome);
    c->outcomes[c->count++] = outcome;
}

static int64_t total_of(const struct census *c, int64_t n1) { return n1 + lpd_second_group(c->plan.sizes.ratio, n1); }

static void take_census(struct census *c) {
    const struct lpd_count *group = c->plan.exact.counts.group;
    for (int n1 = 1; n1 <= c->horizon; n1++) {
        int n2 = (int)total_of(c, n1) - n1, most = group->poisson ? (int)(2 * n1 * group->rate) + 60 : n1;
        double second[MAX_HORIZON + 1] = {1};
        for (int x2 = 0; x2 <= n2 && n2 > 0; x2++) second[x2] = mass_of(group + 1, n2, x2);
        for (int x1 = 0; x1 <= most; x1++) {
            double first = mass_of(group, n1, x1);
            for (int x2 = 0; x2 <= n2; x2++)
                if (first * second[x2] > 1e-15)
                    add_outcome(c, first * second[x2], (double[]){x1, x2}, (double[]){n1, n2});
        }
        c->end[n1] = c->count;
    }
}

struct sums {
    double probability, mean, coverage;
};

static struct sums sums_at(const struct census *c, int64_t n1, double length) {
    double brief = 0, both = 0, mean = 0, coverage = 0;
    for (const struct outcome *o = c->outcomes + c->end[n1 - 1]; o < c->outcomes + c->end[n1]; o++) {
        brief += o->mass * (o->length <= length);
        both += o->mass * (o->length <= length && o->covers);
        coverage += o->mass * o->covers;
        mean += o->mass * o->length;
    }
    bool given = c->plan.target.criterion == LPDIST_CRITERION_GIVEN_COVERAGE;
    return (struct sums){given ? both / coverage : brief, mean, coverage};
}

/* Beyond the horizon nothing is known, so an n past it is only checked for its n_first. */
static bool finds_n(const struct census *c, struct question q) {
    int64_t first = 0, for_good = 0, last = 0;
    for (int64_t n1 = q.step; n1 <= c->horizon; n1 += q.step) {
        if (total_of(c, n1) < q.min_n) continue;
        struct sums s = sums_at(c, n1, q.length);
        double margin = q.probability > 0 ? s.probability - q.probability : 1 - s.mean / q.length;
        if (fabs(margin) < CLOSE) return true;
        last = total_of(c, n1);
        if (margin > 0 && !first) first = last;
        for_good = !(margin > 0) ? 0 : for_good ? for_good : last;
    }
    lpdist_result *result = ask(q);
    int64_t n = lpdist_result_n(result), n_first = n ? (int64_t)lpdist_result_value(result, LPDIST_FIELD_N_FIRST) : 0;
    bool right = (n > last || n == for_good) && (first ? n_first == first : n_first > last) &&
                 warns(result, LPDIST_WARN_SAW_TOOTH) == (n != n_first);
    if (lpdist_result_status(result) == LPDIST_ERR_UNREACHABLE) right = !first;
    if (!right) {
        print_question(&q);
        print_error("n is %lld and n_first %lld, not %lld and %lld. %s\n", (long long)n, (long long)n_first,
                    (long long)for_good, (long long)first, lpdist_result_message(result));
    }
    lpdist_result_free(result);
    if (!right || n <= q.min_n + 4 * q.step) return right;

    /* A cap changes nothing, or else refuses: it never makes an earlier passing stretch the answer. */
    q.max_n = n;
    right = answer(q, LPDIST_FIELD_N) == n;
    q.max_n = n - 1;
    result = ask(q);
    right &= lpdist_result_status(result) == LPDIST_ERR_UNREACHABLE;
    lpdist_result_free(result);
    return right;
}

static bool answers_at_n(const struct census *c, struct question q, int64_t n1) {
    struct sums s = sums_at(c, n1, q.length);
    if (isnan(s.probability)) return true;
    struct question for_length = q, for_probability = q;
    for_length.n = for_probability.n = total_of(c, n1);
    for_length.length = for_probability.probability = 0;
    lpdist_result *result = ask(for_length);
    double length = lpdist_result_value(result, LPDIST_FIELD_LENGTH);
    double coverage = lpdist_result_value(result, LPDIST_FIELD_COVERAGE);
    if (lpdist_result_status(result) == LPDIST_ERR_UNREACHABLE) length = INFINITY;
    lpdist_result_free(result);

    bool right = !(fabs(coverage - s.coverage) > CLOSE);
    if (q.probability == 0) right &= fabs(length - s.mean) <= CLOSE * s.mean + 1e-12;
    else
        right &= sums_at(c, n1, length).probability > q.probability - CLOSE &&
                 sums_at(c, n1, nextafter(length, -1)).probability < q.probability + CLOSE &&
                 fabs(answer(for_probability, LPDIST_FIELD_PROBABILITY) - s.probability) <= CLOSE;
    if (!right) {
        print_question(&q);
        print_error("wrong at n = %lld, where the length given is %.17g\n", (long long)for_length.n, length);
    }
    return right;
}

/* A length that occurs at this size, which is the hardest kind, or one near it. */
static double draw_length(lpdist_rng *rng, const struct census *c, int64_t n1) {
    const struct outcome *o = c->outcomes + c->end[n1 - 1];
    for (double left = lpdist_rng_uniform(rng); o + 1 < c->outcomes + c->end[n1] && (left -= o->mass) > 0;) o++;
    double length = o->length > 0 && isfinite(o->length) ? o->length : 0.1;
    return lpdist_rng_index(rng, 2) ? length : length * log_uniform(rng, 0.8, 1.25);
}

static int count_wrong_answers(int groups, int design, int horizon) {
    lpdist_rng rng;
    lpd_rng_seed(&rng, groups, design);
    char words[WORDS];
    struct question q = {words};
    draw_count_model(&rng, groups, words);
    draw_exact_question(&rng, &q);
    lpdist_design *owner = design_of(&q);
    struct census c = {.horizon = strstr(words, "hpd") ? horizon / 3 : horizon};
    assert_true(exact_plan(owner, &c.plan));
    take_census(&c);

    int wrong = 0;
    for (int i = 0; i < 8 && !wrong; i++) {
        int64_t n1 = (int64_t)log_uniform(&rng, 2, c.horizon * 0.7);
        q.length = draw_length(&rng, &c, n1);
        if (q.probability > 0) q.probability = draw_probability(&rng);
        if (i < 2) wrong += !answers_at_n(&c, q, n1);
        q.step = i < 5 ? 1 : 1 + lpdist_rng_index(&rng, 7);
        q.min_n = i < 5 ? 1 : 1 + lpdist_rng_index(&rng, n1);
        wrong += !finds_n(&c, q);
    }
    test_free(c.outcomes);
    lpdist_design_free(owner);
    return wrong;
}

static void one_count_equals_brute_force(void **state) {
    int effort = *(int *)*state, wrong = 0;
    for (int i = 0; i < 40 * effort; i++) wrong += count_wrong_answers(1, i, effort > 1 ? 400 : 150);
    assert_int_equal(wrong, 0);
}

static void two_counts_equal_brute_force(void **state) {
    int effort = *(int *)*state, wrong = 0;
    for (int i = 0; i < 12 * effort; i++) wrong += count_wrong_answers(2, i, effort > 1 ? 120 : 60);
    assert_int_equal(wrong, 0);
}

int run_enumeration_tests(int effort) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test_prestate(one_count_equals_brute_force, &effort),
        cmocka_unit_test_prestate(two_counts_equal_brute_force, &effort),
    };
    return cmocka_run_group_tests_name("enumeration", tests, NULL, NULL);
}
