#include "run/process.h"

#include <string.h>

const struct lpd_process *lpd_described(const struct lpd_process *process) {
    static const struct lpd_process silent = {.units = "units", .changes = ""};
    return process ? process : &silent;
}

bool lpd_same_process(const struct lpd_process *a, const struct lpd_process *b) {
    return a && b && strcmp(a->name, b->name) == 0 && strcmp(a->changes, b->changes) == 0;
}

bool lpd_quantities_differ(const struct lpd_process *a, const struct lpd_process *b) {
    return a && b && a->quantity && b->quantity && strcmp(a->quantity, b->quantity) != 0;
}
