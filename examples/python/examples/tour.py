"""The examples of docs/python.md. Run it beside docs/pilot.csv."""

from typing import Any

import numpy as np
import pandas  # type: ignore[import]
from scipy import stats  # type: ignore[import]

import lpdist

result = lpdist.plan("proportion", p=0.1, margin_of_error=0.05, probability=0.8)
print(result.n, result.protocol)

scenarios = lpdist.plan("mean", sd=[1, 1.5, 2], length=0.5, probability=0.8)
print(scenarios.to_frame()[["sd", "n"]])
scenarios.plot()

pilot = pandas.read_csv("pilot.csv")
print(lpdist.plan("resample", data=pilot, columns="sbp", analysis="mean", margin_of_error=3, probability=0.8))


def generate(n: int, rng: np.random.Generator, slope: float) -> Any:
    dose = rng.uniform(0, 2, n)
    return dose, slope * dose + rng.standard_t(5, n)


def analyse(data: Any, level: float) -> tuple[float, float, float]:
    fit = stats.linregress(*data)
    margin = stats.t.ppf((1 + level) / 2, len(data[0]) - 2) * fit.stderr
    return fit.slope, fit.slope - margin, fit.slope + margin


own = lpdist.plan(generate=generate, analyse=analyse, slope=0.6, truth=0.6,
                  length=0.8, lower_above=0, probability=0.8, repetitions=500)
print(own)
