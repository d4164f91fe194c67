/* Counting the cores that a process may use. */
#include "suites.h"

#include "base/cores.h"
#include "base/quota.h"

static void there_is_at_least_one_core(void **state) { assert_in_range(lpd_usable_cores(), 1, LPD_MAX_THREADS); }

#ifdef __linux__
#include <errno.h>
#include <ftw.h>
#include <sched.h>
#include <stdio.h>
#include <sys/stat.h>

enum { PATH_SIZE = 256, OPEN_FOLDERS = 8 };

/* The folder that stands for the root of a machine. */
static char root[PATH_SIZE];

static int make_root(void **state) {
    snprintf(root, sizeof root, "machine-XXXXXX");
    return mkdtemp(root) ? 0 : -1;
}

static int remove_entry(const char *path, const struct stat *status, int kind, struct FTW *place) {
    return remove(path);
}

static int remove_root(void **state) { return nftw(root, remove_entry, OPEN_FOLDERS, FTW_DEPTH | FTW_PHYS); }

static void put(const char *name, const char *text) {
    char path[2 * PATH_SIZE];
    snprintf(path, sizeof path, "%s/%s", root, name);
    for (char *slash = strchr(path, '/'); slash; slash = strchr(slash + 1, '/')) {
        *slash = '\0';
        mkdir(path, S_IRWXU);
        *slash = '/';
    }
    FILE *file = fopen(path, "w");
    assert_non_null(file);
    fprintf(file, "%s\n", text);
    assert_int_equal(fclose(file), 0);
}

static void a_version_1_parent_binds(void **state) {
    put("proc/self/cgroup", "5:cpuset:/other\n4:cpuacct,cpu:/job/step\n0::/");
    put("sys/fs/cgroup/cpu/other/cpu.cfs_quota_us", "100000");
    put("sys/fs/cgroup/cpu/other/cpu.cfs_period_us", "100000");
    put("sys/fs/cgroup/cpu/job/cpu.cfs_quota_us", "250000");
    put("sys/fs/cgroup/cpu/job/cpu.cfs_period_us", "100000");
    put("sys/fs/cgroup/cpu/job/step/cpu.cfs_quota_us", "-1");
    put("sys/fs/cgroup/cpu/job/step/cpu.cfs_period_us", "100000");
    assert_near(lpd_quota_cores(root), 3, 0);
}

static void a_version_2_parent_binds(void **state) {
    put("proc/self/cgroup", "0::/job/step/task");
    put("sys/fs/cgroup/job/cpu.max", "200000 50000");
    put("sys/fs/cgroup/job/step/cpu.max", "800000 100000");
    put("sys/fs/cgroup/job/step/task/cpu.max", "max 100000");
    assert_near(lpd_quota_cores(root), 4, 0);
}

/* It is told the host's path, but sees its own group at the mount. */
static void a_container_finds_its_quota(void **state) {
    put("proc/self/cgroup", "4:cpu,cpuacct:/docker/0123");
    put("sys/fs/cgroup/cpu/cpu.cfs_quota_us", "50000");
    put("sys/fs/cgroup/cpu/cpu.cfs_period_us", "100000");
    assert_near(lpd_quota_cores(root), 1, 0);
}

static void no_files_mean_no_quota(void **state) { assert_near(lpd_quota_cores(root), INFINITY, 0); }

enum { MACHINE_CPUS = 4096 };

/* Stands in for the kernel of a large machine, which allows the process only its last CPU. */
int sched_getaffinity(pid_t pid, size_t size, cpu_set_t *mask) { // NOLINT(readability-inconsistent-*)
    if (size < CPU_ALLOC_SIZE(MACHINE_CPUS)) {
        errno = EINVAL;
        return -1;
    }
    CPU_ZERO_S(size, mask);
    CPU_SET_S(MACHINE_CPUS - 1, size, mask);
    return 0;
}

static void affinity_binds_beyond_1024_cpus(void **state) { assert_int_equal(lpd_usable_cores(), 1); }
#endif

int test_cores(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(there_is_at_least_one_core),
#ifdef __linux__
        cmocka_unit_test_setup_teardown(a_version_1_parent_binds, make_root, remove_root),
        cmocka_unit_test_setup_teardown(a_version_2_parent_binds, make_root, remove_root),
        cmocka_unit_test_setup_teardown(a_container_finds_its_quota, make_root, remove_root),
        cmocka_unit_test_setup_teardown(no_files_mean_no_quota, make_root, remove_root),
        cmocka_unit_test(affinity_binds_beyond_1024_cpus),
#endif
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
