/* The generators whose units are not rows, or whose truths need more than a moment; everyday/generators.c has the rest.
 */
#include "suite.h"

#include "models/clusters/clusters.h"
#include "models/diagnosis/risk_model.h"
#include "numeric/moments.h"

enum { N = 20000 };

static void assert_mean(const double *x, int64_t count, double wanted) {
    assert_near(lpd_mean(x, count), wanted, ERRORS * sqrt(lpd_variance(x, count) / (double)count));
}

static lpdist_rep *sample_of(const char *model) {
    lpdist_rep *rep = repetition_of(model, 0.95);
    assert_ok(lpdist_rep_replay(rep, N, 0));
    return rep;
}

static void clusters_have_their_sizes_and_correlation(void **state) {
    static double size[N], size_square[N], first[N], pair[N];
    lpdist_rep *rep = sample_of("cluster-proportion p=0.2 icc=0.25 cluster_size=8 cluster_cv=0.5");
    struct lpd_clusters clusters;
    assert_ok(lpd_read_clusters(rep, &clusters));
    assert_int_equal(clusters.count, N);
    int64_t pairs = 0;
    for (int64_t i = 0; i < N; i++) {
        const double *y = lpd_cluster_values(&clusters, i, 1);
        size[i] = (double)lpd_cluster_size(&clusters, i);
        size_square[i] = pow(size[i] - 8, 2);
        first[i] = y[0];
        if (size[i] > 1) pair[pairs++] = y[0] * y[1];
    }
    lpdist_rep_free(rep);
    assert_mean(size, N, 8);
    assert_mean(size_square, N, 16 + 1.0 / 6); /* rounding at random adds the sixth */
    assert_mean(first, N, 0.2);
    assert_mean(pair, pairs, 0.2 * 0.2 + 0.25 * 0.2 * 0.8);
}

static void members_share_their_clusters_effect(void **state) {
    static double square[N], pair[N];
    static const char *const models[] = {"cluster-mean sd=2 icc=0.25 cluster_size=3 mean=3",
                                         "cluster-difference sd=2 icc=0.25 cluster_size=3 difference=3"};
    const double mean_square[] = {9, 4.5}; /* half of the second's clusters have the difference */
    for (int model = 0; model < LPD_COUNT(models); model++) {
        lpdist_rep *rep = sample_of(models[model]);
        struct lpd_clusters clusters;
        assert_ok(lpd_read_clusters(rep, &clusters));
        assert_int_equal(clusters.count, N);
        for (int64_t i = 0; i < N; i++) {
            const double *y = lpd_cluster_values(&clusters, i, (int)lpdist_rep_columns(rep) - 1);
            square[i] = y[0] * y[0];
            pair[i] = y[1] * y[2];
        }
        lpdist_rep_free(rep);
        assert_mean(square, N, mean_square[model] + 4);
        assert_mean(pair, N, mean_square[model] + 0.25 * 4);
    }
}

/* The mean of y at one visit times y at a later one, or the same, is that of the two lines' values and the error. */
static void subjects_have_their_lines_and_drop_out(void **state) {
    static double term[N];
    lpdist_rep *rep = sample_of("longitudinal visits=3 spacing=0.5 intercept_sd=2 slope_sd=3 error_sd=1.5 "
                                "correlation=-0.5 attrition=0.2 difference=4");
    struct lpd_clusters subjects;
    assert_ok(lpd_read_clusters(rep, &subjects));
    for (int late = 0; late < 3; late++) {
        for (int64_t i = 0; i < N; i++) term[i] = lpd_cluster_size(&subjects, i) > late;
        assert_mean(term, N, pow(0.8, late));
        for (int early = 0; early <= late; early++) {
            int64_t count = 0;
            for (int64_t i = 0; i < N; i++) {
                if (lpd_cluster_size(&subjects, i) <= late) continue;
                const double *y = lpd_cluster_values(&subjects, i, 3);
                assert_near(lpd_cluster_values(&subjects, i, 2)[late], 0.5 * late, 0);
                term[count++] = y[early] * y[late];
            }
            double slope_square = 9 + 16.0 / 2; /* half of the subjects have the difference too */
            double lines = 4 - 3 * 0.5 * (early + late) + slope_square * 0.25 * early * late;
            assert_mean(term, count, lines + (early == late ? 2.25 : 0));
        }
    }
    lpdist_rep_free(rep);
}

