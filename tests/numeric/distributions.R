# Makes distributions.txt: Rscript distributions.R > distributions.txt
# A row is a family, its two parameters, x, both tails at x, and the log density. R's quantiles only choose the x.

shapes <- c(0.01, 0.5, 1, 3, 9.5, 40, 199, 200, 2500, 9e5, 1e7, 1e9)
tails <- c(1e-100, 1e-9, 1e-4, 0.025, 0.45)

emit <- function(family, a, b, points, cdf, density) {
  x <- unique(signif(suppressWarnings(points), 9))
  lower <- cdf(x, lower.tail = TRUE)
  upper <- cdf(x, lower.tail = FALSE)
  keep <- is.finite(x) & (x == 0 | abs(x) > 1e-300) & pmin(lower, upper) > 1e-200
  rows <- sprintf("%s %.9g %.9g %.9g %.15g %.15g %.15g", family, a, b, x, lower, upper, density(x, log = TRUE))
  writeLines(rows[keep])
}

# `name` is R's, as in "gamma" for pgamma, dgamma and qgamma.
tabulate_family <- function(family, name, ..., p = tails) {
  with_parameters <- function(prefix) {
    f <- match.fun(paste0(prefix, name))
    parameters <- list(...)
    function(x, ...) do.call(f, c(list(x), parameters, list(...)))
  }
  quantile <- with_parameters("q")
  parameters <- c(..., 0)
  emit(family, parameters[1], parameters[2], c(quantile(p), quantile(p, lower.tail = FALSE)),
       with_parameters("p"), with_parameters("d"))
}

for (a in shapes) {
  tabulate_family("gamma", "gamma", a)
  tabulate_family("t", "t", a)
  tabulate_family("poisson", "pois", a)
  for (b in shapes[shapes >= a]) tabulate_family("beta", "beta", a, b, p = c(1e-40, 1e-4, 0.3))
}
for (n in c(2, 30, 1000, 1e7, 1e9)) {
  for (p in c(1e-6, 0.3, 0.98)) tabulate_family("binomial", "binom", n, p, p = c(1e-9, 0.025, 0.45))
}
