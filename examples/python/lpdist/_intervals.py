"""What the user's functions return: samples and intervals."""

from collections.abc import Mapping
from math import nan
from typing import Any, NamedTuple, Union

import numpy as np

from ._library import Error

FORMS = "a length, (lower, upper), (estimate, lower, upper), a dict of such limits by name, or None for no interval"


class Sample(NamedTuple):
    """What a generator returns if its truth changes from sample to sample, as under a design prior.

    `truth` is a number, or a dict with one for each named interval.
    """

    data: Any
    truth: "float | Mapping[str, float] | None" = None


class Interval(NamedTuple):
    estimate: float
    lower: float
    upper: float


# A length (NaN for no interval), one interval, or several by name.
Outcome = Union[float, Interval, dict[str, Interval]]


def _numbers(returned: Any) -> list[float]:
    try:
        if type(returned) is tuple and all(isinstance(item, float) for item in returned):
            return list(returned)
        if isinstance(returned, tuple):  # as in (estimate, confidence_interval)
            return [float(number) for item in returned for number in np.ravel(item)]
        if np.ndim(returned) == 2 and len(returned) > 1 and np.size(returned) > len(returned):
            raise Error(f"the analysis returned {len(returned)} intervals: pick one, or name them in a dict")
        return [float(number) for number in np.ravel(returned)]
    except (TypeError, ValueError):
        raise Error(f"the analysis returned {type(returned).__name__} {returned!r:.60}; return {FORMS}") from None


def _one(returned: Any) -> "float | Interval":
    if returned is None:
        return nan
    if isinstance(returned, Mapping) and "lower" in returned and "upper" in returned:
        returned = (returned.get("estimate", nan), returned["lower"], returned["upper"])
    elif {"lower", "upper"} <= set(getattr(returned, "_fields", ())):
        returned = tuple(getattr(returned, part, nan) for part in Interval._fields)
    numbers = _numbers(returned)
    if len(numbers) == 1:
        return numbers[0]
    if len(numbers) == 2:
        return Interval(nan, *numbers)
    if len(numbers) == 3:
        return Interval(*numbers)
    raise Error(f"the analysis returned {len(numbers)} numbers; return {FORMS}")


def _named(name: str, returned: Any) -> Interval:
    interval = _one(returned)
    if isinstance(interval, Interval):
        return interval
    if interval == interval:
        raise Error(f"the analysis returned one number for {name!r}; a named interval needs its two limits")
    return Interval(nan, nan, nan)


def outcome_of(returned: Any) -> Outcome:
    if isinstance(returned, float):
        return returned
    if isinstance(returned, dict) and not ("lower" in returned and "upper" in returned):
        return {str(name): _named(name, value) for name, value in returned.items()}
    return _one(returned)
