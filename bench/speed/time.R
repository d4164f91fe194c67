# Times a baseline for the speed benchmark: Rscript time.R BASELINE.R
# Prints n, the processor seconds of a repetition in the best of five rounds, and the median length.
baseline <- new.env()
source(commandArgs(trailingOnly = TRUE), local = baseline)
processor_seconds <- function() sum(proc.time()[c("user.self", "sys.self")])

timed_round <- function(count) {
  start <- processor_seconds()
  lengths <- replicate(count, baseline$repetition(baseline$n))
  list(seconds = processor_seconds() - start, lengths = lengths)
}

set.seed(1)
invisible(timed_round(3)) # R compiles a function on its second call
count <- 2
while (timed_round(count)$seconds < 0.15) count <- 2 * count
rounds <- replicate(5, timed_round(count))
cat(baseline$n, min(unlist(rounds["seconds", ])) / count, median(unlist(rounds["lengths", ]), na.rm = TRUE), "\n")
