"""How long a number of cranes take over a ship's moves."""

from collections.abc import Sequence
from dataclasses import dataclass
from math import ceil
from typing import NamedTuple

from tidal_core.model.errors import InputError


class CraneRange(NamedTuple):
    from_length_m: float
    fewest: int
    most: int


USUAL_RANGES = (
    CraneRange(0, 1, 2),
    CraneRange(150, 1, 3),
    CraneRange(200, 2, 4),
    CraneRange(300, 3, 6),
)


@dataclass(frozen=True)
class CraneRates:
    moves_per_hour: float = 28.0  # Of one crane alone.
    teu_per_move: float = 1.0
    loss: float = 0.1  # The share of that rate which each further crane loses.
    cost_per_hour: float = 0.0  # Of one crane.
    ranges: Sequence[CraneRange] = USUAL_RANGES

    def __post_init__(self) -> None:
        lengths = [each.from_length_m for each in self.ranges]
        for length, fewest, most in self.ranges:
            if fewest > most:
                raise InputError(
                    f"From {length:g} m, the fewest cranes exceed the most. Swap them."
                )
            if lengths.count(length) > 1:
                raise InputError(f"Two ranges begin at {length:g} m. Change one.")

    def options(self, teu: float, length_m: float, there: int) -> list[dict[str, float]]:
        """For no more cranes than are `there`. The first range also holds for shorter ships."""
        reached = (each for each in self.ranges if each.from_length_m <= length_m)
        _, fewest, most = max(reached, default=min(self.ranges))
        return [self._option(teu, n) for n in range(min(fewest, there), min(most, there) + 1)]

    def minutes(self, teu: float, cranes: int) -> int:
        rate = self.moves_per_hour * (1 + (cranes - 1) * (1 - self.loss))
        return max(1, ceil(round(60 * teu / self.teu_per_move / rate, 6)))

    def _option(self, teu: float, cranes: int) -> dict[str, float]:
        minutes = self.minutes(teu, cranes)
        cost = round(self.cost_per_hour * cranes * minutes / 60, 2)
        return {"cranes": cranes, "minutes": minutes, "cost": cost}
