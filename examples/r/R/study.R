# A study is a list of the halves `generate`, `analyse` and `proxy`, each a model or a function; the `truth`; and the
# `values` for the functions that name them. It holds no handle, so it can be sent to another process.

# The arguments of the functions that bound() puts together.
utils::globalVariables(c(".level", ".n", ".n1", ".n2"))

is_all_models <- function(study) {
  !any(vapply(study[c("generate", "analyse", "proxy")], is.function, NA))
}

arguments_of <- function(fun) {
  if (is.function(fun)) names(formals(args(fun)))
}

# The level goes by name if it can. It never goes to an argument with a default, which may well be something else.
level_argument <- function(analyse) {
  arguments <- formals(args(analyse))
  if ("level" %in% names(arguments)[-1]) return(alist(level = .level))
  is_free <- length(arguments) > 1 && identical(as.character(arguments[[2]]), "")
  if (is_free || identical(names(arguments), "...")) alist(.level)
}

# The names that a half takes, besides those that it gets by place.
names_taken <- function(half, is_analysis) {
  is_level_by_place <- is_analysis && is.function(half) && identical(level_argument(half), alist(.level))
  utils::tail(arguments_of(half), -1 - is_level_by_place)
}

# A function of the `inputs` that calls `fun` with the `arguments`, and with those of the values that it `takes`.
bound <- function(fun, inputs, arguments, values, takes) {
  named <- setdiff(intersect(takes, names(values)), names(arguments))
  call <- as.call(c(quote(.fun), arguments, lapply(stats::setNames(nm = named), as.name)))
  as.function(c(inputs, call), list2env(c(list(.fun = fun), values[named]), parent = baseenv()))
}

# A function of n, the units in the first group, and the repetition's number.
generator_for <- function(study, seed) {
  generate <- study$generate
  if (is_model(generate)) {
    source <- model_source(generate, seed)
    return(function(n, n1, number) source(n, number))
  }
  groups <- alist(n1 = .n1, n2 = .n - .n1)
  takes <- names_taken(generate, FALSE)
  arguments <- c(alist(.n), groups[names(groups) %in% takes])
  bound(generate, list(.n = NULL, .n1 = NULL, .number = NULL), arguments, study$values, takes)
}

# A function of the data.
analyst_for <- function(half, study, level) {
  if (is_model(half)) return(model_analyst(half, level))
  if (is.null(half)) return(NULL)
  arguments <- c(alist(.data), level_argument(half))
  bound(half, list(.data = NULL, .level = level), arguments, study$values, names_taken(half, TRUE))
}

# What runs a study's repetitions in this process. `seed` is text.
runner_for <- function(study, seed, level) {
  generate <- generator_for(study, seed)
  truth <- study$truth
  if (is.function(truth)) truth <- bound(truth, list(), list(), study$values, arguments_of(truth))()
  list(
    sample = function(n, n1, number) {
      .Call(c_begin_stream, seed, number)
      generate(n, n1, number)
    },
    truth = function(data) truth %||% attr(data, "truth", exact = TRUE),
    analyse = analyst_for(study$analyse, study, level),
    proxy = analyst_for(study$proxy, study, level),
    level = level,
    takes_matrix = study$takes_matrix || is_model(study$analyse)
  )
}

text_of <- function(condition) {
  call <- conditionCall(condition)
  place <- if (is.call(call) && is.name(call[[1]]) && call[[1]] != ".fun") paste0(" (in ", call[[1]], ")")
  paste0("\"", trimws(conditionMessage(condition)), "\"", place)
}

fail_in_generator <- function(error, n, number) {
  fail(
    "the generator failed at n = ", spelled(n), ", in repetition ", spelled(number), ", with ", text_of(error),
    ". If it needs a larger n, give min_n"
  )
}

# All the rows of confint() would have to meet a condition that names none, and the intercept's is seldom meant.
checked_outcome <- function(returned, runner) {
  outcome <- outcome_of(returned, runner$level)
  if (length(outcome) > 3 && is.matrix(returned) && !runner$takes_matrix) {
    fail(
      "the analysis returned ", nrow(outcome), " intervals: pick one, or name those that count, as in length = c(",
      deparse(as.name(rownames(outcome)[2]), backtick = TRUE), " = 0.5)"
    )
  }
  outcome
}

# The text of an error that counts as no interval. Any other ends the run: neither data that do not fit a model nor an
# answer in the wrong form is the sample's fault.
excused <- function(error, stage, n, number) {
  if (stage == "generate") fail_in_generator(error, n, number)
  if (stage == "read" || inherits(error, "lpdist_error")) stop(error)
  text_of(error)
}

# Runs the jobs from the first, for about so many seconds. For each that was run, it gives the outcome, the truth, and
# the text of its error and of its first warning. Handlers are costly to set up, so one set serves until an error.
run_jobs <- function(runner, jobs, seconds) {
  count <- length(jobs$number)
  outcomes <- rep(list(NA_real_), count)
  truths <- vector("list", count)
  errors <- warnings <- rep(NA_character_, count)
  analyse <- if (jobs$is_proxy) runner$proxy else runner$analyse
  started <- seconds_now()
  i <- 0
  stage <- "generate"

  run_next <- function() {
    i <<- i + 1
    stage <<- "generate"
    data <- runner$sample(jobs$n[i], jobs$n1[i], jobs$number[i])
    stage <<- "read"
    if (is.null(analyse)) return(outcomes[[i]] <<- .Call(c_summarise, data))
    stage <<- "analyse"
    returned <- analyse(data)
    stage <<- "read"
    if (jobs$is_proxy) return(outcomes[[i]] <<- outcome_of(returned, NULL))
    outcomes[[i]] <<- checked_outcome(returned, runner)
    truths[i] <<- list(truth_for(outcomes[[i]], runner$truth(data)))
  }
  goes_on <- function() i == 0 || (i < count && seconds_now() - started < seconds)
  on_warning <- function(warning) {
    if (is.na(warnings[i])) warnings[i] <<- text_of(warning)
    tryInvokeRestart("muffleWarning")
  }
  on_error <- function(error) {
    errors[i] <<- excused(error, stage, jobs$n[i], jobs$number[i])
  }
  while (goes_on()) {
    tryCatch(
      withCallingHandlers(suppressMessages(while (goes_on()) run_next()), warning = on_warning),
      error = on_error
    )
  }
  done <- c(jobs[c("number", "n")], list(outcome = outcomes, truth = truths, error = errors, warning = warnings))
  list(done = lapply(done, `[`, seq_len(i)), seconds = seconds_now() - started)
}

# What a future's worker does.
run_elsewhere <- function(study, seed, level, jobs, seconds) {
  run_jobs(runner_for(study, seed, level), jobs, seconds)
}
