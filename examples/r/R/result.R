# What lp_plan() returns. Every word and figure in it is the library's, but for the warnings about the user's functions.

# These stay lists, with an element for each scenario, even where each holds a single value.
list_fields <- c("defaulted", "n_interval", "groups", "curve_range", "warning_codes", "warnings")

new_report <- function(options) {
  report <- .Call(c_report_new)
  options <- c(list(width = text_width()), options)
  for (name in names(options)) {
    with_context(.Call(c_report_set, report, name, listed(options[[name]])), paste0(name, ": "))
  }
  report
}

report_of <- function(answers, options) {
  report <- new_report(options)
  for (answer in answers) {
    .Call(c_report_add, report, answer$result)
    notes <- answer$scenario$notes
    for (name in names(notes)) .Call(c_report_note, report, name, notes[[name]])
  }
  report
}

lines_of <- function(report, format) {
  strsplit(.Call(c_report_write, report, format), "\n", fixed = TRUE)[[1]]
}

records_of <- function(report) {
  lapply(lines_of(report, "json"), from_json)
}

# Raises an error if nothing was answered, and warns of all else.
speak_up <- function(records) {
  is_refused <- !vapply(records, `[[`, "", "status") %in% c("ok", "stopped")
  if (all(is_refused)) fail(paste(c(records[[1]]$message, records[[1]]$warnings), collapse = "; "))
  # A candidate that lost is of no concern, as long as the winner is sound.
  best <- Filter(function(record) isTRUE(record$best), records)
  found <- c(
    lapply(if (length(best) > 0) best else records, function(record) {
      stats::setNames(record$warnings, record$warning_codes)
    }),
    lapply(Filter(function(record) is.na(record[["n"]]), records), function(record) {
      stats::setNames(paste("there is no answer:", record$message), record$status)
    })
  )
  found <- unlist(found)
  for (i in which(!duplicated(found))) warn(found[[i]], names(found)[i])
}

new_result <- function(answers, options) {
  report <- report_of(answers, options)
  on.exit(.Call(c_release, report))
  records <- Map(records_of(report), answers, f = function(record, answer) {
    record$warnings <- c(record$warnings, unname(answer$warnings))
    record$warning_codes <- c(record$warning_codes, names(answer$warnings))
    record
  })
  speak_up(records)
  structure(
    if (length(records) == 1) records[[1]] else side_by_side(records, list_fields),
    text = lines_of(report, "text"), csv = lines_of(report, "csv"), answers = answers, class = "lp_result"
  )
}

format.lp_result <- function(x, ...) {
  attr(x, "text")
}

print.lp_result <- function(x, ...) {
  writeLines(format(x))
  invisible(x)
}

as.data.frame.lp_result <- function(x, row.names = NULL, optional = FALSE, ...) { # nolint: object_name_linter.
  frame <- utils::read.csv(text = attr(x, "csv"), colClasses = "character", check.names = FALSE, encoding = "UTF-8")
  frame[] <- lapply(frame, function(column) {
    if (all(column %in% c("true", "false", ""))) return(as.logical(column))
    numbers <- suppressWarnings(as.numeric(column))
    if (identical(is.na(numbers), column == "")) numbers else replace(column, column == "", NA)
  })
  row.names(frame) <- row.names
  frame
}
