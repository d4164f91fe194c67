/* The exact method: the three questions, answered from a law's values and its bounds over blocks of sizes. */
#include "exact/law.h"
#include "search/method.h"

#include <float.h>
#include <math.h>
#include <string.h>

#define LEAST_PROBABILITY 1e-7 /* any nearer to 0 or 1, and the error of the integrals would show */
#define ROUNDING 1e-13         /* a probability of exactly 1/2 reaches 0.5, however it was rounded */
#define NOTABLE 0.001          /* a share of zero lengths that is worth a warning */

static struct lpd_size size_at(const struct lpd_sizes *sizes, int64_t rank) {
    int64_t n1 = rank * sizes->step;
    return (struct lpd_size){n1, lpd_second_group(sizes->ratio, n1)};
}

static struct lpd_size size_of(const struct lpd_sizes *sizes, int64_t n) {
    int64_t n1 = lpd_first_group(sizes->ratio, n);
    return (struct lpd_size){n1, lpd_second_group(sizes->ratio, n1)};
}

static int64_t largest_n(const struct lpd_exact_curve *curve) {
    return curve->max_n > 0 && curve->max_n < LPD_MAX_N ? curve->max_n : LPD_MAX_N;
}

static bool by_mean(const struct lpd_exact_job *job) { return job->target.criterion == LPDIST_CRITERION_MEAN_LENGTH; }

static double probability_of(struct lpd_exact_job *job, struct lpd_size size, double length) {
    double kept = job->target.length;
    job->target.length = length;
    double p = job->curve->law->probability(job, size, size);
    job->target.length = kept;
    return p < 0 ? 0 : p > 1 ? 1 : p;
}

/* Most means are so far from the target that a rough value tells on which side they are. */
static double mean_margin(struct lpd_exact_job *job, struct lpd_size sample, struct lpd_size analysis) {
    job->rough = true;
    double mean = job->curve->law->mean(job, sample, analysis);
    job->rough = false;
    if (fabs(job->target.length - mean) < LPD_ROUGH * mean) mean = job->curve->law->mean(job, sample, analysis);
    return job->target.length - mean;
}

/* At least 0 if the criterion is met; see exact_law.h for the two sizes. */
static double margin(struct lpd_exact_job *job, struct lpd_size sample, struct lpd_size analysis) {
    if (by_mean(job)) return mean_margin(job, sample, analysis);
    return job->curve->law->probability(job, sample, analysis) - job->target.probability * (1 - ROUNDING);
}

/* For counts, NaN says that no interval covers the truth. Otherwise a computation failed, and nothing is to be built
 * on it. */
static bool passes(struct lpd_exact_job *job, struct lpd_size size) {
    double here = margin(job, size, size);
    if (isnan(here) && !job->curve->law->discrete) job->status = LPDIST_ERR_UNSUPPORTED;
    return here >= 0;
}

/* The lowest rank from `low` to `high` that passes, or the highest that fails; 0 if there is none. A block is passed
 * over if its bound rules that out, and is split otherwise, so nothing is assumed about the shape of the curve. */
enum wanted { FIRST_PASS, LAST_FAILURE };

static int64_t find_rank(struct lpd_exact_job *job, const struct lpd_sizes *sizes, enum wanted wanted, int64_t low,
                         int64_t high) {
    if (low > high || !lpd_exact_spend(job, 1000)) return 0;
    struct lpd_size small = size_at(sizes, low), large = size_at(sizes, high);
    if (low == high) return passes(job, small) == (wanted == FIRST_PASS) ? low : 0;
    if (wanted == FIRST_PASS ? margin(job, small, large) < 0 : margin(job, large, small) >= 0) return 0;

    int64_t middle = high > 4 * low ? (int64_t)sqrt((double)low * high) : (low + high) / 2;
    int64_t halves[2][2] = {{low, middle}, {middle + 1, high}}, *near = halves[wanted], *far = halves[!wanted];
    int64_t found = find_rank(job, sizes, wanted, near[0], near[1]);
    return found ? found : find_rank(job, sizes, wanted, far[0], far[1]);
}