/* The values are from R's integrate, with C as a double integral over a case and a non-case. */
static void the_two_descriptions_of_a_risk_model_agree(void **state) {
    static const struct lpd_risk_model models[] = {
        {-1.5, 1.2, 0.234545267510, 0.777209219360},
        {2, 0.3, 0.877221334012, 0.583594406401},
        {-6, 4, 0.085605465266, 0.966109625003},
    };
    for (const struct lpd_risk_model *wanted = models; wanted < models + LPD_COUNT(models); wanted++) {
        struct lpd_risk_model got = lpd_risk_model_of_predictor(wanted->mean, wanted->sd);
        assert_near(got.prevalence, wanted->prevalence, 1e-8);
        assert_near(got.c, wanted->c, 1e-8);
        got = lpd_risk_model_of_performance(wanted->prevalence, wanted->c);
        assert_near(got.mean, wanted->mean, 1e-5);
        assert_near(got.sd, wanted->sd, 1e-5);
    }
    /* The corners of the ranges that the model allows. */
    for (int corner = 0; corner < 6; corner++) {
        double prevalence = (double[]){0.001, 0.5, 0.999}[corner / 2];
        double c = corner % 2 ? 0.98 : 0.501;
        struct lpd_risk_model found = lpd_risk_model_of_performance(prevalence, c);
        found = lpd_risk_model_of_predictor(found.mean, found.sd);
        assert_near(found.prevalence, prevalence, 1e-8);
        assert_near(found.c, c, 1e-8);
    }
}

/* Under design priors, each repetition has a truth of its own to cover. */
static void a_validation_covers_its_truths(void **state) {
    enum { M = 600 };
    static const char *const models[] = {"validation prevalence=beta(8,20) c=uniform(0.6,0.9)",
                                         "validation lp_mean=1 lp_sd=uniform(0.5,2) prediction=risk"};
    for (int i = 0; i < LPD_COUNT(models); i++) {
        lpdist_rep *rep = repetition_of(models[i], 0.8);
        double covered[3] = {0};
        for (int number = 0; number < M; number++) {
            assert_ok(lpdist_rep_replay(rep, 600, number));
            for (int32_t j = 0; j < 3; j++) {
                double lower, upper, truth;
                assert_non_null(lpdist_rep_named_interval(rep, j, NULL, &lower, &upper, &truth));
                covered[j] += (lower <= truth && truth <= upper) / (double)M;
            }
        }
        lpdist_rep_free(rep);
        double tolerance = ERRORS * sqrt(0.8 * 0.2 / M);
        assert_near(covered[0], 0.8, tolerance);
        assert_near(covered[1], 0.8, tolerance);
        assert_true(covered[2] > 0.8 - tolerance); /* it takes the expected count as fixed, which is cautious */
    }
}

/* Two uniform priors, cut to the triangle in which they fit together, have the mean 1/3. */
static void priors_on_discordant_pairs_are_cut_together(void **state) {
    enum { M = 4000 };
    static double share[M];
    lpdist_rep *rep = repetition_of("paired-proportions p10=uniform(0,1) p01=uniform(0,1)", 0.95);
    for (int number = 0; number < M; number++) {
        assert_ok(lpdist_rep_replay(rep, 10, number));
        share[number] = lpd_sum_products(lpdist_rep_column(rep, 0), lpdist_rep_column(rep, 1), 10, 0, 1) / -10;
    }
    lpdist_rep_free(rep);
    assert_mean(share, M, 1.0 / 3);
}

static void a_quantile_has_its_share_below_it(void **state) {
    static const char *const models[] = {
        "quantile quantile=0.1 mean=5 sd=2",
        "quantile quantile=0.1 mean=5 sd=2 distribution=gamma skewness=1.5",
        "quantile quantile=0.1 mean=5 sd=2 distribution=lognormal skewness=4",
        "quantile quantile=0.1 mean=5 sd=2 distribution=t df=3",
        "weibull-quantile quantile=0.1 shape=0.7 median=30",
        "weibull-quantile quantile=0.1 shape=3 characteristic_life=30 follow_up=20",
    };
    static double below[N];
    for (int i = 0; i < LPD_COUNT(models); i++) {
        lpdist_rep *rep = sample_of(models[i]);
        for (int64_t row = 0; row < N; row++) below[row] = lpdist_rep_column(rep, 0)[row] < lpdist_rep_truth(rep);
        lpdist_rep_free(rep);
        assert_mean(below, N, 0.1);
    }
}

int run_generator_tests(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(clusters_have_their_sizes_and_correlation),
        cmocka_unit_test(members_share_their_clusters_effect),
        cmocka_unit_test(subjects_have_their_lines_and_drop_out),
        cmocka_unit_test(the_two_descriptions_of_a_risk_model_agree),
        cmocka_unit_test(a_validation_covers_its_truths),
        cmocka_unit_test(priors_on_discordant_pairs_are_cut_together),
        cmocka_unit_test(a_quantile_has_its_share_below_it),
    };
    return cmocka_run_group_tests_name("generators", tests, NULL, NULL);
}
