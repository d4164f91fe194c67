# One repetition of a scenario by itself: for the user to look at, and for a checkpoint's label.

trial_n <- 100

# A search at that one size says how it is split into groups, and at which level to analyse.
lone_repetition <- function(scenario, n, number) {
  kept <- scenario$settings[names(scenario$settings) %in% c("level", "measure", "ratio", "seed")]
  design <- with_settings(.Call(c_design_new, NULL, NULL), c(kept, list(n = n, length = 2))) # any length will do
  search <- .Call(c_search_new, design)
  on.exit(.Call(c_release, search))
  n1 <- .Call(c_search_ask, search, 1)$n1
  if (length(n1) == 0) fail("the two groups cannot have ", spelled(n), " units in all at their ratio")
  runner <- runner_for(scenario$study, .Call(c_design_get, design, "seed"), .Call(c_search_level, search))
  list(runner = runner, data = runner$sample(as.double(n), n1, number))
}

lp_replay <- function(result, n, repetition = 0, scenario = 1) {
  if (!inherits(result, "lp_result")) fail("result must be what lp_plan() returns")
  check_whole(n, "n", 1)
  check_whole(repetition, "repetition", 0)
  check_whole(scenario, "scenario", 1)
  answers <- attr(result, "answers")
  if (scenario > length(answers)) fail("scenario must be at most ", length(answers))
  scenario <- answers[[scenario]]$scenario

  if (is_all_models(scenario$study)) {
    handle <- .Call(c_rep_new, design_of(scenario))
    data <- sample_of(handle, n, repetition)
    return(list(data = data, truth = attr(data, "truth"), interval = labelled_outcome(.Call(c_rep_outcome, handle))))
  }
  restore <- random_state_restorer()
  on.exit(restore())
  lone <- lone_repetition(scenario, n, repetition)
  runner <- lone$runner
  # The data of a repetition that failed are what the user is after.
  returned <- tryCatch(runner$analyse(lone$data), error = function(error) {
    warn(paste("the analysis raised the error", text_of(error)), "failures")
    NA
  })
  list(data = lone$data, truth = runner$truth(lone$data), interval = labelled_outcome(outcome_of(returned, NULL)))
}

# --- The label ---
# The library cannot see the user's functions, so a label tells a checkpoint whether they are still the same.

source_of <- function(thing) {
  if (is_model(thing)) thing$name else deparse(thing) # the library sees the rest of a model
}

# One repetition shows what the source does not: a change in a global variable, or in a function that is called.
# It is rounded, so that another machine's last bits do not count.
behaviour_of <- function(scenario) {
  design <- design_of(scenario)
  n <- number_setting(design, "n")
  if (!is.finite(n)) n <- max(min(trial_n, number_setting(design, "max-n")), number_setting(design, "min-n"))
  rounded <- function(numbers, digits) paste(sprintf("%.*g", digits, numbers), collapse = " ")
  trial <- function() {
    lone <- lone_repetition(scenario, n, 0)
    outcome <- tryCatch(outcome_of(lone$runner$analyse(lone$data), NULL), error = function(error) NaN)
    c(rounded(round(.Call(c_summarise, lone$data), 12), 6), rounded(outcome, 3))
  }
  # The search will meet an error again, if it matters.
  trials <- tryCatch(suppressWarnings(suppressMessages(list(trial(), trial()))), error = function(error) NULL)
  # What has random numbers of its own would differ at each start.
  trials[[1]][trials[[1]] == trials[[2]]]
}

hash_of <- function(lines) {
  path <- tempfile()
  on.exit(unlink(path))
  writeBin(charToRaw(enc2utf8(paste(lines, collapse = "\n"))), path)
  unname(tools::md5sum(path))
}

# A label that the user gives vouches for the functions, but not for the values that they get.
labelled <- function(scenario, cost) {
  study <- scenario$study
  if (is_all_models(study) && !is.function(cost)) return(scenario)
  functions <- scenario$settings[["label"]] %||% c(
    unlist(lapply(c(study[c("generate", "analyse", "proxy", "truth")], list(cost)), source_of)),
    if (!is_all_models(study)) behaviour_of(scenario)
  )
  values <- study$values[order(as.character(names(study$values)), method = "radix")]
  scenario$settings$label <- hash_of(c(functions, deparse(values)))
  scenario
}
