# The paper's dyspepsia trial: a Bayesian bootstrap by rexp and %*%.
n <- 412
resamples <- 10000

# Net benefits of one arm, from a Clayton copula rotated by 180 degrees.
benefits <- function(n, theta, p, shape, rate) {
  tails <- (1 + matrix(rexp(2 * n), n) / rgamma(n, 1 / theta))^(-1 / theta)
  1000 * (1 - tails[, 1] <= p) - qgamma(tails[, 2], shape, rate, lower.tail = FALSE)
}

posterior_means <- function(x) {
  weights <- rexp(resamples * length(x))
  dim(weights) <- c(resamples, length(x))
  sums <- weights %*% cbind(x, 1)
  sums[, 1] / sums[, 2]
}

repetition <- function(n) {
  treated <- rbinom(1, n, 0.5)
  new <- posterior_means(benefits(treated, 0.6, 0.51, 0.7393, 0.0016))
  control <- posterior_means(benefits(n - treated, 1.8, 0.37, 0.7329, 0.0014))
  diff(quantile(new - control, c(0.05, 0.95), names = FALSE))
}
