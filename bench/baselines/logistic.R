# A cohort with a binary exposure, by glm.
n <- 1500

repetition <- function(n) {
  x <- rbinom(n, 1, 0.25)
  fit <- glm(y ~ x, binomial, list(x = x, y = rbinom(n, 1, plogis(qlogis(0.07) + log(2) * x))))
  2 * qnorm(0.975) * sqrt(vcov(fit)[2, 2])
}
