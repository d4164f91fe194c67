"""From the arguments of `plan` to scenarios, each with one value of everything and a design."""

from collections.abc import Callable, Iterator, Mapping, Sequence
from ctypes import byref, c_int, c_int64
from dataclasses import dataclass, replace
from difflib import get_close_matches
from functools import partial
from itertools import count, product, takewhile
from math import inf, isnan, prod
from typing import Any

import numpy as np

from ._library import C, Error, Handle, encoded, names_from, setting_of, spelled
from ._model import Model
from ._study import Half, Job, Runner, Study, arguments_of

MOST_SCENARIOS = 10_000
# What other packages call a setting. They get a hint and no more, since their meanings vary.
NAMES_ELSEWHERE = {"width": "length", "moe": "margin_of_error", "power": "probability", "assurance": "probability",
                   "confidence": "level", "alpha": "level, which is 1 - alpha"}
OTHER_NAMES = {"margin_of_error": "half_width", "attrition": "dropout"}
SETTINGS = [name.replace("-", "_") for name in names_from("setting")]
UNREPORTED = ("threads", "label")


@dataclass(frozen=True)
class Scenario:
    study: Study
    settings: Mapping[str, Any]
    notes: Mapping[str, str]  # the values for the report, in the order given
    label: str = ""

    def design(self) -> Handle:
        study = self.study
        if isinstance(study.generate, Model) and study.generate is study.analyse:
            design = study.generate._make("design")
        else:
            generator = study.generate._make("generator") if isinstance(study.generate, Model) else None
            analysis = study.analyse._make("analysis") if isinstance(study.analyse, Model) else None
            design = Handle("design", "design_new", generator, analysis).checked()
        if isinstance(study.proxy, Model):
            design.call("set_proxy", study.proxy._make("analysis"))
        defaults: dict[str, Any] = {"threads": 0}
        if study.proxy is not None:
            defaults["method"] = "screened"
        settings = {**defaults, **self.settings}
        if self.label:
            settings["label"] = self.label
        for name, value in settings.items():
            try:
                design.call("set", encoded(name), encoded(spelled(value)))
            except Error as error:
                raise Error(f"{name}={value!r}: {error}") from None
        return design

    def repetition(self, n: int, number: int) -> tuple[Runner, Job]:
        """A search at that one size says how it is split into groups, and at which level to analyse."""
        kept = {name: value for name, value in self.settings.items() if name in ("level", "measure", "ratio", "seed")}
        design = Handle("design", "design_new", None, None).checked()
        for name, value in {**kept, "n": n, "length": 2}.items():  # any length will do
            design.call("set", encoded(name), encoded(spelled(value)))
        search, n1 = Handle("search", "search_new", design).checked(), c_int64()
        C["search_ask_all"](search, byref(c_int()), None, None, byref(n1), 1, byref(c_int64()))
        return Runner(self.study, int(setting_of(design, "seed")), C["search_level"](search)), Job(number, n, n1.value)


def number_setting(design: Handle, name: str) -> float:
    return float(setting_of(design, name) or inf)


def _is_vector(value: Any) -> bool:
    return isinstance(value, (list, tuple, range)) or (hasattr(value, "shape") and len(value.shape) == 1)


def _note_of(value: Any) -> "str | None":
    """None for what does not fit in a sentence, such as a data frame."""
    if isinstance(value, (str, int, float, np.generic)) or callable(value):
        return getattr(value, "__name__", None) if callable(value) else spelled(value)
    return None


