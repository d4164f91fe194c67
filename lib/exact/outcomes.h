/* The outcomes of a count: their probabilities, and the runs of them whose interval is too long or covers the truth. */
#ifndef LPD_EXACT_OUTCOMES_H
#define LPD_EXACT_OUTCOMES_H

#include "exact/law.h"
#include "numeric/function.h"

/* The counts from `low` to `high`; none if low > high. */
struct lpd_run {
    int64_t low, high;
};

#define LPD_NO_RUN ((struct lpd_run){INT64_MAX / 4, INT64_MIN / 4})

static inline int64_t lpd_min(int64_t a, int64_t b) { return a < b ? a : b; }
static inline int64_t lpd_max(int64_t a, int64_t b) { return a > b ? a : b; }
static inline int64_t lpd_run_size(struct lpd_run run) { return lpd_max(run.high - run.low + 1, 0); }

static inline struct lpd_run lpd_overlap(struct lpd_run a, struct lpd_run b) {
    return (struct lpd_run){lpd_max(a.low, b.low), lpd_min(a.high, b.high)};
}

/* The counts among n units that hold all the probability but 1e-13 on each side. */
struct lpd_run lpd_count_window(const struct lpd_count *count, int64_t n);
double lpd_count_probability(const struct lpd_count *count, int64_t n, struct lpd_run run);
/* The probability of each count in the window, for binomial counts. */
void lpd_count_masses(const struct lpd_count *count, int64_t n, struct lpd_run window, double *mass);
/* The mean of f(count), for an f that is smooth between whole counts too. */
double lpd_count_mean(const struct lpd_count *count, int64_t n, lpd_function *f, void *context, double tolerance);

/* The intervals at one size, as the count of group `axis` varies and any other stays. */
struct lpd_line {
    struct lpd_exact_job *job;
    double level, z, x[2], n[2];
    int axis;
    bool covering; /* the runs sought are those that cover the truth, not those that are too long */
    int64_t peak;  /* a guess at the count with the longest interval, or the best covering one */
};

struct lpd_line lpd_line_at(struct lpd_exact_job *job, struct lpd_size size, int axis, bool covering);
/* Whether a group is large enough for the lengths to have the shape that the bounds rest on. */
bool lpd_line_regular(const struct lpd_line *line, int group);
/* The length, or by how much the interval covers the truth. It rises to one peak and falls again. */
double lpd_line_value(struct lpd_line *line, double x);
/* The count in the domain with the highest value, or any on the way whose value is above `enough`. */
int64_t lpd_line_climb(struct lpd_line *line, struct lpd_run domain, double enough, double *value);
/* The run sought, within the domain. It is found the sooner, the nearer the guess is. */
struct lpd_run lpd_line_run(struct lpd_line *line, struct lpd_run domain, struct lpd_run guess);

/* The counts at the analysis' size that a sample's window can come from or lead to, when it has `more` units. */
struct lpd_run lpd_related_counts(struct lpd_run window, int64_t more);

#endif
