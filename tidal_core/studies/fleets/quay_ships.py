"""What a made-up ship needs on a quay: room to lie, and options for its cranes."""

from math import inf

from tidal_core.model.inputs.port import SIZES, Berth
from tidal_core.model.inputs.quay import CraneOption
from tidal_core.model.inputs.scenario import Scenario
from tidal_core.model.rules.quays import unbroken_run

_MORE_CRANES_FROM_M = (180, 300)
_CRANE_COST = 400  # For each beyond the fewest.
_CRANE_YIELD = 0.9  # Cranes get in one another's way: twice as many work 2 ** 0.9 times as fast.


def room_around(port: Scenario, home: Berth, cargo: str | None) -> tuple[int, int]:
    """The unbroken quay around this berth that takes whatever ship of this cargo it does."""

    def limits(berth: Berth) -> tuple[float, ...]:
        size = SIZES.index(berth.size or "large")
        return size, berth.max_length_m or inf, berth.max_draft_m or inf

    def takes(other: Berth) -> bool:
        words = {word.strip().casefold() for word in other.cargo}
        handles = not words or (cargo or "").strip().casefold() in words
        return handles and all(a >= b for a, b in zip(limits(other), limits(home), strict=True))

    return unbroken_run(port, home, takes)


def crane_options(
    port: Scenario, home: Berth, length_m: float, usual_min: int
) -> list[CraneOption]:
    """Up to three numbers of cranes, by its length. The middle one takes the usual time."""
    there = port.cranes_at(home) or max(map(port.cranes_at, port.berths))
    most = min(there, 3 + sum(length_m >= least for least in _MORE_CRANES_FROM_M))
    numbers = range(max(1, most - 2), most + 1)
    return [
        CraneOption(
            cranes=cranes,
            minutes=round(usual_min * (numbers[len(numbers) // 2] / cranes) ** _CRANE_YIELD),
            cost=_CRANE_COST * (cranes - numbers[0]),
        )
        for cranes in numbers
    ]
