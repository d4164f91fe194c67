"""Telling a search what repetitions gave, and noticing when an analysis is at fault."""

from collections.abc import Mapping
from ctypes import c_char_p, c_double
from math import isnan, nan
from typing import Any

from ._declarations import TASK_ANALYSIS, TASK_PROXY
from ._intervals import Interval
from ._library import C, Error, check, encoded
from ._study import Done, Failure, Job

# A search starts at the smallest sizes, where a sound analysis may well fail. From this size on it should not.
AMPLE_N = 100
# So many analyses show a fault, if this share of them have it.
ENOUGH = 20
NEARLY_ALL = 0.95
FAILURE_WORDS = {TASK_ANALYSIS: ("analysis", "count as no interval"), TASK_PROXY: ("proxy", "cost time only")}


class Faults:
    """What went wrong in one scenario's functions."""

    def __init__(self, largest_n: float) -> None:
        self.ample_n = min(AMPLE_N, largest_n)
        self.count = {TASK_ANALYSIS: 0, TASK_PROXY: 0}
        self.first: dict[int, tuple[Job, str]] = {}
        self.ample = self.ample_failures = 0
        self.estimates = self.stray_estimates = 0
        self.repeats: "bool | None" = None  # whether the generator gives one sample twice; None until it is tried

    def note_failure(self, task: int, job: Job, text: str) -> None:
        self.count[task] += 1
        if task not in self.first or job < self.first[task][0]:
            self.first[task] = (job, text)
        if task != TASK_ANALYSIS or job.n < self.ample_n:
            return
        self.ample_failures += 1
        if self.ample >= ENOUGH and self.ample_failures >= NEARLY_ALL * self.ample:
            raise Error(f"the analysis fails on nearly every sample, even at n = {job.n}, with {text}")

    def note_estimate(self, interval: Interval) -> None:
        """(lower, estimate, upper) reads as an interval of half the length, and would give a quarter of the n."""
        self.estimates += 1
        self.stray_estimates += interval.estimate < interval.lower or interval.estimate > interval.upper
        if self.estimates >= ENOUGH and self.stray_estimates >= NEARLY_ALL * self.estimates:
            raise Error("the estimate lies outside its limits nearly every time: the order is (estimate, lower, upper)")

    def warnings(self) -> list[tuple[str, str]]:
        """Texts, with their codes."""
        found = []
        for task, (job, text) in sorted(self.first.items()):
            what, effect = FAILURE_WORDS[task]
            found.append((f"the {what} raised {self.count[task]} errors, which {effect}; the first, at n = {job.n} in "
                          f"repetition {job.number}, was {text}", "failures"))
        if self.repeats is False:
            found.append(("the generator does not draw from the rng that it is given, so this answer cannot be "
                          "repeated, and parallel workers may have made the same samples", "likely-slip"))
        return found


def _truth_of(truth: Any, name: "str | None") -> float:
    if isinstance(truth, Mapping):
        truth = truth.get(name)
    return nan if truth is None else float(truth)


def _tell_named(search: Any, task: int, number: int, intervals: Mapping[str, Interval], truth: Any) -> int:
    if len(intervals) > 1 and not isinstance(truth, Mapping) and not isnan(_truth_of(truth, None)):
        raise Error("the analysis gives several intervals, so the truth must be a dict with their names")
    array = c_double * len(intervals)
    names = (c_char_p * len(intervals))(*map(encoded, intervals))
    estimates, lowers, uppers = (array(*(interval[part] for interval in intervals.values())) for part in range(3))
    truths = array(*(_truth_of(truth, name) for name in intervals))
    return int(C["search_tell_limits"](search, task, number, len(intervals), names, estimates, lowers, uppers, truths))


def tell(search: Any, task: int, job: Job, done: Done, faults: Faults) -> None:
    outcome, truth = done
    if task == TASK_ANALYSIS:
        faults.ample += job.n >= faults.ample_n
    if isinstance(outcome, Interval):
        if task == TASK_ANALYSIS and not isnan(outcome.estimate):
            faults.note_estimate(outcome)
        status = C["search_tell_limits"](search, task, job.number, 1, None, c_double(outcome.estimate),
                                         c_double(outcome.lower), c_double(outcome.upper),
                                         c_double(_truth_of(truth, None)))
    elif isinstance(outcome, float):
        status = C["search_tell_length"](search, task, job.number, outcome)
    elif isinstance(outcome, Failure):
        faults.note_failure(task, job, outcome.text)
        status = C["search_tell_length"](search, task, job.number, nan)
    elif isinstance(outcome, list):
        status = C["search_tell_summaries"](search, job.number, len(outcome), (c_double * len(outcome))(*outcome))
    else:
        for interval in outcome.values():
            if task == TASK_ANALYSIS and not isnan(interval.estimate):
                faults.note_estimate(interval)
        status = _tell_named(search, task, job.number, outcome, truth)
    if status:
        check("search", search, status)
