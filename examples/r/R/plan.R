# The one function that does it all.

as_half <- function(name, given) {
  if (is.null(given) || is.function(given)) return(given)
  if (!is_model(given) && !is_text(given)) fail(name, " must be a function or a model, not ", class(given)[1])
  as_model(given)
}

halves_of <- function(model, generate, analyse) {
  if (is.function(model)) fail("the first argument names a model; give your own functions as generate and analyse")
  if (sum(!is.null(model), !is.null(generate), !is.null(analyse)) != 2 - (is.null(generate) && is.null(analyse))) {
    fail("give a model, or generate and analyse, or a model and one of those; lp_models() lists the models")
  }
  if (is.function(analyse) && is.null(level_argument(analyse))) {
    fail("analyse must take the data and the level of the interval, as in function(data, level)")
  }
  whole <- if (!is.null(model)) as_model(model)
  list(
    generate = as_half("generate", generate) %||% whole, analyse = as_half("analyse", analyse) %||% whole,
    is_one_model = is.null(generate) && is.null(analyse)
  )
}

check_budget <- function(budget) {
  if (!is.null(budget) && (!is.numeric(budget) || length(budget) != 1)) fail("budget must be one number")
}

# Text, a function, or NULL if there is no choice to make.
as_cost <- function(cost, budget) {
  if (is.null(cost)) return(if (!is.null(budget)) "n")
  if (inherits(cost, "formula") && length(cost) == 2) return(gsub("\\bceiling\\(", "ceil(", deparse1(cost[[2]])))
  if (!is.function(cost) && !is_text(cost)) fail("cost must be a formula, such as ~ 100 * n, or a function of n")
  cost
}

check_question <- function(question) {
  if (!is.null(question$truth) && is_all_models(question)) fail("a model knows its own truth: leave that out")
  if (!is.null(question$columns) && !is_model(question$generate)) {
    fail("columns picks from the table of a model, such as resample")
  }
}

check_run <- function(checkpoint, progress) {
  if (!is.null(checkpoint) && !(is_text(checkpoint) && nzchar(checkpoint))) fail("checkpoint must be a file's name")
  if (!is.function(progress) && !isTRUE(progress) && !isFALSE(progress)) {
    fail("progress must be TRUE, FALSE or a function of the repetitions done and expected")
  }
}

# The model comes after the dots, since R would take a value named m for it otherwise.
lp_plan <- function(..., model = NULL, generate = NULL, analyse = NULL, analysis = NULL, proxy = NULL, truth = NULL,
                    columns = NULL, cost = NULL, budget = NULL, checkpoint = NULL, progress = interactive(),
                    curve = NULL, quantiles = NULL, units = NULL, quantity = NULL) {
  values <- list(...)
  unnamed <- which((names(values) %||% character(length(values))) == "")
  if (is.null(model) && length(unnamed) > 0) {
    model <- values[[unnamed[1]]]
    values <- values[-unnamed[1]]
  }
  if (!is.null(analyse) && !is.null(analysis)) fail("analyse and analysis are the same: give one")
  check_budget(budget)
  cost <- as_cost(cost, budget)
  question <- c(
    halves_of(model, generate, analyse %||% analysis),
    list(proxy = as_half("proxy", proxy), truth = truth, cost = cost, columns = columns)
  )
  check_question(question)
  check_run(checkpoint, progress)
  options <- named_values(list(curve = curve, quantiles = quantiles, units = units, quantity = quantity))
  new_report(options) # a mistake in these should show before the run

  scenarios <- scenarios_of(question, named_values(values))
  if (is.null(budget)) scenarios <- do.call(c, lapply(scenarios, with_usual_probabilities, !is.null(cost)))
  restore <- random_state_restorer()
  on.exit(restore())
  if (!is.null(checkpoint)) scenarios <- lapply(scenarios, labelled, cost)
  session <- new_session(progress)
  answers <- suspendInterrupts(
    if (is.null(cost)) solve_each(scenarios, session, checkpoint)
    else choose_among(scenarios, cost, budget, session, checkpoint)
  )
  new_result(answers, options)
}
