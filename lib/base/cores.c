#include "base/cores.h"

#include "base/text.h"

#include <math.h>
#include <string.h>
#include <unistd.h>

#ifdef __linux__
#include <fcntl.h>
#include <sched.h>

#define TEXT_SIZE 1024

/* Empty if the file cannot be read. */
static const char *read_file(const char *folder, const char *name, char text[TEXT_SIZE]) {
    char path[2 * TEXT_SIZE] = "";
    lpd_append(path, sizeof path, "%s/%s", folder, name);
    int file = open(path, O_RDONLY | O_CLOEXEC);
    ssize_t size = file < 0 ? 0 : read(file, text, TEXT_SIZE - 1);
    if (file >= 0) close(file);
    text[size > 0 ? size : 0] = '\0';
    return text;
}

/* Infinite where there is no quota, which the kernel writes as "max" or -1. */
static double cores_in(const char *quota_text, const char *period_text) {
    double quota, period;
    if (!lpd_read_number(&quota_text, &quota) || quota <= 0) return INFINITY;
    if (!period_text) period_text = quota_text;
    return lpd_read_number(&period_text, &period) && period > 0 ? ceil(quota / period) : INFINITY;
}

static double cgroup_cores(void) {
    char text[TEXT_SIZE], other[TEXT_SIZE], folder[TEXT_SIZE] = "/sys/fs/cgroup";
    const size_t root = strlen(folder);
    const char *version_1 = "/sys/fs/cgroup/cpu";
    double cores =
        cores_in(read_file(version_1, "cpu.cfs_quota_us", text), read_file(version_1, "cpu.cfs_period_us", other));

    /* In version 2, the quota of every group from ours up to the root binds. */
    const char *ours = strstr(read_file("/proc/self", "cgroup", text), "0::/");
    if (ours) lpd_append(folder, sizeof folder, "%.*s", (int)strcspn(ours + 3, "\n"), ours + 3);
    for (char *end = folder + strlen(folder); end && end >= folder + root; end = strrchr(folder, '/')) {
        *end = '\0';
        cores = fmin(cores, cores_in(read_file(folder, "cpu.max", text), NULL));
    }
    return cores;
}

static double allowed_cores(void) {
    cpu_set_t set;
    return fmin(sched_getaffinity(0, sizeof set, &set) ? INFINITY : (double)CPU_COUNT(&set), cgroup_cores());
}
#else
static double allowed_cores(void) { return INFINITY; }
#endif

int lpd_usable_cores(void) {
    return (int)fmax(1, fmin(fmin((double)sysconf(_SC_NPROCESSORS_ONLN), allowed_cores()), LPD_MAX_THREADS));
}
