/* The CPU time of exact answers: for each model and criterion, n for a usual design and for one near a million.
 *
 * usage: bench-exact [PART]    runs the designs whose text has that part; exit status 1 if one misses its target */
#include <lpdist/lpdist.h>
#include <math.h>
#include <stdbool.h>
#include <stdio.h>
#include <string.h>
#include <time.h>

static const char *const models[] = {
    "mean",
    "mean sd=pilot(1,10)",
    "paired-difference",
    "mean-difference ratio=2",
    "mean-difference sd2=2",
    "contrast",
    "sd",
    "variance",
    "smd",
    "correlation",
    "bayes-mean",
    "bayes-mean truth=fixed mean=1",
    "bland-altman",
    "proportion p=0.2",
    "proportion p=0.5",
    "proportion p=0.2 interval=clopper-pearson",
    "proportion p=0.2 interval=beta-hpd",
    "proportion p=beta(4,16)",
    "proportion p=beta(4,16) interval=jeffreys",
    "rate",
    "rate interval=gamma-hpd",
    "risk-difference p1=0.3 p2=0.1",
    "risk-difference p1=0.5 p2=0.5",
    "risk-difference p1=0.3 p2=0.1 interval=miettinen-nurminen",
    "risk-difference p1=beta(6,14) p2=beta(2,18)",
    "risk-difference p1=beta(6,14) p2=beta(2,18) interval=miettinen-nurminen",
};
static const char *const criteria[] = {"length", "given-coverage", "mean-length"};
static const struct {
    int64_t n;
    double most_ms;
} scales[] = {{300, 20}, {1000002, 2000}};

/* Gives the length if there is one, and n otherwise. NULL if there is no exact answer. */
static lpdist_result *solve(const char *words, lpdist_criterion criterion, double length, int64_t n) {
    char copy[128], *rest = NULL;
    snprintf(copy, sizeof copy, "%s", words);
    lpdist_model *model;
    lpdist_design *design;
    lpdist_result *result;
    lpdist_model_new(strtok_r(copy, " ", &rest), &model);
    for (char *name; (name = strtok_r(NULL, "=", &rest));) lpdist_model_set(model, name, strtok_r(NULL, " ", &rest));
    lpdist_model_design(model, &design);
    lpdist_design_set_method(design, LPDIST_METHOD_EXACT);
    lpdist_design_set_criterion(design, criterion);
    if (criterion != LPDIST_CRITERION_MEAN_LENGTH) lpdist_design_set_probability(design, 0.8);
    if (length > 0) lpdist_design_set_length(design, length);
    else lpdist_design_set_n(design, n);
    lpdist_status status = lpdist_solve(design, &result);
    lpdist_design_free(design);
    lpdist_model_free(model);
    if (status != LPDIST_ERR_UNSUPPORTED) return result;
    lpdist_result_free(result);
    return NULL;
}

static double milliseconds(void) { return 1e3 * (double)clock() / CLOCKS_PER_SEC; }

/* Times the length at each scale's n, and then the n for that length, rounded as a user would give it. */
static bool meets_targets(const char *words, lpdist_criterion criterion) {
    bool met = true;
    for (int i = 0; i < 2; i++) {
        double start = milliseconds();
        lpdist_result *for_length = solve(words, criterion, 0, scales[i].n);
        if (!for_length) return true;
        double middle = milliseconds(), length = lpdist_result_value(for_length, LPDIST_FIELD_LENGTH);
        double unit = pow(10, floor(log10(length)) - 2);
        lpdist_result *for_n = solve(words, criterion, unit * round(length / unit), scales[i].n);
        double end = milliseconds();
        met &= !lpdist_result_status(for_length) && !lpdist_result_status(for_n) &&
               fmax(end - middle, middle - start) < scales[i].most_ms;
        printf("%8lld %8.2f %9.2f  ", (long long)lpdist_result_n(for_n), end - middle, middle - start);
        lpdist_result_free(for_length);
        lpdist_result_free(for_n);
    }
    printf("%-14s  %s%s\n", criteria[criterion], words, met ? "" : "  MISSED");
    return met;
}

int main(int argc, char **argv) {
    for (int i = 0; i < 2; i++) printf("%8s %8s %9s  ", "n", "ms: n", "length");
    printf("%-14s  %s\n", "criterion", "model");
    bool met = true;
    for (size_t i = 0; i < sizeof models / sizeof *models; i++)
        for (int criterion = 0; criterion < 3 && (argc < 2 || strstr(models[i], argv[1])); criterion++)
            met &= meets_targets(models[i], (lpdist_criterion)criterion);
    return !met;
}
