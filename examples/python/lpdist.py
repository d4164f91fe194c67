"""liblpdist through ctypes: ask and tell with NumPy, and the catalogue.

Python is never called from C, so exceptions and Ctrl-C behave as they always do. To reach another function of the
headers, add its line to FUNCTIONS.
"""

import shlex
import subprocess
import sys
from collections.abc import Callable, Iterator
from contextlib import contextmanager
from ctypes import CDLL, POINTER, byref, c_char_p, c_double, c_int, c_int32, c_int64, c_uint64, c_void_p
from pathlib import Path
from typing import Any, NamedTuple

import numpy as np
from numpy.typing import ArrayLike

FIELD_N_LOW, FIELD_N_HIGH, FIELD_PROBABILITY = 2, 3, 9
SETTINGS: dict[str, Any] = {
    "length": c_double, "probability": c_double, "level": c_double, "n": c_int64, "min_n": c_int64, "max_n": c_int64,
    "step": c_int64, "repetitions": c_int64, "tolerance": c_double, "seed": c_uint64,
}
# The type of the result, then those of the arguments.
FUNCTIONS: dict[str, list[Any]] = {
    "version": [c_char_p],
    "t_quantile": [c_double, c_double, c_double],
    "model_new": [c_int, c_char_p, POINTER(c_void_p)],
    "model_set": [c_int, c_void_p, c_char_p, c_char_p],
    "model_design": [c_int, c_void_p, POINTER(c_void_p)],
    "design_new": [c_int, c_void_p, c_void_p, POINTER(c_void_p)],
    "search_new": [c_int, c_void_p, POINTER(c_void_p)],
    "search_ask": [c_int, c_void_p, POINTER(c_int64), POINTER(c_int64), POINTER(c_int64)],
    "search_tell": [c_int, c_void_p, c_int64, c_int64, POINTER(c_double), POINTER(c_double), POINTER(c_double)],
    "search_result": [c_int, c_void_p, POINTER(c_void_p)],
    "solve": [c_int, c_void_p, POINTER(c_void_p)],
    "result_n": [c_int64, c_void_p],
    "result_value": [c_double, c_void_p, c_int],
    "result_warning_count": [c_int32, c_void_p],
    "result_warning_text": [c_char_p, c_void_p, c_int32],
    **{f"design_set_{name}": [c_int, c_void_p, kind] for name, kind in SETTINGS.items()},
    **{f"{kind}_free": [None, c_void_p] for kind in ("model", "design", "search", "result")},
    **{f"{kind}_message": [c_char_p, c_void_p] for kind in ("model", "design", "search", "result")},
}


def load() -> dict[str, Any]:
    folder = shlex.split(subprocess.check_output(["pkg-config", "--variable=libdir", "lpdist"], text=True))
    library = CDLL(str(Path(" ".join(folder), "liblpdist.1.dylib" if sys.platform == "darwin" else "liblpdist.so.1")))
    functions = {name: library[f"lpdist_{name}"] for name in FUNCTIONS}
    for name, (result, *arguments) in FUNCTIONS.items():
        functions[name].restype, functions[name].argtypes = result, arguments
    if not functions["version"]().startswith(b"1."):
        raise ImportError(f"this module is for liblpdist 1, but {functions['version']().decode()} is loaded")
    return functions


C = load()


class Error(Exception):
    """The library's message."""


class Answer(NamedTuple):
    n: int
    n_interval: tuple[float, float]
    probability: float
    warnings: list[str]


def check(kind: str, handle: c_void_p, status: int) -> None:
    if status != 0:
        raise Error(C[f"{kind}_message"](handle).decode())


@contextmanager
def owned(kind: str, make: str, *arguments: Any) -> Iterator[c_void_p]:
    """A new handle, freed on the way out."""
    handle = c_void_p()
    try:
        status = C[make](*arguments, byref(handle))
        if make == "model_design":  # the model has the message, since there is no design
            check("model", arguments[0], status)
        check(kind, handle, status)
        yield handle
    finally:
        C[f"{kind}_free"](handle)


def configure(design: c_void_p, settings: dict[str, float]) -> None:
    for name, value in settings.items():
        if name not in SETTINGS:
            raise Error(f"{name} is not one of {', '.join(SETTINGS)}")
        if SETTINGS[name] is not c_double and SETTINGS[name](int(value)).value != value:  # ctypes would wrap it round
            raise Error(f"{name} must be a whole number that fits in 64 bits, not {value}")
        check("design", design, C[f"design_set_{name}"](design, value if SETTINGS[name] is c_double else int(value)))


def read(make: str, source: c_void_p) -> Answer:
    with owned("result", make, source) as result:
        low, high, probability = (C["result_value"](result, f) for f in (FIELD_N_LOW, FIELD_N_HIGH, FIELD_PROBABILITY))
        warnings = [C["result_warning_text"](result, i).decode() for i in range(C["result_warning_count"](result))]
        return Answer(C["result_n"](result), (low, high), probability, warnings)


def solve(simulate: Callable[[int, int], ArrayLike], **settings: float) -> Answer:
    """simulate(n, count) gives the lengths of that many independent intervals at size n, NaN where there is none."""
    with owned("design", "design_new", None, None) as design:
        configure(design, settings)
        with owned("search", "search_new", design) as search:
            n, first, count = c_int64(), c_int64(), c_int64()
            while C["search_ask"](search, byref(n), byref(first), byref(count)) == 0 and count.value > 0:
                wanted = min(count.value, max(1, 2**22 // n.value))  # keeps an n x count array small
                lengths = np.ascontiguousarray(simulate(n.value, wanted), dtype=np.float64)
                if lengths.shape != (wanted,):
                    raise Error(f"simulate gave an array of shape {lengths.shape} for {wanted} lengths")
                pointer = lengths.ctypes.data_as(POINTER(c_double))
                check("search", search, C["search_tell"](search, first, wanted, pointer, None, None))
            return read("search_result", search)


def solve_model(name: str, parameters: dict[str, object], **settings: float) -> Answer:
    """Solves a model from the catalogue."""
    with owned("model", "model_new", name.encode()) as model:
        for parameter, value in parameters.items():
            check("model", model, C["model_set"](model, parameter.encode(), str(value).encode()))
        with owned("design", "model_design", model) as design:
            configure(design, settings)
            return read("solve", design)
