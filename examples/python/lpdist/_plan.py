"""The one function that does it all."""

import os
import warnings
from collections.abc import Callable, Sequence
from concurrent.futures import Executor
from pathlib import Path
from typing import Any

from ._labels import labelled
from ._library import Error, PlanWarning, spelled
from ._model import Model
from ._result import Result, new_report
from ._scenarios import Question, with_usual_probabilities
from ._session import ProgressOption, Session
from ._solving import choose, solve_each
from ._streams import callers_state_kept
from ._study import Half

ANSWERED = ("ok", "stopped")


def _half(name: str, given: "Half | str") -> Half:
    if isinstance(given, str):
        return Model(given)
    if not callable(given) and not isinstance(given, Model):
        raise Error(f"{name} must be a function, or a model of the catalogue, not {type(given).__name__}")
    return given


def _halves(model: "Model | str | None", generate: "Half | None", analyse: "Half | str | None") -> tuple[Half, Half]:
    if callable(model):
        raise Error("the first argument names a model; give your own functions as generate= and analyse=")
    whole = None if model is None else _half("the model", model)
    generator = whole if generate is None else _half("generate", generate)
    analysis = whole if analyse is None else _half("analyse", analyse)
    has_idle_model = whole is not None and whole is not generator and whole is not analysis
    if generator is None or analysis is None or has_idle_model:
        raise Error("give a model, or generate= and analyse=, or a model and one of those; models() lists the models")
    return generator, analysis


def _listed(values: "str | float | Sequence[float]") -> str:
    return spelled(values) if isinstance(values, (str, int, float)) else ", ".join(map(spelled, values))


def _speak_up(result: Result) -> None:
    """Raises if nothing was answered, and warns of all else."""
    records = result.records
    refused = [record for record in records if record["status"] not in ANSWERED]
    if len(refused) == len(records):
        raise Error("; ".join([refused[0]["message"], *refused[0]["warnings"]]))
    # A candidate that lost is of no concern, as long as the winner is sound.
    heeded = [record for record in records if record["best"]] or records
    found = {text: code for record in heeded for text, code in zip(record["warnings"], record["warning_codes"])}
    found |= {f"a scenario has no answer: {record['message']}": record["status"] for record in refused}
    for text, code in found.items():
        warnings.warn(PlanWarning(text, code), stacklevel=3)


def plan(
    model: "Model | str | None" = None,
    /,
    *,
    generate: "Half | None" = None,
    analyse: "Half | str | None" = None,
    analysis: "Half | str | None" = None,
    proxy: "Half | str | None" = None,
    truth: Any = None,
    columns: Any = None,
    cost: "str | Callable[..., float] | None" = None,
    budget: "float | None" = None,
    executor: "Executor | None" = None,
    checkpoint: "str | os.PathLike[str] | None" = None,
    progress: ProgressOption = None,
    curve: "str | Sequence[int] | None" = None,
    quantiles: "Sequence[float] | None" = None,
    units: "str | None" = None,
    quantity: "str | None" = None,
    **values: Any,
) -> Result:
    """Finds the third of length, probability and n, from the other two.

    >>> plan("proportion", p=0.1, length=0.1, probability=0.8).n
    165

    model       a name from `models()`, or a `Model`
    generate    `generate(n, rng)` makes the data of n units, as any object, or a `Sample` of them and their truth. With
                `ratio=`, it also gets the sizes of the two groups if it has the arguments `n1` and `n2`.
    analyse     `analyse(data, level)` gives the two-sided interval at that level: its length, (lower, upper),
                (estimate, lower, upper), a dict of limits by name, or None. It gets `rng` too if it names that. An
                exception counts as no interval. It may be a model instead; `analysis` is another name for it.
    proxy       a cheap analysis whose length goes up and down with the real one, for screening
    truth       what the interval is for: a number, a dict by name, or a function of the values. It gives coverage.
    columns     the columns to use of a model's pilot data
    cost        a formula such as "n * (20 + cluster_size)", or a function of n, n1, n2 and the values. The scenarios
                are then candidates, and the cheapest is chosen, or the best within the `budget`.
    executor    any `concurrent.futures` executor, to run your functions on. It does not change the answer.
    checkpoint  a file that keeps the run, and from which it goes on. Scenarios get one each: FILE.1, FILE.2, ...
    progress    whether to show it (by default, in a terminal or a notebook), or a function of (done, expected)
    curve, quantiles, units, quantity
                the sizes at which to give the curve; probabilities to find on it; words for the sentence
    values      the model's parameters, arguments that your functions name, and settings, as the tool's options: length,
                half_width, probability, n, level, measure, criterion, lower_above, upper_below, excludes, dropout,
                method, repetitions, tolerance, seed, max_seconds and others. A list makes scenarios, and a dict gives
                a condition for each named interval.

    Raises `Error` if there is no answer, and warns with `PlanWarning`. Ctrl-C returns the best answer so far.
    """
    if analyse is not None and analysis is not None:
        raise Error("analyse and analysis are the same: give one")
    if budget is not None and cost is None:
        raise Error('a budget needs a cost, as in cost="100 * n"')
    generator, analyst = _halves(model, generate, analysis if analyse is None else analyse)
    screen = None if proxy is None else _half("proxy", proxy)
    given = {name: value for name, value in values.items() if value is not None}
    scenarios = Question(generator, analyst, screen, truth, cost, columns, given).scenarios()
    if truth is not None and scenarios[0].study.is_all_models():
        raise Error("a model knows its own truth: leave that out")
    if budget is None:
        scenarios = [each for scenario in scenarios for each in with_usual_probabilities(scenario, cost is not None)]
    path = None if checkpoint is None else Path(checkpoint)

    options = {"curve": curve, "quantiles": quantiles, "units": units, "quantity": quantity}
    texts = {name: _listed(value) for name, value in options.items() if value is not None}
    new_report(texts)  # a mistake in these should show before the run
    with callers_state_kept():
        if path:
            scenarios = [labelled(scenario) for scenario in scenarios]
        if cost is None:
            solved = solve_each(scenarios, Session(progress), executor, path)
        else:
            solved = choose(scenarios, cost, budget, Session(progress), executor, path)
    result = Result(solved, texts)
    _speak_up(result)
    return result
