# Two groups with random intercepts and slopes, and dropout, by lmer without its checks of convergence.
n <- 100
control <- lme4::lmerControl(calc.derivs = FALSE, check.conv.singular = "ignore")

repetition <- function(n) {
  stays <- pmin(1 + rgeom(n, 0.1), 5)
  subject <- rep(seq_len(n), stays)
  time <- sequence(stays) - 1
  y <- rnorm(n, 0, 2)[subject] + rnorm(n)[subject] * time + rnorm(length(time))
  visits <- data.frame(subject, group = subject > n / 2, time, y)
  fit <- lme4::lmer(y ~ group * time + (time | subject), visits, control = control)
  2 * qt(0.975, n - 2) * sqrt(vcov(fit)[4, 4])
}
