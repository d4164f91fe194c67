"""A result's records, drawn with matplotlib."""

from collections import defaultdict
from collections.abc import Mapping, Sequence
from math import nan
from typing import Any

Record = Mapping[str, Any]
Notes = Mapping[str, str]


def _varying(notes: Sequence[Notes]) -> list[str]:
    return [name for name in notes[0] if len({each.get(name) for each in notes}) > 1]


def _label(notes: Notes, names: Sequence[str]) -> str:
    return ", ".join(f"{name} = {notes.get(name)}" for name in names).replace("$", r"\$")


def _draw_curve(axes: Any, record: Record, label: str) -> None:
    points = [point for point in record["curve"] or [] if point["probability"] is not None]
    sizes = [point["n"] for point in points]
    trusted = [nan if point["extrapolated"] else point["probability"] for point in points]
    colour = axes.plot(sizes, trusted, label=label or ("all conditions" if len(record["conditions"]) > 1 else None))[0]
    colour = colour.get_color()
    axes.plot(sizes, [point["probability"] for point in points], color=colour, linestyle="--", linewidth=0.8)
    axes.plot(record["n"], record["probability"], "o", color=colour)
    if not label:
        axes.annotate(f"n = {record['n']}", (record["n"], record["probability"]), (8, -12), textcoords="offset points")
    for index, condition in enumerate(record["conditions"] if len(record["conditions"]) > 1 and not label else []):
        name = f"{condition['interval'] or ''} {condition['kind']} {condition['value']}".strip()
        own = [point["conditions"][index] for point in points]
        axes.plot(sizes, [nan if value is None else value for value in own], linewidth=0.8, label=name)


def _draw_curves(axes: Any, records: Sequence[Record], notes: Sequence[Notes]) -> None:
    for record, each in zip(records, notes):
        if record["n"]:
            _draw_curve(axes, record, _label(each, _varying(notes)))
    for target in {record["given"].get("probability") for record in records} - {None}:
        axes.axhline(target, color="grey", linewidth=0.6, linestyle=":")
    axes.set(xlabel="n", ylabel="probability of meeting the target", ylim=(0, 1.02))


def _position(text: str) -> "float | str":
    try:
        return float(text)
    except ValueError:
        return text


def _draw_choice(axes: Any, records: Sequence[Record], notes: Sequence[Notes]) -> None:
    varying = _varying(notes)
    across = max(varying, key=lambda name: len({each.get(name) for each in notes}), default="candidate")
    given = records[0]["given"]
    asks_length = records[0]["conditions"] or {"length", "half_width", "half-width"} & set(given)
    has_probability = "probability" in given or records[0]["criterion"] == "mean-length"
    merit = "cost" if asks_length and has_probability else "probability" if asks_length else "length"

    lines = defaultdict(list)
    for number, (record, each) in enumerate(zip(records, notes), 1):
        if record["n"]:
            point = (_position(each.get(across, str(number))), record[merit], record)
            lines[_label(each, [name for name in varying if name != across])].append(point)
    for label, points in lines.items():
        axes.plot([point[0] for point in points], [point[1] for point in points], ".-", label=label or None)
    for key, label, fill in [("tied", "cannot be told from it", "none"), ("best", "chosen", "black")]:
        marked = [(x, y) for points in lines.values() for x, y, record in points if record[key]]
        if marked:
            axes.plot(*zip(*marked), "o", color="black", markerfacecolor=fill, label=label)
    axes.set(xlabel=across, ylabel=merit)


def draw(axes: Any, records: Sequence[Record], notes: Sequence[Notes], is_choice: bool) -> Any:
    if axes is None:
        from matplotlib import pyplot  # type: ignore[import]

        axes = pyplot.subplots()[1]
    (_draw_choice if is_choice else _draw_curves)(axes, records, notes)
    if axes.get_legend_handles_labels()[1]:
        axes.legend(frameon=False)
    return axes
