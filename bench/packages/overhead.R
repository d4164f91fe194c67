# The R package's own cost for each repetition: the processor time of lp_plan(), less that of a bare loop which calls
# the same two functions as often and at the same size.
# usage: Rscript bench/packages/overhead.R     with the package installed

target <- 50 # microseconds
n <- 20
repetitions <- 20000
rounds <- 3

generate <- function(n) rnorm(n)
limits <- function(data, level) data[1] + c(-1, 1) * abs(data[2])

cases <- list(
  "a length" = list(analyse = function(data, level) abs(data[1])),
  "two limits" = list(analyse = limits),
  "named limits and a truth" = list(truth = 0, analyse = function(data, level) {
    c(estimate = data[1], lower = data[1] - abs(data[2]), upper = data[1] + abs(data[2]))
  }),
  "a list of two intervals" = list(analyse = function(data, level) {
    list(first = limits(data, level), second = limits(-data, level))
  }),
  "screened, with a proxy" = list(analyse = limits, proxy = limits),
  "screened, by summaries" = list(analyse = limits, method = "screened")
)

seconds <- function(expression) {
  sum(system.time(expression)[c("user.self", "sys.self")])
}

microseconds <- function(case) {
  arguments <- c(case, list(generate = generate, n = n, length = 1, repetitions = repetitions))
  planned <- seconds(result <- suppressWarnings(do.call(lpdist::lp_plan, arguments)))
  # A screened sample is made once to be looked at, and again if it is to be analysed.
  looks <- if (result$method == "screened") result$repetitions else 0
  look <- if (is.null(case$proxy)) function(data, level) data[1] else case$proxy
  bare <- seconds({
    for (i in seq_len(looks)) look(generate(n), 0.95)
    for (i in seq_len(result$analyses)) case$analyse(generate(n), 0.95)
  })
  1e6 * c(bare = bare, own = planned - bare) / result$repetitions
}

cat(sprintf("%-26s %14s %14s\n", "microseconds a repetition", "the functions", "the package"))
is_met <- vapply(names(cases), function(name) {
  times <- apply(replicate(rounds, microseconds(cases[[name]])), 1, median)
  verdict <- if (times[["own"]] < target) "" else sprintf("  MISSED: the target is %d", target)
  cat(sprintf("%-26s %14.1f %14.1f%s\n", name, times[["bare"]], times[["own"]], verdict))
  times[["own"]] < target
}, NA)
quit(status = !all(is_met))
