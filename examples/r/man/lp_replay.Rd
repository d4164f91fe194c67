\name{lp_replay}
\alias{lp_replay}
\title{Run One Repetition Again}
\description{
Runs one repetition of a plan just as the search ran it, for instance the one that a warning names.
}
\usage{
lp_replay(result, n, repetition = 0, scenario = 1)
}
\arguments{
\item{result}{what \code{\link{lp_plan}} returns.}
\item{n}{the size at which to run it.}
\item{repetition}{its number, from 0.}
\item{scenario}{which of the result's scenarios, from 1.}
}
\details{
The messages and the warnings of your functions are shown. An error in the analysis becomes a warning, so that you get
the data that caused it.
}
\value{
A list of the \code{data}, the \code{truth} and the \code{interval}.
}
\examples{
result <- lp_plan(
  generate = function(n) rexp(n),
  analyse = function(data, level) t.test(data, conf.level = level),
  n = 20, length = 1, repetitions = 1000
)
lp_replay(result, n = 20, repetition = 7)
}
