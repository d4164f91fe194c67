# The catalogue's models. The package knows none by name: it asks the library.

lp_models <- function() {
  about <- vapply(.Call(c_catalogue), function(name) .Call(c_model_about, .Call(c_model_new, name)), character(5))
  data.frame(t(about)[, c("name", "subject", "meaning", "units")], row.names = NULL)
}

lp_model <- function(name, ..., columns = NULL) {
  with_values(as_model(name), named_values(list(...)), columns)
}

is_model <- function(value) {
  inherits(value, "lp_model")
}

as_model <- function(model) {
  if (is_model(model)) return(model)
  if (!is_text(model)) fail("a model is one name from lp_models(), or what lp_model() returns")
  handle <- .Call(c_model_new, model)
  about <- as.list(.Call(c_model_about, handle))
  parameters <- list2DF(.Call(c_model_parameters, handle))
  structure(c(about, list(parameters = parameters, values = list())), class = "lp_model")
}

named_values <- function(values) {
  if (length(values) > 0 && !has_names(values)) fail("each value needs a name, as in sd = 2")
  twice <- anyDuplicated(names(values))
  if (twice) fail(names(values)[twice], " is given twice; for scenarios, give one vector")
  Filter(Negate(is.null), values)
}

with_values <- function(model, values, columns = NULL) {
  model$values[names(values)] <- values
  model$columns <- columns %||% model$columns
  model
}

# Of each name, whether it is a parameter of `half`, which may be a function or NULL instead of a model.
is_parameter <- function(names, half) {
  tolower(names) %in% if (is_model(half)) half$parameters$name
}

is_table <- function(names, half) {
  tolower(names) %in% if (is_model(half)) half$parameters$name[half$parameters$is_table]
}

set_parameter <- function(handle, model, name) {
  value <- model$values[[name]]
  if (is_table(name, model) && !is_text(value)) {
    columns <- if (is.list(model$columns) && has_names(model$columns)) model$columns[[name]] else unlist(model$columns)
    return(.Call(c_model_set_data, handle, name, table_of(value), chosen_columns(columns)))
  }
  text <- with_context(spelled(value), paste0(name, ": "))
  if (length(text) > 1) fail(name, " takes one value here; for scenarios, give the vector to lp_plan()")
  .Call(c_model_set, handle, name, text)
}

model_handle <- function(model) {
  if (!is.null(model$columns) && !any(is_table(names(model$values), model))) {
    fail("columns picks from a table, and no parameter was given one")
  }
  handle <- .Call(c_model_new, model$name)
  for (name in names(model$values)) set_parameter(handle, model, name)
  handle
}

# NULL, unless `half` is a model.
generator_of <- function(half) {
  if (is_model(half)) .Call(c_model_generator, model_handle(half))
}

analysis_of <- function(half) {
  if (is_model(half)) .Call(c_model_analysis, model_handle(half))
}

format.lp_model <- function(x, ...) {
  parameters <- x$parameters
  now <- vapply(parameters$name, function(name) {
    value <- x$values[[name]]
    if (is.null(value)) "" else paste(" =", note_of(value) %||% "a table")
  }, "")
  default <- ifelse(is.na(parameters$default), "", paste("; default", parameters$default))
  about <- paste0(parameters$name, now, ": ", parameters$meaning, " (", parameters$range, default, ")")
  c(
    strwrap(paste0(x$name, ": ", x$meaning, ". n counts ", x$units, "."), text_width()), "",
    strwrap(x$details, text_width()), "",
    strwrap(about, text_width(), indent = 2, exdent = 6)
  )
}

print.lp_model <- function(x, ...) {
  writeLines(format(x))
  invisible(x)
}

# --- One half of a model ---

sample_of <- function(repetition, n, number) {
  columns <- .Call(c_rep_sample, repetition, n, number)
  attr(columns, "row.names") <- .set_row_names(length(columns[[1]])) # nolint: object_name_linter.
  class(columns) <- "data.frame"
  columns
}

# A function of n and the repetition's number, which makes the model's data.
model_source <- function(model, seed) {
  design <- with_settings(.Call(c_design_new, generator_of(model), NULL), list(seed = seed))
  repetition <- .Call(c_rep_new, design)
  function(n, number) sample_of(repetition, n, number)
}

# A function of the data, which gives the model's interval.
model_analyst <- function(model, level) {
  design <- with_settings(.Call(c_design_new, NULL, analysis_of(model)), list(level = level))
  function(data) {
    .Call(c_design_draw_seed, design) # a bootstrap needs a stream of its own for each sample
    repetition <- .Call(c_rep_new, design)
    on.exit(.Call(c_release, repetition))
    if (!is.numeric(data) || !is.null(dimnames(data))) {
      data <- table_of(data)
      on.exit(.Call(c_release, data), add = TRUE)
    }
    .Call(c_rep_analyse, repetition, data, NULL)
  }
}

lp_sample <- function(model, n, seed = 1, repetition = 0) {
  check_whole(n, "n", 1)
  check_whole(repetition, "repetition", 0)
  model_source(as_model(model), seed)(n, repetition)
}

lp_apply <- function(model, data, level = 0.95, columns = NULL) {
  design <- with_settings(.Call(c_design_new, NULL, analysis_of(as_model(model))), list(level = level))
  table <- table_of(data)
  outcome <- .Call(c_rep_analyse, .Call(c_rep_new, design), table, chosen_columns(columns))
  remarks <- .Call(c_table_remarks, table)
  message("Read ", remarks[["summary"]])
  if (nzchar(remarks[["warning"]])) warn(remarks[["warning"]], "odd-data")
  labelled_outcome(outcome)
}
