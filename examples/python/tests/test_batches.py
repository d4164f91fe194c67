"""The calls of version 1.0."""

import numpy as np
import pytest
from scipy import stats

import lpdist


def test_a_known_sd_needs_the_size_of_the_formula():
    answer = lpdist.solve(lambda n, count: np.full(count, 3.92 / np.sqrt(n)), length=0.1, probability=0.8)
    assert answer.n == 1537


def test_nan_is_no_interval():
    answer = lpdist.solve(lambda n, count: np.resize([1, 1, 1, np.nan], count), length=2, n=10)
    assert answer.probability == 0.75
    assert answer.warnings


def test_the_level_reaches_the_simulator():
    def lengths(n, count, level):
        return np.full(count, 2 * stats.norm.ppf((1 + level) / 2) / np.sqrt(n))

    assert lpdist.solve(lengths, length=0.1, probability=0.8, level=0.9).n == 1083
    with pytest.warns(lpdist.PlanWarning, match="level has no effect"):
        lpdist.solve(lambda n, count: np.ones(count), length=2, n=10, level=0.9)


@pytest.mark.parametrize("cause, call", {
    "shape": lambda: lpdist.solve(lambda n, count: [1.0], length=1, n=10),
    "length": lambda: lpdist.solve(lambda n, count: -np.ones(count), length=1, n=10),
    "probability": lambda: lpdist.solve_model("mean", {}, probability=80),
    "lenght": lambda: lpdist.solve_model("mean", {}, lenght=1),
    "whole": lambda: lpdist.solve_model("mean", {}, length=1, n=2**64 + 10),
    "maen": lambda: lpdist.solve_model("maen", {}),
    "sd": lambda: lpdist.solve_model("mean", {"sd": -1}),
}.items())
def test_errors_name_their_cause(cause, call):
    with pytest.raises(lpdist.Error, match=cause):
        call()