static lpdist_status refuse_every_size(struct lpd_exact_job *job, struct lpd_size largest,
                                       struct lpd_message *message) {
    double mean = by_mean(job) ? job->curve->law->mean(job, largest, largest) : NAN;
    if (by_mean(job))
        return lpd_fail(message, LPDIST_ERR_UNREACHABLE,
                        "even with %lld units, the most possible, the mean length is %.4g; allow a longer interval",
                        (long long)lpd_total(largest), mean);
    return lpd_fail(message, LPDIST_ERR_UNREACHABLE,
                    "even with %lld units, the most possible, the probability of a length of at most %g is %.3g; "
                    "allow a longer interval%s",
                    (long long)lpd_total(largest), job->target.length, probability_of(job, largest, job->target.length),
                    job->target.measure == LPDIST_MEASURE_RELATIVE
                        ? ", or check the true value: a relative length cannot shrink if that is 0"
                        : "");
}

/* The search goes past the largest size allowed, since a cap must not make a passing stretch look like the answer. */
static lpdist_status find_n(struct lpd_exact_job *job, const struct lpd_sizes *sizes, struct lpd_answer *answer) {
    int64_t top = lpd_first_group(sizes->ratio, largest_n(job->curve)) / sizes->step;
    if (!find_rank(job, sizes, FIRST_PASS, top, top))
        return refuse_every_size(job, size_at(sizes, top), &answer->message);
    int64_t failure = find_rank(job, sizes, LAST_FAILURE, sizes->first, top);
    int64_t early = find_rank(job, sizes, FIRST_PASS, sizes->first, failure - 1);
    long long n = lpd_size_at(sizes, failure ? failure + 1 : sizes->first);
    long long first = early ? lpd_size_at(sizes, early) : n, most = lpd_size_at(sizes, sizes->last);
    if (n > most)
        return lpd_fail(&answer->message, LPDIST_ERR_UNREACHABLE,
                        "the target is met%s from n = %lld, above the largest size allowed, %lld; raise that, or allow "
                        "a longer interval",
                        early ? " for good only" : "", n, most);

    answer->value[LPDIST_FIELD_N] = (double)n;
    answer->value[LPDIST_FIELD_N_FIRST] = (double)first;
    if (early)
        lpd_warn(answer, LPDIST_WARN_SAW_TOOTH,
                 "the LP curve %s: n = %lld meets the target already, but n = %lld does not; every size from %lld does",
                 job->curve->law->discrete ? "is a saw-tooth" : "dips", first, (long long)lpd_size_at(sizes, failure),
                 n);
    return LPDIST_OK;
}

/* The least length that reaches the probability. Doubles are ordered as their bits are, so bisecting those ends on the
 * very length at which a discrete law steps up. */
static double find_length(struct lpd_exact_job *job, struct lpd_size size) {
    double huge = DBL_MAX;
    int64_t low = -1, high;
    memcpy(&high, &huge, sizeof high);
    while (high - low > 1) {
        int64_t middle = low + (high - low) / 2;
        memcpy(&job->target.length, &middle, sizeof middle);
        *(passes(job, size) ? &high : &low) = middle;
    }
    memcpy(&huge, &high, sizeof huge);
    return huge == DBL_MAX ? INFINITY : huge;
}

static void warn_of_next_sizes(struct lpd_exact_job *job, const struct lpd_sizes *sizes, struct lpd_size size,
                               struct lpd_answer *answer) {
    double here = answer->value[LPDIST_FIELD_PROBABILITY];
    for (int64_t rank = size.n1 / sizes->step + 1, last = rank + 3; rank <= last; rank++) {
        double next = probability_of(job, size_at(sizes, rank), job->target.length);
        if (!(next < here - 1e-6)) continue;
        lpd_warn(answer, LPDIST_WARN_SAW_TOOTH,
                 "the LP curve is a saw-tooth: at n = %lld the probability falls to %.6g",
                 (long long)lpd_size_at(sizes, rank), next);
        return;
    }
}

static void warn_of_zero_lengths(struct lpd_exact_job *job, const struct lpd_sizes *sizes, struct lpd_answer *answer) {
    static const lpdist_field fields[] = {LPDIST_FIELD_N, LPDIST_FIELD_N_FIRST};
    for (int i = 0; i < LPD_COUNT(fields); i++) {
        double n = answer->value[fields[i]], zero = isnan(n) ? 0 : probability_of(job, size_of(sizes, (int64_t)n), 0);
        if (!(zero >= NOTABLE)) continue;
        lpd_warn(answer, LPDIST_WARN_ZERO_LENGTH,
                 "at n = %.0f, %.3g%% of intervals have length 0, and count as short enough%s", n, 100 * zero,
                 job->curve->law->discrete ? "; an interval other than Wald's never does" : "");
        return;
    }
}

