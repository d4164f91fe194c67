"""The size at which a t interval is at most half an SD long with probability 0.8, by ask and tell."""

import numpy as np
from numpy.typing import ArrayLike

import lpdist

rng = np.random.default_rng(1)


def t_lengths(n: int, count: int) -> ArrayLike:
    sd = rng.normal(size=(count, n)).std(axis=1, ddof=1)
    return np.asarray(2 * lpdist.C["t_quantile"](0.975, n - 1) * sd / np.sqrt(n))


print(lpdist.solve(t_lengths, length=0.5, probability=0.8).n)
