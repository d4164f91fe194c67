"""The catalogue's models. The package knows none by name: it asks the library."""

import textwrap
import warnings
from collections.abc import Mapping
from ctypes import byref, c_double
from itertools import count
from typing import Any, NamedTuple

import numpy as np

from . import _declarations as declared
from ._intervals import Interval, Sample
from ._library import C, Error, Handle, PlanWarning, check, encoded, names_from, spelled, text_of
from ._tables import chosen_columns, doubles, has_names, numbers_of, table_of


def models() -> list[str]:
    """The names of the catalogue's models. `print(Model(name))` describes one."""
    return list(names_from("catalogue"))


class Applied(NamedTuple):
    """What a model's analysis made of a table."""

    interval: "Interval | dict[str, Interval] | None"  # None if the data give none
    data_read: str  # the columns, the rows that were left out, and which group is subtracted from which


class Model:
    """A model of the catalogue, with values for some of its parameters, as in `Model("mean", sd=2)`.

    A design prior is text, as in `sd="pilot(2, 20)"`. A table is a data frame, a dict of columns or an array, and
    `columns` picks from it by name, or by number from 1. With several tables it is a dict by parameter.
    """

    def __init__(self, name: str, /, *, columns: Any = None, **parameters: Any) -> None:
        handle = Handle("model", "model_new", encoded(name)).checked()
        self.name = text_of(C["model_text"](handle, declared.TEXT_NAME))
        self.columns = columns
        self.parameters = parameters
        self._kinds: dict[str, int] = {}
        while parameter := C["model_parameter_text"](handle, len(self._kinds), declared.TEXT_NAME):
            self._kinds[text_of(parameter)] = C["model_parameter_kind"](handle, len(self._kinds))

    def __repr__(self) -> str:
        values = [f"{name}={'...' if self._is_table(name) else repr(value)}" for name, value in self.parameters.items()]
        return f"Model({', '.join([repr(self.name), *values])})"

    def __str__(self) -> str:
        handle = Handle("model", "model_new", encoded(self.name)).checked()
        meaning, units, details = (
            text_of(C["model_text"](handle, text))
            for text in (declared.TEXT_MEANING, declared.TEXT_UNITS, declared.TEXT_DETAILS)
        )
        lines = [textwrap.fill(f"{self.name}: {meaning}. n counts {units}.", 80), "", textwrap.fill(details, 80), ""]
        for index, name in enumerate(self._kinds):
            meaning, values, default = (
                text_of(C["model_parameter_text"](handle, index, text))
                for text in (declared.TEXT_MEANING, declared.TEXT_RANGE, declared.TEXT_DEFAULT)
            )
            about = f"{name}: {meaning} ({values}{'; default ' if default else ''}{default})"
            lines.append(textwrap.fill(about, 80, initial_indent="  ", subsequent_indent="      "))
        return "\n".join(lines)

    def sample(self, n: int, seed: int = 1, repetition: int = 0) -> Sample:
        """One simulated study of n units, as a dict of columns, with its truth."""
        return Source(self, seed)(n, repetition)

    def apply(self, data: Any, level: float = 0.95, columns: Any = None) -> Applied:
        """The model's interval for your own data. Rows with a missing value are left out."""
        table = table_of(data)
        rep = _analyst(self, level, seed=1)
        interval = _interval_of(rep, C["rep_analyse_table"](rep, table, chosen_columns(columns)))
        if C["table_warning"](table):
            warnings.warn(PlanWarning(text_of(C["table_warning"](table)), "odd-data"), stacklevel=2)
        return Applied(interval, text_of(C["table_summary"](table)))

    def _has(self, parameter: str) -> bool:
        return parameter.lower() in self._kinds

    def _is_table(self, parameter: str) -> bool:
        return self._kinds.get(parameter.lower()) == declared.KIND_TABLE

    def _with(self, parameters: Mapping[str, Any], columns: Any = None) -> "Model":
        merged = {**self.parameters, **parameters}
        return Model(self.name, columns=self.columns if columns is None else columns, **merged)

    def _columns_for(self, parameter: str) -> "bytes | None":
        return chosen_columns(self.columns.get(parameter) if isinstance(self.columns, Mapping) else self.columns)

    def _make(self, kind: str) -> Handle:
        """The model's design, generator or analysis."""
        model = Handle("model", "model_new", encoded(self.name)).checked()
        tables = [name for name, value in self.parameters.items()
                  if self._is_table(name) and not isinstance(value, str)]
        if self.columns is not None and not tables:
            raise Error("columns picks from a table, and no parameter was given one")
        for name, value in self.parameters.items():
            if name in tables:
                model.call("set_data", encoded(name), table_of(value), self._columns_for(name))
            elif value is not None:
                model.call("set", encoded(name), encoded(spelled(value)))
        made = Handle(kind, f"model_{kind}", model)
        check("model", model, made.status)
        return made


def _named_intervals(rep: Handle) -> "dict[str, tuple[Interval, float]]":
    found = {}
    for index in count():
        values = [c_double() for _ in range(4)]
        name = C["rep_named_interval"](rep, index, *map(byref, values))
        if name is None:
            break
        estimate, lower, upper, truth = (value.value for value in values)
        found[text_of(name)] = (Interval(estimate, lower, upper), truth)
    return found


def _interval_of(rep: Handle, status: int) -> "Interval | dict[str, Interval] | None":
    if status == declared.NO_INTERVAL:
        return None
    check("rep", rep, status)
    named = {name: interval for name, (interval, _) in _named_intervals(rep).items()}
    return named or Interval(C["rep_estimate"](rep), C["rep_lower"](rep), C["rep_upper"](rep))


def _repetition(design: Handle, **settings: float) -> Handle:
    for name, value in settings.items():
        design.call("set", name.encode(), spelled(value).encode())
    return Handle("rep", "rep_new", design).checked()


def _analyst(model: Model, level: float, seed: int) -> Handle:
    return _repetition(Handle("design", "design_new", None, model._make("analysis")).checked(), level=level, seed=seed)


class Source:
    """A model's generator, for an analysis in Python. It is for one thread."""

    def __init__(self, model: Model, seed: int) -> None:
        self._rep = _repetition(Handle("design", "design_new", model._make("generator"), None).checked(), seed=seed)

    def __call__(self, n: int, repetition: int) -> Sample:
        rep = self._rep
        status = C["rep_replay"](rep, n, repetition)
        if status != declared.NO_INTERVAL:
            check("rep", rep, status)
        rows, data = C["rep_rows"](rep), {}
        for column in range(C["rep_columns"](rep)):
            values = np.ctypeslib.as_array(C["rep_column"](rep, column), (rows,))
            data[text_of(C["rep_column_name"](rep, column))] = values.copy()
        truths = {name: truth for name, (_, truth) in _named_intervals(rep).items()}
        return Sample(data, truths or C["rep_truth"](rep))


class Analyst:
    """A model's analysis, for a generator in Python. It is for one thread."""

    def __init__(self, model: Model) -> None:
        self._design = Handle("design", "design_new", None, model._make("analysis")).checked()

    def __call__(self, data: Any, level: float, rng: np.random.Generator) -> Any:
        # A bootstrap needs a stream of its own for each sample.
        rep = _repetition(self._design, level=level, seed=int(rng.bit_generator.random_raw()))
        if has_names(data):
            return _interval_of(rep, C["rep_analyse_table"](rep, table_of(data), None))
        table = numbers_of(data)
        return _interval_of(rep, C["rep_analyse"](rep, doubles(table), table.shape[1], table.shape[0]))
