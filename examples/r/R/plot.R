# A result, drawn with ggplot2.

utils::globalVariables(".data")

curve_points <- 100

# The values that differ between scenarios, as columns of text.
varying_values <- function(answers) {
  values <- side_by_side(lapply(answers, function(answer) {
    scenario <- answer$scenario
    as.list(c(scenario$notes, probability = unname(unlist(lapply(scenario$settings[["probability"]], spelled)))))
  }))
  Filter(function(column) length(unique(column)) > 1, values)
}

labels_of <- function(values, count) {
  if (length(values) == 0) return(factor(character(count)))
  labels <- do.call(paste, c(unname(Map(paste, names(values), "=", values)), sep = ", "))
  factor(labels, unique(labels))
}

# A field with an element for each scenario, however many there are.
field_of <- function(result, key) {
  if (length(attr(result, "answers")) == 1) list(result[[key]]) else as.list(result[[key]])
}

# The curves that were asked for, or else ones over the sizes that the library would show.
curves_of <- function(result) {
  if (!is.null(result[["curve"]])) return(field_of(result, "curve"))
  answers <- attr(result, "answers")
  if (!.Call(c_is_held, answers[[1]]$result)) {
    fail("a result that was saved keeps only the curve that was asked for: give curve = \"auto\" to lp_plan()")
  }
  curves_at <- function(sizes) lapply(records_of(report_of(answers, list(curve = sizes))), `[[`, "curve")
  sizes <- unlist(lapply(Filter(is.data.frame, curves_at("auto")), `[[`, "n"))
  if (length(sizes) == 0) return(list())
  curves_at(seq(min(sizes), max(sizes), by = ceiling((max(sizes) - min(sizes) + 1) / curve_points)))
}

curve_line <- function(label, curve, probability = curve$probability) {
  data.frame(label = label, n = curve$n, probability = as.double(probability), is_trusted = !curve$extrapolated)
}

# With one scenario and several conditions, each of those has a line too.
lines_to_draw <- function(result, curves, labels) {
  has_curve <- vapply(curves, is.data.frame, NA)
  if (!any(has_curve)) fail("there is no curve to draw, since there is no answer")
  conditions <- result$conditions
  if (!is.data.frame(conditions) || nrow(conditions) < 2) {
    return(do.call(rbind, Map(curve_line, labels[has_curve], curves[has_curve])))
  }
  curve <- curves[[1]]
  names <- trimws(paste(ifelse(is.na(conditions$interval), "", conditions$interval), conditions$kind, conditions$value))
  labels <- factor(c("all conditions", names), c("all conditions", names))
  own <- asplit(do.call(rbind, curve$conditions), 2)
  do.call(rbind, Map(curve_line, labels, list(curve), c(list(curve$probability), own)))
}

plot_curves <- function(result) {
  answers <- attr(result, "answers")
  labels <- labels_of(varying_values(answers), length(answers))
  lines <- lines_to_draw(result, curves_of(result), labels)
  lines$trusted <- ifelse(lines$is_trusted, lines$probability, NA)
  marks <- data.frame(label = if (length(answers) == 1) lines$label[1] else labels, result[c("n", "probability")])
  targets <- unlist(lapply(field_of(result, "given"), `[[`, "probability"))
  ggplot2::ggplot(lines, ggplot2::aes(.data$n, .data$probability, colour = .data$label)) +
    ggplot2::geom_hline(yintercept = unique(as.double(targets)), colour = "grey50", linetype = "dotted") +
    ggplot2::geom_line(linetype = "dashed", na.rm = TRUE) +
    ggplot2::geom_line(ggplot2::aes(y = .data$trusted), na.rm = TRUE) +
    ggplot2::geom_point(data = marks, size = 2.5, na.rm = TRUE) +
    ggplot2::expand_limits(y = c(0, 1)) +
    ggplot2::labs(x = "n", y = "probability of meeting the target", colour = NULL) +
    legend_for(lines$label)
}

legend_for <- function(labels) {
  if (length(unique(labels)) == 1) ggplot2::scale_colour_manual(values = "black", guide = "none")
}

# What the candidates of a choice are compared by.
merit_of <- function(result) {
  given <- names(attr(result, "answers")[[1]]$scenario$settings)
  has_probability <- "probability" %in% given || !result$criterion[1] %in% c("length", "given-coverage")
  if (!any(condition_names %in% given)) "length" else if (has_probability) "cost" else "probability"
}

plot_choice <- function(result) {
  count <- length(result$best)
  varying <- varying_values(attr(result, "answers"))
  if (length(varying) == 0) varying <- list(candidate = seq_len(count))
  across <- which.max(lengths(lapply(varying, unique)))
  merit <- merit_of(result)
  standings <- c(chosen = 16, `cannot be told from it` = 1)
  points <- data.frame(
    x = utils::type.convert(varying[[across]], as.is = TRUE), y = result[[merit]],
    label = labels_of(varying[-across], count),
    standing = ifelse(result$best, names(standings)[1], ifelse(result$tied, names(standings)[2], NA))
  )
  ggplot2::ggplot(points, ggplot2::aes(.data$x, .data$y, colour = .data$label, group = .data$label)) +
    ggplot2::geom_line(na.rm = TRUE) +
    ggplot2::geom_point(size = 1, na.rm = TRUE) +
    ggplot2::geom_point(ggplot2::aes(shape = .data$standing), points[!is.na(points$standing), ], size = 3.5) +
    ggplot2::scale_shape_manual(values = standings) +
    ggplot2::labs(x = names(across), y = merit, colour = NULL, shape = NULL) +
    legend_for(points$label)
}

plot.lp_result <- function(x, ...) {
  if (!requireNamespace("ggplot2", quietly = TRUE)) fail("a plot needs ggplot2: install.packages(\"ggplot2\")")
  if (length(x$best) > 1 && !all(is.na(x$best))) plot_choice(x) else plot_curves(x)
}
