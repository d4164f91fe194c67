/* Sets the screened method beside the verified one, over many seeds, on studies whose answer is known.
 *
 *     calibrate-screening [SEEDS [NAME [SETTING=VALUE]...]]
 *
 * NAME picks the studies whose names start with it. The settings go to the screened runs, as in proxy-cost=0.001. */
#include "proxies.h"

#include <math.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

static void print_row(const char *name, const struct performance *p) {
    printf("%-24s %6.2f %5.2f %6.2f %6.1f%% %6.2f %6.2f %6.3f %8.0f %7.0f", name, p->bias, p->bias_se,
           sqrt(p->mean_square), 100 * p->covered, p->probability_z, p->coverage_z, p->curve_error, p->analyses,
           p->samples);
}

static bool apply(lpdist_design *design, char **settings) {
    for (; *settings; settings++) {
        char name[64];
        size_t size = strcspn(*settings, "=");
        snprintf(name, sizeof name, "%.*s", (int)size, *settings);
        if (!(*settings)[size] || lpdist_design_set(design, name, *settings + size + 1)) return false;
    }
    return true;
}

/* The square of the error falls as the analyses grow, so their product is what a given error takes. */
static bool compare(struct proxied *study, int seeds, char **settings) {
    lpdist_design *plain = proxied_design(study, LPDIST_METHOD_VERIFIED);
    lpdist_design *screened = proxied_design(study, LPDIST_METHOD_SCREENED);
    struct performance v, s;
    bool ran = apply(screened, settings) && measure_performance(study, plain, seeds, &v) &&
               measure_performance(study, screened, seeds, &s);
    if (ran) {
        print_row(study->name, &s);
        printf(" %6.0f %4.0f%% %7.3f\n", s.worth, 100 * s.poor,
               s.analyses * s.mean_square / (v.analyses * v.mean_square));
        print_row("  verified", &v);
        printf("\n");
        fflush(stdout);
    }
    lpdist_design_free(plain);
    lpdist_design_free(screened);
    return ran;
}

int main(int argc, char **argv) {
    int seeds = argc > 1 ? (int)strtol(argv[1], NULL, 10) : 1000;
    const char *prefix = argc > 2 ? argv[2] : "";
    if (seeds < 2) {
        fputs("usage: calibrate-screening [SEEDS [NAME [SETTING=VALUE]...]], with 2 seeds or more\n", stderr);
        return 2;
    }
    printf("%d seeds. The ratio is of the analyses that equal errors take, with a standard error of %.0f%%.\n", seeds,
           200 / sqrt(seeds));
    puts("Targets: a ratio of 0.1 with a residual of 0.2, and of 1.2 with noise; no bias; 93% covered.\n");
    puts("study                      bias    SE    RMS covered prob z  cov z  curve analyses samples  worth  poor   "
         "ratio");
    for (const struct proxied *study = proxied_studies; study->name; study++) {
        if (strncmp(study->name, prefix, strlen(prefix)) != 0) continue;
        struct proxied copy = *study;
        if (compare(&copy, seeds, argv + (argc > 3 ? 3 : argc))) continue;
        fprintf(stderr, "%s: a setting is not valid, or a run gave no answer\n", study->name);
        return 1;
    }
    return 0;
}
