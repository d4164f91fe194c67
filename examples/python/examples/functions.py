"""The size at which a t interval is at most half an SD long with probability 0.8, from two functions."""

from typing import Any

import numpy as np

import lpdist


def generate(n: int, rng: np.random.Generator) -> Any:
    return rng.normal(size=n)


def analyse(data: Any, level: float) -> tuple[float, float, float]:
    n, mean = len(data), data.mean()
    margin = lpdist.C["t_quantile"]((1 + level) / 2, n - 1) * data.std(ddof=1) / np.sqrt(n)
    return mean, mean - margin, mean + margin


result = lpdist.plan(generate=generate, analyse=analyse, truth=0, length=0.5, probability=0.8)
print(result.n)
