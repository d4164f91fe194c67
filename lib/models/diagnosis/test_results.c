#include "models/diagnosis/test_results.h"

#include "models/shared/columns.h"
#include "numeric/moments.h"

enum { DISEASE, TEST, COLUMNS };

lpdist_status lpd_make_test_results(lpdist_rep *rep, const double *p) {
    int64_t n = lpdist_rep_n(rep);
    double *disease = lpdist_rep_alloc_sample(rep, n, COLUMNS);
    if (!disease) return LPDIST_ERR_NOMEM;
    double *test = disease + TEST * n;
    const double positive[2] = {1 - p[LPD_SPECIFICITY], p[LPD_SENSITIVITY]};
    lpd_fill_binary(lpdist_rep_rng(rep), disease, n, p[LPD_PREVALENCE]);
    lpdist_rng_fill_uniform(lpdist_rep_rng(rep), test, n);
    for (int64_t i = 0; i < n; i++) test[i] = test[i] < positive[(int)disease[i]];
    return LPDIST_OK;
}

lpdist_status lpd_count_test_results(lpdist_rep *rep, struct lpd_test_table *table) {
    lpdist_status status = lpd_check_values(rep, DISEASE, LPD_BINARY_VALUES);
    if (status == LPDIST_OK) status = lpd_check_values(rep, TEST, LPD_BINARY_VALUES);
    if (status != LPDIST_OK) return status;
    const double *disease = lpdist_rep_column(rep, DISEASE);
    const double *test = lpdist_rep_column(rep, TEST);
    int64_t n = lpdist_rep_rows(rep);

    double diseased = lpd_sum(disease, n);
    double true_positives = lpd_sum_products(disease, test, n, 0, 0);
    double false_positives = lpd_sum(test, n) - true_positives;
    *table = (struct lpd_test_table){
        {{n - diseased - false_positives, false_positives}, {diseased - true_positives, true_positives}}};
    return LPDIST_OK;
}
