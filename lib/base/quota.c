#include "base/quota.h"

#include "base/text.h"

#include <math.h>

#ifdef __linux__
#include <fcntl.h>
#include <string.h>
#include <unistd.h>

enum {
    PATH_SIZE = 2048,
    LIMIT_SIZE = 64,        /* of a file that holds one or two numbers */
    MEMBERSHIP_SIZE = 16384 /* of /proc/self/cgroup, which has a path for each of a dozen controllers */
};

/* The text is empty if the file cannot be read. */
static void read_file(const char *folder, const char *name, char *text, size_t size) {
    text[0] = '\0';
    char path[PATH_SIZE] = "";
    lpd_append(path, sizeof path, "%s/%s", folder, name);
    int file = open(path, O_RDONLY | O_CLOEXEC);
    if (file < 0) return;
    ssize_t length = read(file, text, size - 1);
    if (length > 0) text[length] = '\0';
    close(file);
}

/* A group may run for `quota` in each `period`. The kernel writes no quota as "max" or -1. */
static double cores_of(const char *quota_text, const char *period_text) {
    double quota;
    double period;
    if (!lpd_read_number(&quota_text, &quota) || quota <= 0) return INFINITY;
    if (!lpd_read_number(&period_text, &period) || period <= 0) return INFINITY;
    return ceil(quota / period);
}

static double version_1_cores(const char *folder) {
    char quota[LIMIT_SIZE];
    char period[LIMIT_SIZE];
    read_file(folder, "cpu.cfs_quota_us", quota, sizeof quota);
    read_file(folder, "cpu.cfs_period_us", period, sizeof period);
    return cores_of(quota, period);
}

static double version_2_cores(const char *folder) {
    char both[LIMIT_SIZE];
    read_file(folder, "cpu.max", both, sizeof both);
    return cores_of(both, both + strcspn(both, " "));
}

struct hierarchy {
    const char *mount;
    const char *controller; /* as /proc/self/cgroup lists it; version 2 lists none */
    double (*cores)(const char *folder);
};

static const struct hierarchy hierarchies[] = {
    {"/sys/fs/cgroup/cpu", "cpu", version_1_cores},
    {"/sys/fs/cgroup", "", version_2_cores},
};

/* `list` has commas between its names, and ends in a colon. */
static bool lists(const char *list, const char *controller) {
    for (;;) {
        size_t length = strcspn(list, ",:\n");
        if (length == strlen(controller) && strncmp(list, controller, length) == 0) return true;
        if (list[length] != ',') return false;
        list += length + 1;
    }
}

/* Each line of `membership` is "number:controllers:group". Adds nothing if no line has the controller. */
static void append_group(char *folder, size_t size, const char *membership, const char *controller) {
    const char *line = membership;
    for (;;) {
        const char *controllers = strchr(line, ':');
        if (!controllers) return;
        const char *group = strchr(controllers + 1, ':');
        if (!group) return;
        int length = (int)strcspn(group + 1, "\n");
        if (lists(controllers + 1, controller)) {
            lpd_append(folder, size, "%.*s", length, group + 1);
            return;
        }
        line = group + 1 + length;
    }
}

/* The quota of every group binds, from ours up to the mount. A container may see only the last of those folders. */
static double hierarchy_cores(const struct hierarchy *hierarchy, const char *root, const char *membership) {
    char folder[PATH_SIZE] = "";
    lpd_append(folder, sizeof folder, "%s%s", root, hierarchy->mount);
    char *group = folder + strlen(folder);
    append_group(folder, sizeof folder, membership, hierarchy->controller);

    double cores = hierarchy->cores(folder);
    for (char *slash = strrchr(group, '/'); slash; slash = strrchr(group, '/')) {
        *slash = '\0';
        cores = fmin(cores, hierarchy->cores(folder));
    }
    return cores;
}

double lpd_quota_cores(const char *root) {
    char membership[MEMBERSHIP_SIZE];
    read_file(root, "proc/self/cgroup", membership, sizeof membership);
    double cores = INFINITY;
    for (int i = 0; i < LPD_COUNT(hierarchies); i++)
        cores = fmin(cores, hierarchy_cores(&hierarchies[i], root, membership));
    return cores;
}
#else
double lpd_quota_cores(const char *root) { return INFINITY; }
#endif
