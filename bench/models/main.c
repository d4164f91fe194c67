/* usage: bench-models [MODEL]. The models that fit something: against R, and at ten times the size. */
#include "../speed/speed.h"

#include <string.h>

enum { REPETITIONS = 4000 };

static const struct study fitted[] = {
    {"logistic", 0.78, 0.8, 0.95, 1500, REPETITIONS, "baseline=0.07 odds_ratio=2 exposure=0.25 scale=log"},
    {"logistic", 0.78, 0.8, 0.95, 1500, REPETITIONS,
     "baseline=0.07 odds_ratio=2 exposure=0.25 scale=log confounder_odds_ratio=1.5 confounder_correlation=0.3",
     .variant = "logistic-adjusted"},
    {"validation", 0.45, 0.8, 0.95, 600, REPETITIONS, "lp_mean=-1.5 lp_sd=1.2", .interval = "slope"},
    {"longitudinal", 1, 0.8, 0.95, 100, REPETITIONS, "visits=5 intercept_sd=2 slope_sd=1 error_sd=1 attrition=0.1"},
};

int main(int argc, char **argv) {
    print_heading();
    for (const struct study *study = fitted; study < fitted + LPD_COUNT(fitted); study++) {
        if (argc > 1 && strcmp(argv[1], study->model) != 0) continue;
        repetition_rows(study);
        scaling_rows(study);
    }
    return 0;
}
