# From the arguments of lp_plan() to scenarios. A scenario is a list of a study, its settings, and its notes: the values
# for the report, as text, in the order given.

most_scenarios <- 10000
other_names <- c(margin_of_error = "half_width", attrition = "dropout")
# What other packages call a setting. They get a hint and no more, since their meanings vary.
names_elsewhere <- c(
  width = "length", conf.width = "length", moe = "margin_of_error", power = "probability", assurance = "probability",
  conf.level = "level", alpha = "level, which is 1 - alpha", sig.level = "level, which is 1 - sig.level"
)
condition_names <- c("length", "half_width", "lower_above", "upper_below", "excludes")
unreported <- c("threads", "label")

setting_names <- function() {
  chartr("-", "_", .Call(c_settings))
}

# --- Designs ---

# A condition may name its intervals.
setting_text <- function(name, value) {
  if (!name %in% condition_names || !has_names(value)) return(listed(value))
  paste0(names(value), "=", spelled(unlist(value)), collapse = ", ")
}

with_settings <- function(design, settings) {
  for (name in names(settings)) {
    text <- with_context(setting_text(name, settings[[name]]), paste0(name, ": "))
    with_context(.Call(c_design_set, design, name, text), paste0(name, " = ", text, ": "))
  }
  design
}

number_setting <- function(design, name) {
  text <- .Call(c_design_get, design, name)
  if (nzchar(text)) as.numeric(text) else Inf
}

design_of <- function(scenario) {
  study <- scenario$study
  design <- if (study$is_one_model) {
    .Call(c_model_design, model_handle(study$generate))
  } else {
    .Call(c_design_new, generator_of(study$generate), analysis_of(study$analyse))
  }
  if (is_model(study$proxy)) .Call(c_design_set_proxy, design, analysis_of(study$proxy))
  defaults <- c(list(threads = 0), if (!is.null(study$proxy)) list(method = "screened"))
  with_settings(design, utils::modifyList(defaults, scenario$settings))
}

# The scenario, or one for each usual probability if it states none. A choice is made for one probability.
with_usual_probabilities <- function(scenario, is_candidate) {
  design <- design_of(scenario)
  usual <- numeric()
  repeat {
    probability <- .Call(c_design_usual_probability, design, length(usual))
    if (is.na(probability)) break
    usual <- c(usual, probability)
  }
  if (length(usual) == 0 || (is_candidate && length(usual) > 1)) return(list(scenario))
  lapply(usual, function(probability) {
    scenario$settings$probability <- probability
    scenario
  })
}

# --- Whose each value is ---

names_wanted <- function(question) {
  taken <- c(
    names_taken(question$generate, FALSE), names_taken(question$analyse, TRUE), names_taken(question$proxy, TRUE),
    arguments_of(question$truth), arguments_of(question$cost)
  )
  setdiff(taken, c("n", "n1", "n2", "..."))
}

is_taken <- function(names, question) {
  names %in% question$wanted | is_parameter(names, question$generate) | is_parameter(names, question$analyse)
}

# Settings get their own names. A parameter comes first: `attrition` may be a model's, and not the dropout.
renamed <- function(values, question) {
  for (other in intersect(names(other_names), names(values))) {
    if (is_taken(other, question)) next
    if (other_names[[other]] %in% names(values)) fail(other, " and ", other_names[[other]], " are the same: give one")
    names(values)[names(values) == other] <- other_names[[other]]
  }
  values
}

refuse_name <- function(name, question) {
  known <- c(setting_names(), question$wanted, setdiff(names(formals(lp_plan)), "..."))
  distances <- drop(utils::adist(name, known, ignore.case = TRUE))
  close <- known[distances == min(distances) & distances <= nchar(name) / 3]
  if (name %in% names(names_elsewhere)) close <- names_elsewhere[[name]]
  models <- Filter(is_model, question[c("generate", "analyse")])
  # The library knows what else may have been meant.
  if (length(close) == 0 && length(models) > 0) {
    model <- .Call(c_model_new, models[[1]]$name)
    with_context(.Call(c_model_set, model, name, "0"), after = ". ?lp_plan lists the settings")
  }
  hint <- if (length(close) > 0) paste0("; did you mean ", close[1], "?") else "; see ?lp_plan"
  fail(name, " is not a setting, a parameter of the model or an argument of your functions", hint)
}

