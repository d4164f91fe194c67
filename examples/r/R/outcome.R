# From what an analysis returns to an outcome: a length or NA, the three parts of an interval, or a matrix with a named
# row of them for each of several.

interval_parts <- c("estimate", "lower", "upper")

refuse_returned <- function(what) {
  fail(
    "the analysis returned ", what, "; return a length, c(lower, upper), c(estimate, lower, upper), ",
    "a named list of such limits, or NA for no interval"
  )
}

# Names overrule the order. c() lengthens them, as in c(lower = limits[1]), so only their starts count.
in_order <- function(numbers) {
  at <- charmatch(c("lower", "upper"), names(numbers))
  if (anyNA(at) || any(at == 0)) return(as.double(numbers))
  others <- numbers[-at]
  estimate <- if (length(others) == 1) others else others[charmatch("estimate", names(others))][1]
  as.double(c(estimate, numbers[at]))
}

from_numbers <- function(numbers) {
  if (!is.null(attributes(numbers)) || !is.double(numbers)) numbers <- in_order(numbers)
  count <- length(numbers)
  if (count == 0 || count > 3) refuse_returned(paste(count, "numbers"))
  if (count == 2) c(NA, numbers) else numbers
}

check_level <- function(limits, level) {
  used <- attr(limits, "conf.level")
  if (is.null(used) || is.null(level) || abs(used - level) < 1e-9) return()
  fail("the analysis gave an interval at the level ", used, " when ", level, " was asked for: use its argument level")
}

from_list <- function(returned, level) {
  if (inherits(returned, "htest") && !is.null(returned$conf.int)) {
    check_level(returned$conf.int, level)
    return(as.double(c(if (length(returned$estimate) == 1) returned$estimate else NA, returned$conf.int)))
  }
  if (length(.subset2(returned, "lower")) == 1 && length(.subset2(returned, "upper")) == 1) {
    return(from_numbers(unlist(returned[names(returned) %in% interval_parts])))
  }
  if (is.object(returned)) refuse_returned(paste("an object of class", class(returned)[1]))
  if (!has_names(returned)) refuse_returned("a list without names")
  from_named_list(returned, level)
}

from_named_list <- function(returned, level) {
  intervals <- numeric(3 * length(returned))
  attributes(intervals) <- list(dim = c(length(returned), 3), dimnames = list(names(returned), NULL))
  for (i in seq_along(returned)) {
    outcome <- outcome_of(returned[[i]], level)
    if (length(outcome) != 3 && !all(is.na(outcome))) {
      fail("the analysis must return the two limits of the interval ", names(returned)[i])
    }
    intervals[i, ] <- outcome
  }
  intervals
}

# As confint() gives it.
from_matrix <- function(returned) {
  if (is.null(rownames(returned)) || ncol(returned) < 2) refuse_returned("a matrix whose rows are not named intervals")
  columns <- from_numbers(stats::setNames(seq_len(ncol(returned)), colnames(returned)))
  unclass(returned)[, columns] + 0 # in doubles
}

from_numeric <- function(returned, level) {
  if (is.null(attributes(returned))) return(from_numbers(returned))
  check_level(returned, level)
  if (!is.matrix(returned)) return(from_numbers(returned))
  if (nrow(returned) == 1) from_numbers(returned[1, ]) else from_matrix(returned)
}

# `level` is the one that the interval should have, or NULL if any will do.
outcome_of <- function(returned, level) {
  if (is.numeric(returned)) return(from_numeric(returned, level))
  if (is.list(returned)) return(from_list(returned, level))
  if (!is.null(returned) && !(is.logical(returned) && all(is.na(returned)))) refuse_returned(class(returned)[1])
  NA_real_
}

# A truth for each of the outcome's intervals, or NULL.
truth_for <- function(outcome, truth) {
  if (is.null(truth)) return(NULL)
  if (!is.numeric(truth)) fail("the truth must be a number, or a named vector of them")
  if (length(outcome) > 3 || (is.matrix(outcome) && has_names(truth))) {
    if (!has_names(truth)) fail("the analysis gives several intervals, so the truth must be a vector with their names")
    return(as.double(truth[rownames(outcome)]))
  }
  if (length(truth) != 1 && length(outcome) == 3) fail("the analysis gives one interval, but there are several truths")
  as.double(truth)
}

# For people to read.
labelled_outcome <- function(outcome) {
  outcome[is.nan(outcome)] <- NA
  if (is.matrix(outcome)) {
    colnames(outcome) <- interval_parts
  } else {
    names(outcome) <- if (length(outcome) == 3) interval_parts else "length"
  }
  outcome
}
