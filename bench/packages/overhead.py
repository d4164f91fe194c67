"""What the Python package costs a repetition, beside the same two functions in a bare loop.

usage: python3 bench/packages/overhead.py
"""

from collections.abc import Callable
from time import process_time
from typing import Any

import numpy as np

import lpdist

REPETITIONS = 50_000
N = 20
TRIALS = 3
TARGET_MICROSECONDS = 50


def generate(n: int, rng: np.random.Generator) -> Any:
    return rng.random(n)


def length(data: Any, level: float) -> float:
    return float(data[0])


def limits(data: Any, level: float) -> tuple[float, float, float]:
    return data[0], data[0] - data[1], data[0] + data[2]


def microseconds(run: Callable[[], Any]) -> float:
    """Processor time for each repetition, in the quickest trial."""
    seconds = []
    for _ in range(TRIALS):
        start = process_time()
        run()
        seconds.append(process_time() - start)
    return 1e6 * min(seconds) / REPETITIONS


def report(name: str, analyse: Callable[[Any, float], Any]) -> None:
    rng = np.random.default_rng(1)
    bare = microseconds(lambda: [analyse(generate(N, rng), 0.95) for _ in range(REPETITIONS)])
    question: dict[str, Any] = {"n": N, "length": 0.5, "repetitions": REPETITIONS}
    whole = microseconds(lambda: lpdist.plan(generate=generate, analyse=analyse, **question))
    verdict = "met" if whole - bare < TARGET_MICROSECONDS else "MISSED"
    print(f"{name:28} bare loop {bare:5.1f} us, package {whole:5.1f} us ({whole / bare:4.1f} times); "
          f"its own cost {whole - bare:5.1f} us, target {TARGET_MICROSECONDS}: {verdict}")


report("an analysis gives a length", length)
report("an estimate and limits", limits)