@dataclass(frozen=True)
class Question:
    """The arguments of `plan`, before their vectors are taken apart."""

    generate: Half
    analyse: Half
    proxy: "Half | None"
    truth: Any
    cost: "str | Callable[..., float] | None"
    columns: Any
    values: Mapping[str, Any]
    says_margin_of_error: bool = False  # the report then does too

    def _models(self) -> list[Model]:
        return [half for half in (self.generate, self.analyse) if isinstance(half, Model)]

    def _wanted(self) -> set[str]:
        """The names that the user's functions take, besides those that they get by place."""
        functions = [(self.generate, 2), (self.analyse, 2), (self.proxy, 2), (self.truth, 0), (self.cost, 0)]
        names = {name for each, skip in functions if callable(each) for name in arguments_of(each)[skip:]}
        return names - {"n", "n1", "n2", "rng"}

    def _is_taken(self, name: str, wanted: set[str]) -> bool:
        return name in wanted or any(model._has(name) for model in self._models())

    def _renamed(self, wanted: set[str]) -> "Question":
        """Settings get their own names. A parameter comes first: `attrition` may be a model's, and not the dropout."""
        renames = {other: name for other, name in OTHER_NAMES.items() if not self._is_taken(other, wanted)}
        for other, name in renames.items():
            if other in self.values and name in self.values:
                raise Error(f"{other} and {name} are the same: give one")
        values = {renames.get(name, name): value for name, value in self.values.items()}
        return replace(self, values=values, says_margin_of_error="margin_of_error" in renames.keys() & self.values)

    def _check_name(self, name: str, wanted: set[str]) -> None:
        if name in SETTINGS or self._is_taken(name, wanted):
            return
        close = get_close_matches(name, [*SETTINGS, *wanted], n=1, cutoff=0.75)
        if name in NAMES_ELSEWHERE:
            close = [NAMES_ELSEWHERE[name]]
        if self._models() and not close:
            self._models()[0]._with({name: 0})._make("design")  # the library knows what else may have been meant
        hint = f"; did you mean {close[0]}?" if close else f". The settings are {', '.join(SETTINGS)}"
        raise Error(f"{name} is not a setting, a parameter of the model or an argument of your functions{hint}")

    def _scenario(self, values: Mapping[str, Any], wanted: set[str]) -> Scenario:
        generate, analyse = self.generate, self.analyse
        left = dict(values)
        notes = {name: _note_of(value) for name, value in values.items() if name not in UNREPORTED}
        if self.says_margin_of_error:
            notes = {"margin_of_error" if name == "half_width" else name: note for name, note in notes.items()}
        if isinstance(self.cost, str):
            notes["cost"] = self.cost
        if isinstance(generate, Model):
            generate = generate._with({name: left.pop(name) for name in values if generate._has(name)}, self.columns)
        if self.analyse is self.generate:
            analyse = generate
        elif isinstance(analyse, Model):
            own = {name: left.pop(name) for name in list(left) if analyse._has(name) and name not in SETTINGS}
            analyse = analyse._with(own)
            if isinstance(generate, Model):
                notes = {f"analysis.{name}" if name in own else name: note for name, note in notes.items()}
        study = Study(generate, analyse, self.proxy, self.truth, {name: values[name] for name in wanted & set(values)})
        settings = {name: value for name, value in left.items() if name in SETTINGS}
        return Scenario(study, settings, {name: note for name, note in notes.items() if note is not None})

    def _combinations(self) -> Iterator[dict[str, Any]]:
        lists = {}
        for name, value in self.values.items():
            is_table = any(model._is_table(name) for model in self._models())
            lists[name] = list(value) if _is_vector(value) and not is_table else [value]
            if not lists[name]:
                raise Error(f"{name} has no values")
        if prod(map(len, lists.values())) > MOST_SCENARIOS:
            raise Error(f"the vectors make over {MOST_SCENARIOS} scenarios: give fewer values. To hand a whole array "
                        "to a function of your own, bind it with functools.partial")
        return (dict(zip(lists, combination)) for combination in product(*lists.values()))

    def scenarios(self) -> list[Scenario]:
        wanted = self._wanted()
        question = self._renamed(wanted)
        for name in question.values:
            self._check_name(name, wanted)
        if self.columns is not None and not isinstance(self.generate, Model):
            raise Error("columns picks from the table of a model, such as resample")
        return [question._scenario(values, wanted) for values in question._combinations()]


def with_usual_probabilities(scenario: Scenario, is_candidate: bool) -> Sequence[Scenario]:
    """The scenario, or one for each usual probability if it states none."""
    usual = partial(C["design_usual_probability"], scenario.design())
    probabilities = list(takewhile(lambda q: not isnan(q), map(usual, count())))
    if not probabilities or (is_candidate and len(probabilities) > 1):
        return [scenario]
    return [replace(scenario, settings={**scenario.settings, "probability": q}) for q in probabilities]
