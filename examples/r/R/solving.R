# Answers for scenarios, one by one or as the candidates of a choice. Each is a list of the scenario, the handle of its
# result, and the package's own warnings.

designs_for <- function(scenarios, session) {
  on_progress <- guarded(session, function(done, expected) goes_on(session, done, expected))
  lapply(scenarios, function(scenario) {
    design <- design_of(scenario)
    .Call(c_design_set_progress, design, on_progress)
    design
  })
}

answer <- function(scenario, result, faults) {
  list(scenario = scenario, result = result, warnings = fault_warnings(faults))
}

run_search <- function(search, design, study, faults, session) {
  if (is_all_models(study)) return(.Call(c_search_run, search))
  session$deadline <- seconds_now() + number_setting(design, "max-seconds")
  ask_and_tell(search, study, .Call(c_design_get, design, "seed"), faults, session)
}

solve_one <- function(scenario, design, session, path) {
  search <- .Call(c_search_new, design)
  on.exit(.Call(c_release, search))
  faults <- new_faults(design)
  if (!attr(search, "is_refused")) {
    follow(
      session, run_search(search, design, scenario$study, faults, session), path,
      save = function() .Call(c_search_save, search),
      load = function(bytes) .Call(c_search_load, search, bytes)
    )
  }
  answer(scenario, .Call(c_search_result, search), faults)
}

solve_each <- function(scenarios, session, path) {
  designs <- designs_for(scenarios, session)
  count <- length(scenarios)
  paths <- if (count > 1 && !is.null(path)) paste0(path, ".", seq_len(count)) else path
  answers <- list()
  for (i in seq_len(count)) {
    answers[[i]] <- solve_one(scenarios[[i]], designs[[i]], session, paths[i])
    if (i < count && notice_interrupt(session)) {
      left_out <- sprintf("the run was interrupted, so %d of the %d scenarios are left out", count - i, count)
      answers[[i]]$warnings <- c(answers[[i]]$warnings, incomplete = left_out)
      break
    }
  }
  answers
}

# --- The choice ---

# The library knows a model's parameters, but not the values that the user's functions get.
cost_formula <- function(text, values) {
  places <- gregexpr("(?<![\\w.])[A-Za-z][\\w.]*", text, perl = TRUE)
  words <- regmatches(text, places)[[1]]
  is_value <- words %in% names(values)
  words[is_value] <- sprintf("(%s)", vapply(values[words[is_value]], listed, ""))
  regmatches(text, places) <- list(words)
  text
}

# A function of the units in the two groups.
cost_function <- function(cost, values) {
  sizes <- alist(n = .n1 + .n2, n1 = .n1, n2 = .n2)
  arguments <- sizes[names(sizes) %in% arguments_of(cost)]
  if (length(arguments) == 0) arguments <- unname(sizes["n"])
  at <- bound(cost, list(.n1 = NULL, .n2 = NULL), arguments, values, arguments_of(cost))
  function(n1, n2) {
    amount <- at(n1, n2)
    if (!is.numeric(amount) || length(amount) != 1) fail("the cost must be one number")
    amount
  }
}

ask_for_choice <- function(choice, scenarios, faults, session) {
  before <- 0
  repeat {
    turn <- .Call(c_choice_next, choice)
    if (is.null(turn)) return()
    study <- scenarios[[turn$candidate]]$study
    has_ended <- ask_and_tell(turn$search, study, turn$seed, faults[[turn$candidate]], session, before)
    if (!has_ended || .Call(c_result_is_stopped, .Call(c_search_result, turn$search))) return()
    before <- before + .Call(c_search_progress, turn$search)[1]
  }
}

run_choice <- function(choice, design, scenarios, faults, session) {
  if (is_all_models(scenarios[[1]]$study)) return(.Call(c_choice_run, choice))
  session$deadline <- seconds_now() + number_setting(design, "max-seconds")
  ask_for_choice(choice, scenarios, faults, session)
}

choose_among <- function(scenarios, cost, budget, session, path) {
  designs <- designs_for(scenarios, session)
  faults <- lapply(designs, new_faults)
  choice <- .Call(c_choice_new, budget)
  on.exit(.Call(c_release, choice))
  # Where the cost function failed, its error says more than the library's about a cost of NA.
  withCallingHandlers(lpdist_error = function(error) if (!is.null(session$fault)) stop(session$fault), {
    for (i in seq_along(scenarios)) {
      values <- scenarios[[i]]$study$values
      own <- if (is.function(cost)) guarded(session, cost_function(cost, values)) else cost_formula(cost, values)
      .Call(c_choice_add, choice, designs[[i]], own)
    }
    follow(
      session, run_choice(choice, designs[[1]], scenarios, faults, session), path,
      save = function() .Call(c_choice_save, choice),
      load = function(bytes) .Call(c_choice_load, choice, bytes)
    )
  })
  lapply(seq_along(scenarios), function(i) answer(scenarios[[i]], .Call(c_choice_result, choice, i), faults[[i]]))
}
