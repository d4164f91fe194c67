\name{lp_plan}
\alias{lp_plan}
\title{Plan a Study for the Precision of Its Interval}
\description{
Finds the third of a length, a probability and a sample size from the other two. The study is a model of the catalogue,
or your own two functions: one that makes the data, and one that gives their interval.
}
\usage{
lp_plan(..., model = NULL, generate = NULL, analyse = NULL, analysis = NULL,
        proxy = NULL, truth = NULL, columns = NULL, cost = NULL, budget = NULL,
        checkpoint = NULL, progress = interactive(), curve = NULL,
        quantiles = NULL, units = NULL, quantity = NULL)
}
\arguments{
\item{...}{the model, without a name; and then named values. These are the model's parameters, arguments that your
  functions name, and the settings below. A vector makes scenarios.}
\item{model}{a name from \code{\link{lp_models}}, or what \code{\link{lp_model}} returns. With \code{generate} or
  \code{analyse}, it gives the other half.}
\item{generate}{\code{function(n)}, which returns the data of \code{n} units as any object; or a model.}
\item{analyse, analysis}{\code{function(data, level)}, which returns the two-sided interval at that level; or a model.
  The two names mean the same.}
\item{proxy}{a cheap analysis whose length goes up and down with the real one, as a function of the data or a model. It
  brings \code{method = "screened"}.}
\item{truth}{what the interval is for: a number, a named vector for named intervals, or a function of the named values.
  It gives the coverage.}
\item{columns}{the columns to use of a model's pilot data: see \code{\link{lp_model}}.}
\item{cost}{a formula such as \code{~ n * (20 + cluster_size)}, its text, or a function. It may use \code{n}, the sizes
  \code{n1} and \code{n2} of two groups, and the named values. The scenarios are then candidates, and the cheapest is
  chosen.}
\item{budget}{with a length or a probability alone: choose the most probable or the most precise candidate that costs at
  most this. Without \code{cost}, a unit costs 1.}
\item{checkpoint}{a file that keeps the run, and from which the same call goes on. Scenarios get one each, with
  \code{.1}, \code{.2} and so on added to the name.}
\item{progress}{whether to show the progress of a long run; or a function of the repetitions done and expected.}
\item{curve}{sizes at which to give the probability, or \code{"auto"}.}
\item{quantiles}{probabilities whose sizes are to be read off the curve.}
\item{units, quantity}{words for the sentence: what \code{n} counts, and what the interval is for.}
}
\section{Settings}{
\describe{
\item{\code{length}, or \code{half_width} or \code{margin_of_error}}{the whole length of the interval, or half of it.}
\item{\code{probability}}{that of an interval so short. Without it, the answers are for 0.5, 0.8 and 0.9.}
\item{\code{n}}{the units in all groups together.}
\item{\code{level}}{that of the interval; 0.95 by default.}
\item{\code{lower_above}, \code{upper_below}, \code{excludes}}{conditions on the limits, with or without a length. The
  probability is that of all at once. Names say which of several intervals is meant, as in
  \code{length = c(sensitivity = 0.15, specificity = 0.08)}.}
\item{\code{measure}}{\code{"full"}, the default; \code{"lower"} or \code{"upper"}, from the estimate to a one-sided
  limit; \code{"relative"}, \code{"lower-relative"} or \code{"upper-relative"}, as a share of the estimate; or
  \code{"ratio"}, of the upper limit to the lower.}
\item{\code{criterion}}{\code{"length"}, the default; \code{"given-coverage"}; or, with no probability,
  \code{"mean-length"}, \code{"average-coverage"} or \code{"worst-outcome"}.}
\item{\code{min_n}, \code{max_n}, \code{step}}{the sizes to choose from.}
\item{\code{ratio}}{makes two groups, with so many units in the second for each in the first.}
\item{\code{dropout}}{also gives the number to enrol if this share is lost. \code{attrition} means the same, unless the
  model has a parameter of that name.}
\item{\code{method}}{\code{"auto"}, which is \code{"exact"} where the model has it and else \code{"verified"};
  \code{"screened"}, which analyses few of the samples; or \code{"two-point"}, \code{"asymptotic"} or \code{"grid"}.}
\item{\code{repetitions}, or \code{tolerance}}{the effort of a simulation, 10,000 by default; or the share of \code{n}
  within which it is to be known.}
\item{\code{proxy_cost}}{with screening: the time of a repetition with the proxy, as a share of one with the analysis.}
\item{\code{bins}, \code{jitter}}{for the two-point method.}
\item{\code{seed}}{1 by default. \code{set.seed} has no effect on the answer.}
\item{\code{max_repetitions}, \code{max_seconds}}{stop early, with the best answer so far.}
\item{\code{threads}}{for models; all cores by default. The answer does not depend on it.}
\item{\code{label}}{vouches that your functions compute what they did when a checkpoint with this label was made.}
}
}
\section{Scenarios}{
Each vector or unnamed list gives a scenario for each of its elements, and several give every combination. To hand a
whole vector to your own function, put it in \code{I()} or give it names. Matrices and data frames are handed on whole.
}
\section{Your own functions}{
\code{generate} also gets \code{n1} and \code{n2} if it names them. If the truth changes from sample to sample, give it
as the attribute \code{"truth"} of the data. It must draw from R's random numbers, and not set their seed.

\code{analyse} returns one of these:
\itemize{
\item the length;
\item \code{c(lower, upper)} or \code{c(estimate, lower, upper)}, or a vector or a list with those names;
\item a test with a \code{conf.int}, such as that of \code{t.test};
\item a named list of intervals, or a matrix such as that of \code{confint} if each condition names its row;
\item \code{NA} or \code{NULL}, if the sample gives no interval.
}
An error in \code{analyse} counts as no interval, which is too long, and the first is shown in a warning. If nearly all
analyses fail from \code{n = 100} on, the run stops. An error in \code{generate} stops it at once. The warnings of the two
are counted and the first is shown; their messages are dropped. \code{\link{lp_replay}} shows all that one repetition does.

The functions run on the workers of \code{future::plan()}, if you have set one. Each repetition has its own stream of
R's default generator, so the answer does not depend on the workers. Your own random state is left as it was.
}
\section{Long runs}{
An interrupt returns the best answer so far, with a warning. A checkpoint is written every ten seconds and at the end.
It is refused if the question, the values, the source of your functions or the outcome of a trial repetition has changed.
}
\value{
An \code{\link{lp_result}}. If no scenario has an answer, there is an error of class \code{lpdist_error}. Warnings have
the class \code{lpdist_warning}, and a field \code{code}.
}
\seealso{\code{vignette("mixed-model", "lpdist")}}
\examples{
lp_plan("proportion", p = 0.1, length = 0.1, probability = 0.8)

# Scenarios
lp_plan("mean", sd = c(10, 12), margin_of_error = c(2, 3), probability = 0.9)

# Your own functions
result <- lp_plan(
  generate = function(n, sd) rnorm(n, 0, sd),
  analyse = function(data, level) t.test(data, conf.level = level),
  sd = 1, truth = 0, length = 0.5, probability = 0.8, repetitions = 2000
)
result$protocol

# The cheapest design
lp_plan("cluster-mean", sd = 1, icc = 0.05, cluster_size = c(5, 20, 80),
        length = 0.3, probability = 0.8, cost = ~ n * (20 + cluster_size))
}
