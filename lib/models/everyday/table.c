#include "models/model.h"

extern const struct lpd_model lpd_mean_model, lpd_paired_difference_model, lpd_mean_difference_model, lpd_sd_model,
    lpd_variance_model, lpd_smd_model, lpd_correlation_model, lpd_bayes_mean_model, lpd_proportion_model,
    lpd_risk_difference_model, lpd_rate_model;

const struct lpd_model *const lpd_everyday_models[] = {
    &lpd_mean_model,
    &lpd_paired_difference_model,
    &lpd_mean_difference_model,
    &lpd_sd_model,
    &lpd_variance_model,
    &lpd_smd_model,
    &lpd_correlation_model,
    &lpd_bayes_mean_model,
    &lpd_proportion_model,
    &lpd_risk_difference_model,
    &lpd_rate_model,
    NULL,
};
