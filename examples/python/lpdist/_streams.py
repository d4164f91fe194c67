"""A random stream for each repetition, which depends on the seed and the repetition's number alone."""

import random
from collections.abc import Iterator
from contextlib import contextmanager
from hashlib import blake2b
from struct import Struct
from typing import Any

import numpy as np
from numpy.random.bit_generator import ISpawnableSeedSequence

_PAIR = Struct("<QQ")


class _Seeds(ISpawnableSeedSequence):
    """Stands in for NumPy's SeedSequence, which takes longer to set up than a quick repetition takes to run."""

    def __init__(self, digest: bytes) -> None:
        self._digest = digest
        self._spawned = 0

    def generate_state(self, n_words: int, dtype: Any = np.uint32) -> Any:
        return np.frombuffer(self._digest, dtype, n_words)

    def spawn(self, n_children: int) -> Any:
        first, self._spawned = self._spawned, self._spawned + n_children
        entropy = int.from_bytes(self._digest, "little")
        return [np.random.SeedSequence(entropy, spawn_key=(child,)) for child in range(first, self._spawned)]


def begin_repetition(seed: int, number: int) -> np.random.Generator:
    """Its generator. The global ones are seeded too, since SciPy and others draw from them unless told otherwise."""
    digest = blake2b(_PAIR.pack(seed, number)).digest()
    np.random.seed(int.from_bytes(digest[-4:], "little"))
    random.seed(int.from_bytes(digest[-12:-4], "little"))
    return np.random.Generator(np.random.PCG64(_Seeds(digest)))  # type: ignore[arg-type]


@contextmanager
def callers_state_kept() -> Iterator[None]:
    numpy_state, python_state = np.random.get_state(), random.getstate()
    try:
        yield
    finally:
        np.random.set_state(numpy_state)
        random.setstate(python_state)
