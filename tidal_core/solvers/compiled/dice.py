"""Random numbers with their state in an array, so that a run repeats on any thread."""

import numpy as np
from numpy.typing import NDArray

from tidal_core.solvers.compiled.jit import inline

Dice = NDArray[np.uint64]


def new_dice(*seed: int) -> Dice:
    return np.random.SeedSequence(seed).generate_state(1, np.uint64).astype(np.uint64)


@inline
def uniform(dice: Dice) -> float:
    """In [0, 1), by SplitMix64."""
    dice[0] += np.uint64(0x9E3779B97F4A7C15)
    bits = dice[0]
    bits = (bits ^ (bits >> np.uint64(30))) * np.uint64(0xBF58476D1CE4E5B9)
    bits = (bits ^ (bits >> np.uint64(27))) * np.uint64(0x94D049BB133111EB)
    return float((bits ^ (bits >> np.uint64(31))) >> np.uint64(11)) / 2.0**53


@inline
def below(dice: Dice, limit: int) -> int:
    """In 0 .. limit - 1."""
    return int(uniform(dice) * limit)
