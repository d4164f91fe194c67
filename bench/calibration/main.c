/* Prints the calibration table of docs/accuracy.md.
 * Usage: calibrate [SEEDS [TOLERANCE [PART OF A NAME]]] */
#include "calibration.h"

#include <inttypes.h>
#include <math.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

static void print_design(const struct known *known) {
    printf(known->draw ? "| %s" : "| `%s`", known->name);
    if (known->given_coverage) printf(", given coverage");
    if (known->measure) printf(known->measure == LPDIST_MEASURE_RELATIVE ? ", relative" : ", one-sided");
    printf(" | %g | ", known->length);
    if (known->probability > 0) printf("%g", known->probability);
    else printf("mean");
}

/* Over the two-point method's good cases, but for those where both methods nearly always hit n. */
struct contest {
    double designs, log_error, cost; /* sums of ratios to the two-point method */
};

static bool print_row(const struct known *known, double tolerance, int seeds, struct contest *contest) {
    struct score score, rival = {0};
    if (!calibrate(known, LPDIST_METHOD_VERIFIED, tolerance, seeds, &score)) return false;
    if (tolerance == 0) calibrate(known, LPDIST_METHOD_TWO_POINT, 0, seeds, &rival);

    if (known->two_point && rival.answered && fmax(rival.rms, score.rms) > 0.5) {
        contest->designs++;
        contest->log_error += log(score.rms / rival.rms);
        contest->cost += score.mean_cost / rival.mean_cost;
    }

    print_design(known);
    printf(" | %" PRId64 " | %+.2f | %.2f | %.1f%% | %.1f | %.2f | %.3f | %.2f | %.2f | ", score.exact, score.bias,
           score.rms, 100 * score.covered, score.shortfall, score.probability_z, score.curve_error,
           score.mean_cost / CALIBRATION_REPETITIONS, score.worst_cost / CALIBRATION_REPETITIONS);
    if (rival.answered) printf("%.2f%s", rival.rms, known->two_point ? " (good case)" : "");
    else printf("none");
    if (score.answered < seeds) printf(" | **%d runs refused**", seeds - score.answered);
    printf(" |\n");
    fflush(stdout);
    return true;
}

static bool print_table(bool teeth, double tolerance, int seeds, const char *part) {
    printf("\n| %s | l | q | n | bias | RMS error | covered | shortfall | z | curve | cost | most | two-point |\n"
           "|---|--:|--:|--:|--:|--:|--:|--:|--:|--:|--:|--:|--:|\n",
           teeth ? "ties and saw-teeth" : "continuous lengths");
    struct contest contest = {0};
    const struct known *lists[] = {catalogue_designs, callback_designs};
    for (int i = 0; i < 2; i++)
        for (const struct known *known = lists[i]; known->name; known++)
            if (known->teeth == teeth && strstr(known->name, part) && !print_row(known, tolerance, seeds, &contest)) {
                fprintf(stderr, "%s has no exact answer\n", known->name);
                return false;
            }
    if (contest.designs > 0)
        printf("\nOn the %.0f good cases with an RMS error above half a unit, the verified method has %.2f times the "
               "two-point method's\nerror (geometric mean), with %.1f%% of its repetitions.\n",
               contest.designs, exp(contest.log_error / contest.designs), 100 * contest.cost / contest.designs);
    return true;
}

int main(int argc, char **argv) {
    long seeds = argc > 1 ? strtol(argv[1], NULL, 10) : 400;
    double tolerance = argc > 2 ? strtod(argv[2], NULL) : 0;
    const char *part = argc > 3 ? argv[3] : "";
    if (argc > 4 || seeds < 1 || seeds > 1000000 || !(tolerance >= 0 && tolerance < 1)) {
        fprintf(stderr, "usage: calibrate [SEEDS [TOLERANCE, or 0 for none [PART OF A NAME]]]\n");
        return 2;
    }
    return !(print_table(false, tolerance, (int)seeds, part) && print_table(true, tolerance, (int)seeds, part));
}