# --- Vectors as scenarios ---

is_plain <- function(value) {
  is.factor(value) || (is.atomic(value) && length(dim(value)) < 2) || (is.list(value) && !is.object(value))
}

# The values that one argument stands for. Names make one value of a condition, or of an argument of a function.
alternatives <- function(name, value, question) {
  if (length(value) == 0 && !is.function(value)) fail(name, " has no values")
  if (inherits(value, "AsIs")) return(list(structure(value, class = setdiff(oldClass(value), "AsIs"))))
  keeps_names <- has_names(value) && name %in% c(condition_names, question$wanted)
  is_whole <- !is_plain(value) || keeps_names || is_table(name, question$generate) || is_table(name, question$analyse)
  if (is_whole) list(value) else unname(as.list(value))
}

# NULL for what does not fit in a sentence, such as a data frame.
note_of <- function(value) {
  if (!is.atomic(value) || length(dim(value)) > 1 || !length(value) %in% 1:10) return(NULL)
  listed(value)
}

notes_for <- function(name, alternatives, question) {
  if (name %in% unreported || is_table(name, question$generate) && !is_text(alternatives[[1]])) return(NULL)
  lapply(seq_along(alternatives), function(i) {
    value <- alternatives[[i]]
    if (name %in% condition_names && has_names(value)) return(setting_text(name, value))
    note_of(value) %||% if (length(alternatives) > 1) paste0("#", i)
  })
}

scenario_of <- function(values, notes, question) {
  study <- question[c("generate", "analyse", "proxy", "truth", "is_one_model")]
  given <- as.character(names(values))
  of_generator <- is_parameter(given, study$generate)
  is_setting <- !of_generator & given %in% setting_names()
  of_analysis <- !of_generator & !is_setting & is_parameter(given, study$analyse)
  if (is_model(study$generate)) {
    study$generate <- with_values(study$generate, values[of_generator], question$columns)
    names(notes)[of_analysis] <- sprintf("analysis.%s", given[of_analysis])
  }
  if (is_model(study$analyse)) {
    study$analyse <- if (study$is_one_model) study$generate else with_values(study$analyse, values[of_analysis])
  }
  study$values <- values[given %in% question$wanted]
  settings <- values[is_setting]
  study$takes_matrix <- all(vapply(settings[names(settings) %in% condition_names], function(condition) {
    has_names(condition) || any(grepl("=", condition, fixed = TRUE))
  }, NA)) && any(names(settings) %in% condition_names)
  if (is.character(question$cost)) notes$cost <- question$cost
  list(study = study, settings = settings, notes = unlist(notes))
}

# Every combination, with the last argument changing fastest.
scenarios_of <- function(question, values) {
  question$wanted <- names_wanted(question)
  values <- renamed(values, question)
  for (name in setdiff(names(values), setting_names())) {
    if (!is_taken(name, question)) refuse_name(name, question)
  }
  lists <- Map(alternatives, names(values), values, MoreArgs = list(question))
  if (prod(lengths(lists)) > most_scenarios) {
    fail("the vectors make over ", most_scenarios, " scenarios. To hand a whole vector to your function, put it in I()")
  }
  notes <- Map(notes_for, names(lists), lists, MoreArgs = list(question))
  strides <- rev(cumprod(c(1, rev(lengths(lists)))))[-1]
  lapply(seq_len(prod(lengths(lists))) - 1, function(number) {
    at <- number %/% strides %% lengths(lists) + 1
    scenario_of(Map(`[[`, lists, at), Map(`[[`, notes, at), question)
  })
}
