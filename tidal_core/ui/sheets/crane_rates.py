"""Ships' crane options, worked out from their moves. No widgets here."""

from collections import defaultdict
from collections.abc import Sequence
from dataclasses import dataclass
from math import ceil
from typing import NamedTuple

from tidal_core.model.errors import InputError
from tidal_core.model.inputs.scenario import Scenario
from tidal_core.model.inputs.ship import Ship
from tidal_core.model.wording.words import count, listing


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

    def _option(self, teu: float, cranes: int) -> dict[str, float]:
        rate = self.moves_per_hour * (1 + (cranes - 1) * (1 - self.loss))
        minutes = max(1, ceil(round(60 * teu / self.teu_per_move / rate, 6)))
        cost = round(self.cost_per_hour * cranes * minutes / 60, 2)
        return {"cranes": cranes, "minutes": minutes, "cost": cost}


def most_cranes(scenario: Scenario) -> int:
    return max((quay.cranes or 0 for quay in scenario.quays), default=0)


def with_crane_options(
    scenario: Scenario, rates: CraneRates, replace: bool
) -> tuple[Scenario, str]:
    """And what was done, naming the ships that were passed over."""
    there, passed_over = most_cranes(scenario), defaultdict(list)
    ships = []
    for ship in scenario.ships:
        fields = dict(ship)
        if reason := _reason_to_pass(scenario, ship, replace):
            passed_over[reason].append(ship.title)
        else:
            fields["crane_options"] = rates.options(ship.teu or 0, ship.length_m or 0, there)
        ships.append(fields)
    filled = len(ships) - sum(map(len, passed_over.values()))
    lines = [f"{why} ({len(names):,}): {listing(names, 4)}." for why, names in passed_over.items()]
    if not filled:
        raise InputError(" ".join(["No ship was filled in.", *lines]))
    return scenario.edit(ships=ships), " ".join([f"Filled in {count(filled, 'ship')}.", *lines])


def _reason_to_pass(scenario: Scenario, ship: Ship, replace: bool) -> str | None:
    reasons = {
        "Already in, or pinned to cranes": scenario.is_fact(ship.pinned.enter)
        or ship.pinned.cranes,
        "Keeping the options they have": ship.crane_options and not replace,
        "No TEU": not ship.teu,
        "No length": not ship.length_m,
    }
    return next((reason for reason, holds in reasons.items() if holds), None)
