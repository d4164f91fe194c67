"""The user's functions, and how repetitions of them are run. All here can be sent to another process."""

import inspect
from collections.abc import Callable, Iterable, Mapping
from dataclasses import dataclass
from functools import partial
from time import perf_counter
from typing import Any, NamedTuple, Union

import numpy as np

from ._declarations import TASK_PROXY
from ._intervals import Outcome, Sample, outcome_of
from ._library import Error
from ._model import Analyst, Model, Source
from ._streams import begin_repetition
from ._tables import summaries_of

Half = Union[Model, Callable[..., Any]]


def arguments_of(function: Any) -> list[str]:
    """The names of the arguments that a function takes by name."""
    try:
        parameters = inspect.signature(function).parameters.values()
    except (TypeError, ValueError):
        return []
    return [each.name for each in parameters if each.kind in (each.POSITIONAL_OR_KEYWORD, each.KEYWORD_ONLY)]


def bound(function: Callable[..., Any], values: Mapping[str, Any], given_by_place: int) -> Callable[..., Any]:
    """The function, with those of the values that it names."""
    named = {name: values[name] for name in arguments_of(function)[given_by_place:] if name in values}
    if not named:
        return function
    return partial(function, **named)


class Job(NamedTuple):
    number: int
    n: int
    n1: int


class Failure(NamedTuple):
    """An analysis raised this."""

    text: str


class Done(NamedTuple):
    outcome: "Outcome | Failure | list[float]"  # a list holds the sample's summaries
    truth: Any


@dataclass(frozen=True)
class Study:
    generate: Half
    analyse: Half
    proxy: "Half | None"
    truth: Any
    values: Mapping[str, Any]  # for the functions that name them

    def is_all_models(self) -> bool:
        return all(half is None or isinstance(half, Model) for half in (self.generate, self.analyse, self.proxy))


class Runner:
    """Runs a study's repetitions on one thread."""

    def __init__(self, study: Study, seed: int, level: float) -> None:
        self._seed, self._level = seed, level
        self._generate = self._generator(study)
        self._analyse = self._analysis(study.analyse, study)
        self._proxy = None if study.proxy is None else self._analysis(study.proxy, study)
        self._truth = bound(study.truth, study.values, 0)() if callable(study.truth) else study.truth

    def _generator(self, study: Study) -> Callable[[Job, np.random.Generator], Any]:
        if isinstance(study.generate, Model):
            source = Source(study.generate, self._seed)
            return lambda job, rng: source(job.n, job.number)
        generate = bound(study.generate, study.values, 2)
        if "n1" in arguments_of(generate)[2:]:
            return lambda job, rng: generate(job.n, rng, n1=job.n1, n2=job.n - job.n1)
        return lambda job, rng: generate(job.n, rng)

    def _analysis(self, half: Half, study: Study) -> Callable[[Any, np.random.Generator], Any]:
        analyse: Callable[..., Any]
        if isinstance(half, Model):
            analyse = Analyst(half)
        else:
            analyse = bound(half, study.values, 2)
        level = self._level
        if "rng" in arguments_of(analyse)[2:]:
            return lambda data, rng: analyse(data, level, rng=rng)
        return lambda data, rng: analyse(data, level)

    def sample(self, job: Job) -> tuple[Sample, np.random.Generator]:
        rng = begin_repetition(self._seed, job.number)
        try:
            made = self._generate(job, rng)
        except Exception as error:
            place = f"n = {job.n}, in repetition {job.number}"
            raise Error(f"the generator failed at {place}: {_text_of(error)}") from error
        if not isinstance(made, Sample):
            return Sample(made, self._truth), rng
        return made if self._truth is None else Sample(made.data, self._truth), rng

    def replay(self, job: Job) -> tuple[Sample, Any]:
        """The sample, and what the analysis returns. Its errors are not caught."""
        sample, rng = self.sample(job)
        return sample, self._analyse(sample.data, rng)

    def run(self, task: int, job: Job) -> Done:
        (data, truth), rng = self.sample(job)
        analyse = self._proxy if task == TASK_PROXY else self._analyse
        if analyse is None:
            return Done(summaries_of(data), None)
        try:
            returned = analyse(data, rng)
        except (Error, MemoryError):  # the data do not fit a model, or the machine: neither is the sample's fault
            raise
        except Exception as error:
            return Done(Failure(_text_of(error)), None)
        return Done(outcome_of(returned), truth)


def _text_of(error: Exception) -> str:
    return f"{type(error).__name__}: {error}"


def run_jobs(study: Study, seed: int, level: float, task: int, jobs: Iterable[Job]) -> tuple[list[Done], float]:
    """What an executor's worker does. It gives the seconds that it took too."""
    start = perf_counter()
    runner = Runner(study, seed, level)
    return [runner.run(task, job) for job in jobs], perf_counter() - start
