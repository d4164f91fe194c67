# Reads the library's own records, so that the package needs no other. It is not for JSON from elsewhere.

json_string <- function(token) {
  text <- substr(token, 2, nchar(token) - 1)
  if (!grepl("\\", text, fixed = TRUE)) return(text)
  escapes <- gregexpr("\\\\(u[0-9a-fA-F]{4}|.)", text)
  letter <- substring(regmatches(text, escapes)[[1]], 2)
  control <- c(b = "\b", f = "\f", n = "\n", r = "\r", t = "\t")[letter]
  coded <- intToUtf8(strtoi(substring(letter, 2), 16L), multiple = TRUE)
  regmatches(text, escapes) <- list(ifelse(nchar(letter) > 1, coded, ifelse(is.na(control), letter, control)))
  text
}

# An array of single values is a vector, and an array of objects a data frame.
json_array <- function(items) {
  if (length(items) == 0) return(character())
  if (!is.list(items[[1]])) return(unlist(items))
  list2DF(side_by_side(items))
}

# From records to fields. A field is a vector if it is single in each record, and else a list.
side_by_side <- function(records, lists = character()) {
  lapply(stats::setNames(nm = unique(unlist(lapply(records, names)))), function(key) {
    values <- lapply(records, function(record) record[[key]] %||% NA)
    is_single <- all(lengths(values) == 1) && !any(vapply(values, is.list, NA)) && !key %in% lists
    if (is_single) unlist(values) else values
  })
}

# A null is NA.
from_json <- function(text) {
  tokens <- regmatches(text, gregexpr('"(?:[^"\\\\]++|\\\\.)*+"|[][{}]|[^][{}\\s,:]+', text, perl = TRUE))[[1]]
  at <- 0
  read_until <- function(last) {
    items <- list()
    while (tokens[at + 1] != last) items[[length(items) + 1]] <- read_value()
    at <<- at + 1
    items
  }
  read_value <- function() {
    at <<- at + 1
    switch(substr(tokens[at], 1, 1),
      "{" = {
        items <- read_until("}")
        is_key <- seq_along(items) %% 2 == 1
        stats::setNames(items[!is_key], unlist(items[is_key]))
      },
      "[" = json_array(read_until("]")),
      "\"" = json_string(tokens[at]),
      t = TRUE,
      f = FALSE,
      n = NA,
      as.numeric(tokens[at])
    )
  }
  read_value()
}
