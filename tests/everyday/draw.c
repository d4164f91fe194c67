/* Random designs for the exact method. */
#include "suite.h"

#define SAY(...) lpd_append(words, WORDS, __VA_ARGS__)

static const double ratios[] = {1, 1, 1, 2, 0.5, 1.3, 0.37, 3, 0.1};

/* Two numbers, drawn in an order that does not depend on the compiler. */
static void say_pair(lpdist_rng *rng, char words[WORDS], const char *before, const char *between, double low,
                     double high) {
    SAY("%s%.3g", before, log_uniform(rng, low, high));
    SAY("%s%.3g", between, log_uniform(rng, low, high));
}

static void say_proportion(lpdist_rng *rng, char words[WORDS], const char *name, bool may_be_certain) {
    double p = may_be_certain && one_in(rng, 12) ? 0 : one_in(rng, 8) ? 0.5 : log_uniform(rng, 0.003, 0.5);
    SAY(" %s=", name);
    if (one_in(rng, 4)) {
        say_pair(rng, words, "beta(", ",", 0.3, 100);
        SAY(")");
    } else {
        SAY("%.4g", one_in(rng, 2) ? p : 1 - p);
    }
}

void draw_count_model(lpdist_rng *rng, int groups, char words[WORDS]) {
    static const char *const of_two[] = {"newcombe", "wald", "agresti-caffo", "miettinen-nurminen"};
    static const char *const of_rate[] = {"exact", "score", "wald", "gamma", "gamma-hpd"};
    static const char *const of_proportion[] = {"wilson",   "wald", "agresti-coull", "clopper-pearson",
                                                "jeffreys", "beta", "beta-hpd"};
    words[0] = '\0';
    if (groups == 2) {
        SAY("risk-difference interval=%s", PICK(rng, of_two));
        SAY(" ratio=%g", PICK(rng, ratios));
        say_proportion(rng, words, "p1", true);
        say_proportion(rng, words, "p2", !strstr(words, "wald"));
    } else if (one_in(rng, 3)) {
        SAY("rate interval=%s", PICK(rng, of_rate));
        SAY(" rate=%.3g", !strstr(words, "wald") && one_in(rng, 12) ? 0 : log_uniform(rng, 0.003, 3));
        if (strstr(words, "gamma")) say_pair(rng, words, " prior_shape=", " prior_rate=", 0.05, 300);
    } else {
        const char *interval = PICK(rng, of_proportion);
        SAY("proportion interval=%s", interval);
        say_proportion(rng, words, "p", !strstr(words, "wald"));
        if (strstr(interval, "beta")) say_pair(rng, words, " prior_a=", " prior_b=", 0.05, 300);
    }
}

static void say_sd(lpdist_rng *rng, char words[WORDS]) {
    double sd = log_uniform(rng, 0.2, 5);
    if (!strstr(words, "=z") && one_in(rng, 3)) SAY(" sd=pilot(%.3g,%.0f)", sd, log_uniform(rng, 3, 200));
    else SAY(" sd=%.3g", sd);
}

static void say_bayes_mean(lpdist_rng *rng, char words[WORDS]) {
    say_pair(rng, words, "bayes-mean prior_shape=", " prior_rate=", 0.6, 100);
    SAY(" prior_n=%.3g", log_uniform(rng, 0.1, 300));
    if (one_in(rng, 3)) return;
    SAY(" truth=fixed");
    say_sd(rng, words);
    if (!strstr(words, "pilot") && one_in(rng, 2)) SAY(" mean=%.3g", log_uniform(rng, 0.1, 10));
}

void draw_continuous_model(lpdist_rng *rng, char words[WORDS]) {
    static const char *const with_sd[] = {
        "mean mean=2",
        "mean mean=-0.3 interval=z",
        "mean mean=1 population=90",
        "mean mean=1 population=90 interval=z",
        "paired-difference rho=0.8 difference=1",
        "mean-difference difference=2",
        "mean-difference difference=2 interval=z sd2=3",
        "mean-difference sd2=1.5",
        "contrast contrast=3",
        "contrast weights=0;-3;-1;1;3 contrast=-8",
        "sd",
        "variance",
        "bland-altman",
        "bland-altman interval=approximate share=0.8 limit=lower",
    };
    double sign = one_in(rng, 2) ? 1 : -1;
    words[0] = '\0';
    switch (lpdist_rng_index(rng, 8)) {
    case 0: SAY("smd delta=%.3g", sign * log_uniform(rng, 0.05, 8)); break;
    case 1: SAY("correlation rho=%.4g", sign * (1 - log_uniform(rng, 0.01, 1))); break;
    case 2: say_bayes_mean(rng, words); break;
    default:
        SAY("%s", PICK(rng, with_sd));
        if (!strstr(words, "sd2")) say_sd(rng, words);
    }
    if (strstr(words, "smd") || strstr(words, "mean-difference")) SAY(" ratio=%g", PICK(rng, ratios));
}

double draw_probability(lpdist_rng *rng) {
    static const double usual[] = {0.05, 0.2, 0.5, 0.8, 0.9, 0.95, 0.99, 0.999};
    return one_in(rng, 2) ? PICK(rng, usual) : 0.05 + 0.949 * lpdist_rng_uniform(rng);
}

void draw_exact_question(lpdist_rng *rng, struct question *question) {
    static const double levels[] = {0.95, 0.95, 0.9, 0.99, 0.8, 0.75, 0.5, 0.999, 0.999999};
    bool offered = false;
    for (int tries = 0; !offered; tries++) {
        assert_true(tries < 1000);
        struct question q = {question->model, .length = 1, .level = PICK(rng, levels)};
        q.criterion = (lpdist_criterion)lpdist_rng_index(rng, 3);
        q.measure = one_in(rng, 3) ? LPDIST_MEASURE_FULL : (lpdist_measure)lpdist_rng_index(rng, 4);
        if (q.criterion != LPDIST_CRITERION_MEAN_LENGTH) q.probability = draw_probability(rng);
        struct lpd_plan plan;
        lpdist_design *design = design_of(&q);
        offered = exact_plan(design, &plan);
        lpdist_design_free(design);
        *question = q;
    }
}
