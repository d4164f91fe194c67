# The three intervals of an external validation, by glm and pROC. The slope's length is the one that is compared.
n <- 600

repetition <- function(n) {
  lp <- rnorm(n, -1.5, 1.2)
  y <- rbinom(n, 1, plogis(lp))
  z <- qnorm(0.975)
  lengths <- c(
    slope = 2 * z * sqrt(vcov(glm(y ~ lp, binomial))[2, 2]),
    c = diff(pROC::ci.auc(y, lp, levels = 0:1, direction = "<")[-2]),
    oe = sum(y) / sum(plogis(lp)) * 2 * sinh(z * sqrt((1 - mean(y)) / sum(y)))
  )
  lengths[["slope"]]
}
