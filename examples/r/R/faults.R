# Noticing when the user's functions are at fault.

# A search starts at the smallest sizes, where a sound analysis may well fail. From this size on it should not.
ample_n <- 100
# So many analyses show a fault, if this share of them have it.
enough_analyses <- 20
nearly_all <- 0.95

# What has gone wrong in one scenario.
new_faults <- function(design) {
  faults <- new.env()
  faults$ample_n <- min(ample_n, number_setting(design, "n"), number_setting(design, "max-n"))
  faults$failures <- faults$strays <- c(seen = 0, found = 0)
  faults$events <- list()
  faults
}

# Adds to a tally, and tells whether nearly all had the fault at any point.
is_nearly_always <- function(faults, tally, has_fault) {
  seen <- faults[[tally]][["seen"]] + seq_along(has_fault)
  found <- faults[[tally]][["found"]] + cumsum(has_fault)
  faults[[tally]] <- faults[[tally]] + c(length(has_fault), sum(has_fault))
  any(seen >= enough_analyses & found >= nearly_all * seen)
}

# Counts errors or warnings, and keeps that of the lowest repetition, whichever worker met it.
note_events <- function(faults, kind, texts, done) {
  at <- which(!is.na(texts))
  if (length(at) == 0) return()
  first <- at[which.min(done$number[at])]
  event <- list(count = 0, number = done$number[first], n = done$n[first], text = texts[first])
  before <- faults$events[[kind]] %||% event
  if (before$number < event$number) event <- before
  event$count <- before$count + length(at)
  faults$events[[kind]] <- event
}

note_faults <- function(faults, done, is_proxy) {
  note_events(faults, if (is_proxy) "proxy" else "analysis", done$error, done)
  if (is_proxy) return()
  note_events(faults, "warning", done$warning, done)

  is_ample <- done$n >= faults$ample_n
  if (is_nearly_always(faults, "failures", !is.na(done$error[is_ample]))) {
    first <- which(is_ample & !is.na(done$error))[1]
    fail(
      "the analysis fails on nearly every sample, even at n = ", spelled(done$n[first]), ", with ", done$error[first],
      ". If it needs a larger n, give min_n"
    )
  }
  # c(lower, estimate, upper) reads as an interval of half the length, and would give a quarter of the n.
  parts <- do.call(rbind, done$outcome[lengths(done$outcome) > 1])
  is_stray <- parts[, 1] < parts[, 2] | parts[, 1] > parts[, 3]
  if (is_nearly_always(faults, "strays", is_stray[!is.na(is_stray)])) {
    fail("the estimate lies outside its limits nearly every time: the order is c(estimate, lower, upper)")
  }
}

# Makes one sample twice, and the next once.
check_streams <- function(faults, runner, jobs) {
  if (!is.null(faults$repeats)) return()
  trials <- lapply(jobs$number[1] + c(0, 0, 1), function(number) {
    data <- tryCatch(
      suppressWarnings(suppressMessages(runner$sample(jobs$n[1], jobs$n1[1], number))),
      error = function(error) fail_in_generator(error, jobs$n[1], number)
    )
    list(.Call(c_summarise, data), globalenv()$.Random.seed)
  })
  if (identical(trials[[1]], trials[[3]])) {
    fail("the generator sets the seed, so all its samples would be alike: leave that out, and give seed to lp_plan()")
  }
  faults$repeats <- identical(trials[[1]], trials[[2]])
}

# Texts, named by their codes.
fault_warnings <- function(faults) {
  told <- function(kind, opening) {
    event <- faults$events[[kind]]
    if (is.null(event)) return(NULL)
    paste0(
      sprintf(opening, paste(spelled(event$count), if (event$count == 1) "sample" else "samples")),
      "; the first, at n = ", spelled(event$n), " in repetition ", spelled(event$number), ", was ", event$text
    )
  }
  c(
    failures = told("analysis", "the analysis raised an error on %s, which counts as no interval"),
    failures = told("proxy", "the proxy raised an error on %s, which costs time only"),
    `r-warnings` = told("warning", "your functions gave a warning on %s"),
    `likely-slip` = if (isFALSE(faults$repeats)) {
      paste(
        "the generator does not draw from R's random numbers alone, so this answer cannot be repeated, and parallel",
        "workers may have made the same samples"
      )
    }
  )
}
