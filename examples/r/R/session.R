# What goes on around a run: the progress line, the checkpoint, the time limit and Ctrl-C.
# A run has interrupts suspended but for the calls of interruptible(), so none can tear a checkpoint or lose an answer.

quiet_seconds <- 2 # a shorter run shows no progress
redraw_seconds <- 0.25
save_seconds <- 10

# One call of lp_plan(). It follows one search or choice at a time.
new_session <- function(progress) {
  list2env(list(
    progress = progress, next_draw = seconds_now() + quiet_seconds, is_drawn = FALSE, is_interrupted = FALSE,
    deadline = Inf, next_save = Inf
  ))
}

interruptible <- function(session, expression) {
  tryCatch(allowInterrupts(expression), interrupt = function(condition) session$is_interrupted <- TRUE)
}

notice_interrupt <- function(session) {
  interruptible(session, .Call(c_check_interrupt))
  session$is_interrupted
}

# Written beside its file and then renamed, so that a crash leaves the last one whole.
write_checkpoint <- function(bytes, path) {
  draft <- sprintf("%s.%d.tmp", path, Sys.getpid())
  on.exit(unlink(draft, expand = FALSE))
  problem <- tryCatch({
    writeBin(bytes, draft)
    file.rename(draft, path)
  }, warning = conditionMessage, error = conditionMessage)
  if (is.character(problem)) paste0("the checkpoint ", path, " cannot be written: ", problem)
}

# Returns what went wrong, or NULL.
save_checkpoint <- function(session) {
  if (is.null(session$path)) return(NULL)
  session$next_save <- seconds_now() + save_seconds
  session$save_problem <- write_checkpoint(session$save(), session$path)
}

load_checkpoint <- function(path, load) {
  if (dir.exists(path)) fail("the checkpoint ", path, " is a folder: name a file")
  if (!file.exists(path)) return()
  bytes <- readBin(path, "raw", file.size(path))
  with_context(load(bytes), paste0(path, ": "), ". Name another file, or delete that one to start again")
}

# Evaluates `run`, which works on a search or a choice, from its checkpoint at `path` if there is one. A run goes on
# when a later save fails, since the answer matters more.
follow <- function(session, run, path, save, load) {
  if (!is.null(path)) load_checkpoint(path, load)
  session$path <- path
  session$save <- save
  if (!is.null(save_checkpoint(session))) fail(session$save_problem)
  on.exit({
    hide_progress(session)
    if (!is.null(save_checkpoint(session))) warn(session$save_problem, "checkpoint")
  })
  run
  if (!is.null(session$fault)) stop(session$fault)
}

show_progress <- function(session, done, expected) {
  if (is.function(session$progress)) return(session$progress(done, expected))
  if (!session$progress || seconds_now() < session$next_draw) return()
  counts <- formatC(c(done, expected), format = "d", big.mark = ",", decimal.mark = ".")
  message("\rlpdist: ", counts[1], " of about ", counts[2], " repetitions  ", appendLF = FALSE)
  session$is_drawn <- TRUE
  session$next_draw <- seconds_now() + redraw_seconds
}

hide_progress <- function(session) {
  if (session$is_drawn) message("\r", strrep(" ", 60), "\r", appendLF = FALSE)
  session$is_drawn <- FALSE
}

# To be called often while repetitions run.
goes_on <- function(session, done, expected) {
  if (seconds_now() >= session$next_save) save_checkpoint(session)
  interruptible(session, show_progress(session, done, expected))
  !notice_interrupt(session) && seconds_now() < session$deadline
}

# For the library to call. An error cannot pass through C, so the session keeps the first, and the library gets NA.
guarded <- function(session, fun) {
  force(fun)
  function(first, second) {
    tryCatch(fun(first, second), error = function(error) {
      session$fault <- session$fault %||% error
      NA
    })
  }
}
