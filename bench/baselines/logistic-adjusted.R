# A cohort with a binary exposure and a normal confounder, by glm.
n <- 1500

repetition <- function(n) {
  x <- rbinom(n, 1, 0.25)
  z <- rnorm(n, 0.3 * (x - 0.25) / sqrt(0.25 * 0.75), sqrt(1 - 0.3^2))
  risk <- plogis(qlogis(0.07) + log(2) * x + log(1.5) * z)
  fit <- glm(y ~ x + z, binomial, list(x = x, z = z, y = rbinom(n, 1, risk)))
  2 * qnorm(0.975) * sqrt(vcov(fit)[2, 2])
}
