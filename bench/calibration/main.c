/* Prints a row for each design, which docs/accuracy.md sums up. The columns are those of struct score.
 * Targets: 93% covered; on rough curves, 95% sound, 95% lean, no run early, and a cost of at most 6.
 * Usage: calibrate [SEEDS [TOLERANCE [FILTER]]]
 * A filter is part of a design's name or of a table's title. */
#include "calibration.h"

#include <inttypes.h>
#include <math.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#define DEFAULT_SEEDS 200
#define MOST_SEEDS 1000000
/* Below this RMS error both methods nearly always hit n, and a ratio of errors says nothing. */
#define TELLING_ERROR 0.5

static const char *const kind_names[KINDS] = {"rising curves", "saw-teeth", "valleys", "conditions"};

struct run {
    int seeds;
    double tolerance;
    const char *filter;
    /* Over the two-point method's good cases: sums of ratios to that method. */
    double contests, log_error, cost;
};

static bool is_rough(enum kind kind) { return kind == TEETH || kind == VALLEY; }

static void print_heading(const char *title, enum kind kind) {
    const char *own = is_rough(kind) ? "sound | lean | first" : "bias | its SE | z";
    printf("\n| %s | l | q | n | RMS error | covered | %s | warned | curve | cost | most | work |\n", title, own);
    printf("|---|--:|--:|--:|--:|--:|--:|--:|--:|--:|--:|--:|--:|--:|\n");
}

static void print_row(const struct known *known, const struct score *score) {
    printf(known->process ? "| %s" : "| `%s`", known->name);
    if (known->settings) printf(", `%s`", known->settings);
    if (score->answered < score->runs) printf(" (**%d runs refused**)", score->runs - score->answered);
    if (score->early) printf(" (**%d runs early**)", score->early);
    printf(known->length > 0 ? " | %g" : " |", known->length);
    printf(known->probability > 0 ? " | %g" : " | mean", known->probability);
    printf(" | %" PRId64 " | %.2f | %.1f | ", score->exact, score->rms, 100 * score->covered);
    if (is_rough(known->kind)) printf("%.1f | %.1f | %.1f", 100 * score->sound, 100 * score->lean, 100 * score->first);
    else printf("%+.2f | %.2f | %.2f", score->bias, score->bias_se, score->probability_z);
    printf(" | %.1f | %.3f | %.2f | %.2f | %.2f |\n", 100 * score->saw_tooth, score->curve_error,
           score->mean_cost / CALIBRATION_REPETITIONS, score->worst_cost / CALIBRATION_REPETITIONS, score->work);
    fflush(stdout);
}

static void add_contest(struct run *run, const struct known *known, const struct score *score) {
    struct score rival;
    if (!known->two_point || run->tolerance > 0) return;
    if (!calibrate(known, LPDIST_METHOD_TWO_POINT, 0, run->seeds, &rival)) return;
    if (fmax(rival.rms, score->rms) <= TELLING_ERROR) return;
    run->contests++;
    run->log_error += log(score->rms / rival.rms);
    run->cost += score->mean_cost / rival.mean_cost;
}

static bool print_table(struct run *run, const char *list_name, const struct known *list, enum kind kind) {
    char title[64];
    snprintf(title, sizeof title, "%s %s", list_name, kind_names[kind]);
    int rows = 0;
    for (const struct known *known = list; known->name; known++) {
        if (known->kind != kind || !(strstr(title, run->filter) || strstr(known->name, run->filter))) continue;
        struct score score;
        if (!calibrate(known, LPDIST_METHOD_VERIFIED, run->tolerance, run->seeds, &score)) {
            fprintf(stderr, "%s has no exact answer\n", known->name);
            return false;
        }
        if (rows++ == 0) print_heading(title, kind);
        print_row(known, &score);
        add_contest(run, known, &score);
    }
    return true;
}

int main(int argc, char **argv) {
    long seeds = argc > 1 ? strtol(argv[1], NULL, 10) : DEFAULT_SEEDS;
    double tolerance = argc > 2 ? strtod(argv[2], NULL) : 0;
    if (argc > 4 || seeds < 2 || seeds > MOST_SEEDS || !(tolerance >= 0 && tolerance < 1)) {
        fprintf(stderr, "usage: calibrate [SEEDS [TOLERANCE, or 0 for none [PART OF A NAME OR TITLE]]]\n");
        return 2;
    }
    struct run run = {(int)seeds, tolerance, argc > 3 ? argv[3] : ""};
    bool valid = true;
    for (int kind = 0; kind < KINDS; kind++) valid &= print_table(&run, "fresh", fresh_designs, (enum kind)kind);
    for (int kind = 0; kind < KINDS; kind++) valid &= print_table(&run, "tuning", tuning_designs, (enum kind)kind);
    if (run.contests > 0)
        printf(
            "\nOn %.0f of the two-point method's good cases, the verified method has %.2f times its error (geometric "
            "mean),\nwith %.1f%% of its repetitions.\n",
            run.contests, exp(run.log_error / run.contests), 100 * run.cost / run.contests);
    return !valid;
}
