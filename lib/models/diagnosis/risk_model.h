/* A well calibrated risk model whose linear predictor, the log odds that it gives a person, is normal. */
#ifndef LPD_RISK_MODEL_H
#define LPD_RISK_MODEL_H

/* The two descriptions, of which each fixes the other. */
struct lpd_risk_model {
    double mean, sd;      /* of the linear predictor */
    double prevalence, c; /* the mean risk, and the chance that a case has a higher risk than a non-case */
};

/* For an SD of at most 10. */
struct lpd_risk_model lpd_risk_model_of_predictor(double mean, double sd);
/* For a prevalence from 0.001 to 0.999, and 0.5 < c <= 0.98. */
struct lpd_risk_model lpd_risk_model_of_performance(double prevalence, double c);

#endif
