normal_sample <- function(n, sd = 1) rnorm(n, 0, sd)

t_interval <- function(data, level) {
  n <- length(data)
  centre <- sum(data) / n
  margin <- qt((1 + level) / 2, n - 1) * sqrt(sum((data - centre)^2) / (n - 1) / n)
  centre + c(0, -margin, margin)
}

# The probability that the t interval is at most so long: (n - 1) s^2 / sd^2 is chi-squared.
t_probability <- function(n, length, sd = 1, level = 0.95) {
  pchisq((n - 1) * n * (length / (2 * sd * qt((1 + level) / 2, n - 1)))^2, n - 1)
}

t_size <- function(length, probability, ...) {
  sizes <- 5:5000
  sizes[t_probability(sizes, length, ...) >= probability][1]
}

plan_t <- function(..., generate = normal_sample, analyse = t_interval, length = 0.5, probability = 0.8,
                   repetitions = 2000) {
  quietly(lp_plan(
    generate = generate, analyse = analyse, length = length, probability = probability, repetitions = repetitions, ...
  ))
}

# The library rightly calls such short runs imprecise.
quietly <- function(expression) {
  withCallingHandlers(expression, lpdist_warning = function(warning) {
    if (warning$code == "imprecise") invokeRestart("muffleWarning")
  })
}

# A simulated n is right if the true probability there is within four standard errors of the target, or one step.
expect_right_size <- function(result, length, probability = 0.8, ...) {
  slack <- 4 * result$probability_se
  testthat::expect_gte(t_probability(result$n, length, ...), probability - slack)
  testthat::expect_lte(t_probability(result$n - 1, length, ...), probability + slack)
}

# The fields, without the functions and handles, and without what was given, which has the label of a checkpoint.
fields <- function(result) {
  unclass(result)[setdiff(names(result), "given")]
}

# The lines that the lpdist tool prints. LPDIST is its path.
tool <- function(...) {
  if (!nzchar(Sys.getenv("LPDIST_NO_SKIP"))) testthat::skip_if(!nzchar(Sys.getenv("LPDIST")), "LPDIST is not set")
  system2(Sys.getenv("LPDIST"), shQuote(c(...)), stdout = TRUE, stderr = FALSE)
}

# What Ctrl-C does.
interrupt_self <- function() {
  tools::pskill(Sys.getpid(), tools::SIGINT)
}
