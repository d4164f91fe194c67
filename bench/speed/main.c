/* usage: speed [GROUP ...] [STUDY ...]. Without groups it measures all of them, and likewise for studies. */
#include "speed.h"

#include <stdio.h>
#include <string.h>

static const struct group {
    const char *name;
    void (*by_study)(const struct study *study);
    void (*alone)(void);
} groups[] = {
    {"repetition", repetition_rows, NULL}, {"bootstrap", NULL, bootstrap_rows}, {"normal", NULL, normal_rows},
    {"engine", NULL, engine_rows},         {"threads", thread_rows, NULL},      {"scaling", scaling_rows, NULL},
    {"memory", memory_rows, growth_rows},  {"curve", NULL, curve_rows},         {"screening", NULL, screening_rows},
};

/* Sets of groups and of studies, a bit each. Empty stands for all. */
struct choice {
    unsigned groups, studies;
    const struct group *current;
};

static bool is_chosen(unsigned set, int index) { return !set || (set >> index & 1); }

static bool choose(struct choice *choice, const char *word) {
    unsigned group = 0, study = 0;
    for (int i = 0; i < LPD_COUNT(groups); i++) group |= (unsigned)(strcmp(word, groups[i].name) == 0) << i;
    for (int i = 0; i < STUDIES; i++) study |= (unsigned)(strcmp(word, studies[i].model) == 0) << i;
    choice->groups |= group;
    choice->studies |= study;
    return group || study;
}

static void print_usage(void) {
    struct lpd_message usage = {"usage: speed [GROUP ...] [STUDY ...]\ngroups: "};
    for (int i = 0; i < LPD_COUNT(groups); i++) lpd_append(usage.text, sizeof usage.text, " %s", groups[i].name);
    lpd_append(usage.text, sizeof usage.text, "\nstudies:");
    for (int i = 0; i < STUDIES; i++) lpd_append(usage.text, sizeof usage.text, " %s", studies[i].model);
    (void)fprintf(stderr, "%s\n", usage.text);
}

static void run_group(void *context) {
    const struct choice *choice = context;
    for (int i = 0; choice->current->by_study && i < STUDIES; i++)
        if (is_chosen(choice->studies, i)) choice->current->by_study(&studies[i]);
    if (choice->current->alone && (choice->groups || !choice->studies)) choice->current->alone();
}

int main(int argc, char **argv) {
    struct choice choice = {0};
    for (int i = 1; i < argc; i++)
        if (!choose(&choice, argv[i])) {
            print_usage();
            return 2;
        }
    print_heading();
    /* Each group has a process of its own, so that none inherits another's heap. */
    for (int i = 0; i < LPD_COUNT(groups); i++) {
        choice.current = &groups[i];
        if (is_chosen(choice.groups, i)) run_apart(run_group, &choice);
    }
    return 0;
}
