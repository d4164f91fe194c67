# The paper's snubber study: times from a tabulated inverse of a monotone spline, then survfit.
library(survival)

n <- 420
cycles <- c(0, 150, 300, 450, 600, 750, 900, 1050, 1200, 1500)
surviving <- c(1, 0.965, 0.93, 0.88, 0.79, 0.68, 0.57, 0.47, 0.38, 0.25)
failure_time <- approxfun(splinefun(cycles, surviving, method = "monoH.FC")(0:1500), 0:1500, yleft = Inf)

repetition <- function(n) {
  failure <- round(failure_time(runif(n)))
  censoring <- round(pmin(0.8 * failure_time(runif(n)), 1500))
  units <- list(time = pmin(failure, censoring), event = failure <= censoring)
  curve <- survfit(Surv(time, event) ~ 1, units, conf.type = "log-log")
  limits <- quantile(curve, 0.25)
  unname(limits$upper - limits$lower)
}
