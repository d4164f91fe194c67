# The paper's agreement study: optim on sufficient statistics, and the delta method on the expected information.
n <- 173
replicates <- 2
margin <- log(1.2)

# The covariance of a subject's two means. b is the slope, and the logs of the three variances.
mean_covariance <- function(b) exp(b[2]) * tcrossprod(c(1, b[1])) + diag(exp(b[3:4]) / replicates)

standard_error <- function(b, bias, sd, n) {
  k <- replicates
  v <- exp(b[2:4])
  a <- mean_covariance(b)
  by_parameter <- cbind(v[1] * c(0, 1, 1, 2 * b[1]), v[1] * c(1, b[1], b[1], b[1]^2), c(v[2] / k, 0, 0, 0),
                        c(0, 0, 0, v[3] / k))
  inverse <- solve(a)
  information <- (crossprod(by_parameter, (inverse %x% inverse) %*% by_parameter) + diag(c(0, 0, k - 1, k - 1))) / 2
  z <- (c(-margin, margin) - bias) / sd
  gradient <- -diff(z * dnorm(z)) / (2 * sd^2) * c(2 * (b[1] - 1) * v[1], (b[1] - 1)^2 * v[1], v[2], v[3])
  from_bias <- (diff(dnorm(z)) / sd)^2 * (a[1] - 2 * a[2] + a[4])
  sqrt((from_bias + sum(gradient * solve(information, gradient))) / n)
}

repetition <- function(n) {
  k <- replicates
  subject <- rnorm(n, 4.82, 0.22)
  reference <- matrix(rnorm(n * k, subject, 0.06), n)
  new <- matrix(rnorm(n * k, -0.01 + 1.01 * subject, 0.09), n)

  means <- cbind(rowMeans(reference), rowMeans(new))
  s <- cov(means) * (n - 1) / n
  within <- c(sum((reference - means[, 1])^2), sum((new - means[, 2])^2)) / (n * (k - 1))
  deviance <- function(b) {
    a <- mean_covariance(b)
    determinant <- a[1] * a[4] - a[2]^2
    log(determinant) + (a[4] * s[1] - 2 * a[2] * s[2] + a[1] * s[4]) / determinant +
      (k - 1) * sum(b[3:4] + within * exp(-b[3:4]))
  }
  signal <- s[1] - within[1] / k
  b <- optim(c(s[2] / signal, log(c(signal, within))), deviance, method = "BFGS")$par

  bias <- mean(means[, 2] - means[, 1])
  sd <- sqrt((b[1] - 1)^2 * exp(b[2]) + sum(exp(b[3:4])))
  theta <- diff(pnorm(c(-margin, margin), bias, sd))
  half <- qnorm(0.975) * standard_error(b, bias, sd, n) / (theta * (1 - theta))
  diff(plogis(qlogis(theta) + c(-half, half)))
}
