# A cluster trial with a gaussian outcome, by geeglm with an exchangeable working correlation.
library(geepack)

n <- 76

repetition <- function(n) {
  cluster <- rep(seq_len(n), each = 20)
  arm <- as.numeric(cluster > n / 2)
  y <- 0.3 * arm + rnorm(n, 0, sqrt(0.05))[cluster] + rnorm(20 * n, 0, sqrt(0.95))
  fit <- geeglm(y ~ arm, data = list(y = y, arm = arm, cluster = cluster), id = cluster, corstr = "exchangeable")
  2 * qnorm(0.975) * sqrt(vcov(fit)[2, 2])
}