/* Exact coverage of counts wobbles about the level, so only a miss rate half as large again is worth a warning. */
static void report_coverage(struct lpd_exact_job *job, struct lpd_size size, struct lpd_answer *answer) {
    double coverage = job->curve->law->coverage(job, size), level = job->target.level;
    answer->value[LPDIST_FIELD_COVERAGE] = coverage > 1 ? 1 : coverage;
    if (1 - coverage > 1.5 * (1 - level))
        lpd_warn(answer, LPDIST_WARN_LOW_COVERAGE,
                 "the interval covers the truth with probability %.3g, well below its level of %g", coverage, level);
}

static lpdist_status answer_question(struct lpd_exact_job *job, const struct lpd_plan *plan,
                                     struct lpd_answer *answer) {
    double *value = answer->value;
    if (plan->unknown == LPD_FIND_N) {
        lpdist_status status = find_n(job, &plan->sizes, answer);
        if (status != LPDIST_OK) return status;
    }
    struct lpd_size size = size_of(&plan->sizes, (int64_t)value[LPDIST_FIELD_N]);
    if (plan->unknown == LPD_FIND_LENGTH)
        value[LPDIST_FIELD_LENGTH] = job->target.length =
            by_mean(job) ? job->curve->law->mean(job, size, size) : find_length(job, size);
    value[LPDIST_FIELD_PROBABILITY] = probability_of(job, size, job->target.length);
    if (!isfinite(job->target.length) || isnan(value[LPDIST_FIELD_PROBABILITY]))
        return lpd_fail(&answer->message, LPDIST_ERR_UNREACHABLE,
                        "at n = %.0f %s; use a larger n, or another criterion", value[LPDIST_FIELD_N],
                        isinf(job->target.length) ? "that length is infinite" : "no interval covers the truth");

    value[LPDIST_FIELD_CURVE_LOW] = (double)job->curve->min_n;
    value[LPDIST_FIELD_CURVE_HIGH] = (double)largest_n(job->curve);
    report_coverage(job, size, answer);
    warn_of_zero_lengths(job, &plan->sizes, answer);
    if (plan->unknown != LPD_FIND_N && job->curve->law->discrete && !by_mean(job))
        warn_of_next_sizes(job, &plan->sizes, size, answer);
    return LPDIST_OK;
}

/* A pilot's SD has moments only below its degrees of freedom; simulation would report a finite mean all the same. */
static lpdist_status check_target(const struct lpd_exact_job *job, struct lpd_message *message) {
    const struct lpd_exact_squares *squares = &job->curve->squares;
    double q = job->target.probability;
    if (by_mean(job) && job->curve->law == &lpd_squares_law && squares->sd.df <= 2 * squares->power)
        return lpd_fail(message, LPDIST_ERR_UNREACHABLE,
                        "the prior on the SD is so wide that the mean length is infinite at every n; narrow it, or use "
                        "the length criterion");
    if (q < LEAST_PROBABILITY || q > 1 - LEAST_PROBABILITY)
        return lpd_fail(message, LPDIST_ERR_LIMIT, "the exact method needs a probability from 1e-7 to 1 - 1e-7");
    return LPDIST_OK;
}

static lpdist_status step(const struct lpd_plan *plan, const struct lpd_ledger *ledger, struct lpd_answer *answer,
                          struct lpd_request *request) {
    struct lpd_exact_job job = {.curve = &plan->exact, .target = plan->target};
    struct lpd_answer blank = *answer;
    lpdist_status status = check_target(&job, &answer->message);
    if (status == LPDIST_OK) status = answer_question(&job, plan, answer);
    if (status == LPDIST_OK && job.status == LPDIST_OK) return LPDIST_OK;

    blank.message = answer->message;
    *answer = blank;
    if (job.status == LPDIST_OK) return status;
    if (job.status == LPDIST_ERR_NOMEM) return lpd_out_of_memory(&answer->message);
    return lpd_fail(&answer->message, job.status, "%s, or use the verified method",
                    job.status == LPDIST_ERR_LIMIT
                        ? "the study is so large that an exact answer would take too long; allow a longer interval"
                        : "the exact method loses its accuracy at such extreme values; check them");
}

static double curve(const struct lpd_plan *plan, const struct lpd_answer *answer, int64_t n) {
    struct lpd_exact_job job = {.curve = &plan->exact, .target = plan->target};
    if (n < plan->exact.min_n) return 0;
    if (n > largest_n(&plan->exact)) n = largest_n(&plan->exact);
    return probability_of(&job, size_of(&plan->sizes, n), answer->value[LPDIST_FIELD_LENGTH]);
}

const struct lpd_method lpd_exact_method = {step, curve};
