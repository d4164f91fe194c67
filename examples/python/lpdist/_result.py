"""What `plan` returns. Every word and figure in it is the library's."""

import html
import io
import json
from collections.abc import Iterator, Mapping, Sequence
from ctypes import byref, c_char_p
from functools import cached_property
from math import ceil
from typing import Any, NamedTuple

from ._declarations import FORMAT_CSV, FORMAT_JSON, FORMAT_SVG, FORMAT_TEXT
from ._intervals import Outcome, outcome_of
from ._library import Error, Handle, encoded, text_of
from ._plot import draw
from ._solving import Solved
from ._streams import callers_state_kept

WIDTH = "80"
CURVE_POINTS = 100


class Repetition(NamedTuple):
    data: Any
    truth: Any
    interval: Outcome


def new_report(options: Mapping[str, str]) -> Handle:
    report = Handle("report", "report_new").checked()
    for name, value in {"width": WIDTH, **options}.items():
        report.call("set", name.encode(), encoded(value))
    return report


class Result:
    """The answer for one scenario or several. It prints as the lpdist tool's does.

    Its attributes are the keys of the JSON record: `n`, `n_interval`, `probability`, `protocol`, `warnings` and so on.
    With several scenarios each is a list, and `result[i]` is one scenario's result.
    """

    def __init__(self, solved: Sequence[Solved], options: Mapping[str, str]) -> None:
        self._solved, self._options = solved, options

    def _write(self, form: int, **options: str) -> str:
        report = new_report({**self._options, **options})
        for each in self._solved:
            report.call("add", each.result)
            for name, value in each.scenario.notes.items():
                report.call("note", encoded(name), encoded(value))
        text = c_char_p()
        report.call("write", form, byref(text))
        return text_of(text.value)

    def _records(self, **options: str) -> list[dict[str, Any]]:
        return [json.loads(line) for line in self._write(FORMAT_JSON, **options).split("\n") if line]

    @cached_property
    def records(self) -> list[dict[str, Any]]:
        """A dict for each scenario, as the tool's JSON."""
        records = self._records()
        for record, each in zip(records, self._solved):
            for text, code in each.faults.warnings():
                record["warnings"].append(text)
                record["warning_codes"].append(code)
        return records

    @cached_property
    def _text(self) -> str:
        return self._write(FORMAT_TEXT).rstrip("\n")

    @cached_property
    def _csv(self) -> str:
        return self._write(FORMAT_CSV)

    def __getattr__(self, name: str) -> Any:
        if name.startswith("_") or name == "records" or name not in self.records[0]:
            raise AttributeError(f"a result has no {name!r}")
        values = [record[name] for record in self.records]
        return values if len(values) > 1 else values[0]

    def __dir__(self) -> list[str]:
        return [*super().__dir__(), *self.records[0]]

    def __len__(self) -> int:
        return len(self.records)

    def __getitem__(self, index: int) -> "Result":
        return Result([self._kept()[index]], self._options)

    def __iter__(self) -> Iterator["Result"]:
        return (self[index] for index in range(len(self)))

    def __repr__(self) -> str:
        return self._text

    def _repr_svg_(self) -> "str | None":
        try:
            return self.svg()
        except Error:  # there is no curve, or there are too many
            return None

    def _repr_html_(self) -> str:
        figure = self._repr_svg_() or ""
        return f"<pre>{html.escape(self._text)}</pre>{figure[figure.find('<svg'):]}"

    def __getstate__(self) -> dict[str, Any]:
        return {"records": self.records, "_text": self._text, "_csv": self._csv, "_options": {}, "_solved": []}

    def _kept(self) -> Sequence[Solved]:
        if not self._solved:
            raise Error("a result that was pickled keeps only its text, its records and its data frame")
        return self._solved

    @property
    def chosen(self) -> "Result | None":
        """With a cost, the result of the candidate that is best."""
        return next((self[index] for index, record in enumerate(self.records) if record["best"]), None)

    def to_frame(self) -> Any:
        """A pandas data frame with the columns of the tool's CSV, and a row for each scenario."""
        import pandas  # type: ignore[import]

        return pandas.read_csv(io.StringIO(self._csv), keep_default_na=False, na_values=[""])

    def svg(self) -> str:
        """The library's own figure."""
        self._kept()
        return self._write(FORMAT_SVG)

    def plot(self, axes: Any = None) -> Any:
        """Draws the probability against n with matplotlib, or a choice's candidates. Returns the axes."""
        notes = [each.scenario.notes for each in self._kept()]
        if self.records[0]["best"] is not None and len(self) > 1:
            return draw(axes, self.records, notes, is_choice=True)
        sizes = [point["n"] for record in self._records(curve="auto") for point in record["curve"] or []]
        if not sizes:
            raise Error("there is no curve to draw, since there is no answer")
        step = ceil((max(sizes) - min(sizes) + 1) / CURVE_POINTS)
        curve = ", ".join(map(str, range(min(sizes), max(sizes) + 1, step)))
        return draw(axes, self._records(curve=curve), notes, is_choice=False)

    def replay(self, n: int, repetition: int = 0) -> Repetition:
        """Runs one repetition again, as the search ran it. An error in your analysis is raised, with its traceback."""
        if len(self._kept()) > 1:
            raise Error("pick one scenario first, as in result[0].replay(n)")
        scenario = self._solved[0].scenario
        runner, job = scenario.repetition(n, repetition)
        with callers_state_kept():
            sample, returned = runner.replay(job)
        return Repetition(sample.data, sample.truth, outcome_of(returned))
