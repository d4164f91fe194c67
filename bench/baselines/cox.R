# A two-arm trial with exponential times and even accrual, by coxph.
library(survival)

n <- 390

repetition <- function(n) {
  arm <- as.numeric(seq_len(n) > n / 2)
  failure <- rexp(n, log(2) / 12 * 0.7^arm)
  censoring <- runif(n, 12, 36)
  trial <- list(time = pmin(failure, censoring), event = failure <= censoring, arm = arm)
  fit <- coxph(Surv(time, event) ~ arm, trial)
  2 * qnorm(0.975) * sqrt(vcov(fit)[1])
}
