# The loop of ask and tell, in this process or on the workers of a future plan. C never calls the user's functions.

most_jobs <- 20000 # at a time
look_seconds <- 0.1 # between two looks at the clock and the progress line

# Workers are sent off for long enough that sending and waiting take a tenth of the time, within these bounds.
# Ctrl-C loses what they have in hand.
round_seconds <- c(least = 1, most = 120)
round_over_waiting <- 10
most_workers <- 256 # a scheduler has no bound of its own

# A plan can have been set only if future is loaded, or by its option or variable.
uses_future <- function() {
  is_set <- isNamespaceLoaded("future") || !is.null(getOption("future.plan")) || nzchar(Sys.getenv("R_FUTURE_PLAN"))
  is_set && requireNamespace("future", quietly = TRUE) && !inherits(future::plan(), "sequential")
}

# What the user's functions refer to. future does not look for that in functions that are inside a list.
needs_of <- function(study) {
  functions <- Filter(is.function, c(study[c("generate", "analyse", "proxy", "truth")], study$values))
  names(functions) <- sprintf(".lpdist_%d", seq_along(functions))
  expression <- as.call(c(quote(list), lapply(names(functions), as.name)))
  found <- future::getGlobalsAndPackages(expression, list2env(functions, parent = globalenv()))
  list(globals = found$globals[!names(found$globals) %in% names(functions)], packages = found$packages)
}

# Each of the next two gives a function of the jobs and the seconds left, which returns those of them that it ran.
work_here <- function(runner) {
  function(jobs, left) run_jobs(runner, jobs, look_seconds)$done
}

# How the jobs are split depends on the clock, which is safe: the answer does not depend on it.
work_elsewhere <- function(study, seed, level) {
  needs <- needs_of(study)
  workers <- min(future::nbrOfWorkers(), most_workers)
  seconds <- round_seconds[["least"]]
  function(jobs, left) {
    started <- seconds_now()
    shares <- split(seq_along(jobs$number), (seq_along(jobs$number) - 1) %% workers)
    futures <- lapply(shares, function(share) {
      own <- c(lapply(jobs[c("number", "n", "n1")], `[`, share), jobs["is_proxy"])
      arguments <- list(study, seed, level, own, min(seconds, left))
      globals <- list(.lpdist_run = run_elsewhere, .lpdist_arguments = arguments)
      future::future(
        quote(do.call(.lpdist_run, .lpdist_arguments)),
        substitute = FALSE, globals = c(needs$globals, globals), packages = needs$packages, seed = NULL
      )
    })
    replies <- unname(lapply(futures, future::value))
    waiting <- seconds_now() - started - mean(vapply(replies, `[[`, 0, "seconds"))
    seconds <<- min(max(round_over_waiting * waiting, round_seconds[["least"]]), round_seconds[["most"]])
    done <- do.call(Map, c(c, lapply(replies, `[[`, "done")))
    lapply(done, `[`, order(done$number))
  }
}

tell <- function(search, done, task) {
  with_context(
    .Call(c_search_tell, search, task, done$number, done$outcome, done$truth),
    paste0("what the ", if (task == "analysis") task else "proxy", " returned cannot be used: ")
  )
}

# Brings a search to its end, unless the session stops it first. Returns whether nothing more is asked for.
# `before` is the repetitions of a choice's earlier searches.
ask_and_tell <- function(search, study, seed, faults, session, before = 0) {
  level <- .Call(c_search_level, search)
  runner <- runner_for(study, seed, level)
  work <- if (uses_future()) work_elsewhere(study, seed, level) else work_here(runner)
  proxy_task <- if (is.null(study$proxy)) "summaries" else "proxy"
  repeat {
    jobs <- .Call(c_search_ask, search, most_jobs)
    if (length(jobs$number) == 0) return(TRUE)
    progress <- before + .Call(c_search_progress, search)
    if (!goes_on(session, progress[1], progress[2])) return(FALSE)
    done <- interruptible(session, {
      check_streams(faults, runner, jobs)
      work(jobs, session$deadline - seconds_now())
    })
    if (session$is_interrupted) return(FALSE)
    note_faults(faults, done, jobs$is_proxy)
    tell(search, done, if (jobs$is_proxy) proxy_task else "analysis")
  }
}
