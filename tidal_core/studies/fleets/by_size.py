"""Made-up ships like the paper's sixteen, for a port whose berths go by size."""

import random
from typing import Any, NamedTuple

from tidal_core.model.inputs.port import SIZES, Berth, Size
from tidal_core.model.inputs.scenario import Scenario
from tidal_core.model.inputs.tide import TideTable
from tidal_core.model.limits import DAY
from tidal_core.studies.fleets.figures import Arrival, deepest_draft

SHIPS_PER_BERTH_AND_DAY = 16 / 6
_COST_PER_TEU_MINUTE = 3.6 / DAY
_TIDAL_TEU_PER_MINUTE = 2.5  # The paper gives tide-bound ships more cranes.
_SLACK_MIN = (60, 400)


class _Class(NamedTuple):
    length_m: tuple[int, int]
    teu: tuple[int, int]
    teu_per_minute: float
    demurrage_cost: tuple[int, int]
    deviation_cost: int
    draft_m: float


_CLASSES = {
    "small": _Class((104, 132), (160, 300), 0.75, (10, 18), 15, 7.0),
    "medium": _Class((162, 192), (200, 500), 1.0, (20, 28), 10, 9.0),
    "large": _Class((272, 374), (420, 800), 1.5, (30, 42), 5, 11.0),
}


def with_fleet(port: Scenario, dice: random.Random, arrivals: list[Arrival]) -> Scenario:
    largest = max(map(_rank, port.berths))
    ships = [
        _ship(port, dice, SIZES[min(rank, largest)], tidal, eta) | {"id": str(number)}
        for number, (eta, rank, tidal) in enumerate(arrivals, start=1)
    ]
    return port.edit(ships=ships, now=None)


def _rank(berth: Berth) -> int:
    return SIZES.index(berth.size or "large")


def _ship(port: Scenario, dice: random.Random, size: Size, tidal: bool, eta: int) -> dict[str, Any]:
    kind = _CLASSES[size]
    fitting = [berth for berth in port.berths if _rank(berth) >= SIZES.index(size)]
    home = dice.choice([berth for berth in fitting if berth.size == size] or fitting)
    teu = dice.randrange(kind.teu[0], kind.teu[1] + 1, 10)
    handling = round(teu / (_TIDAL_TEU_PER_MINUTE if tidal else kind.teu_per_minute))
    return {
        "size": size,
        "length_m": min(dice.randint(*kind.length_m), home.max_length_m or 2000),
        "draft_m": _draft(port, home, kind, tidal),
        "teu": teu,
        "eta": eta,
        "etd": eta + home.sail_min + handling + dice.randint(*_SLACK_MIN),
        "handling_min": handling,
        "preferred_berth": home.id if dice.random() < 0.5 else None,
        "tidal": tidal,
        "time_cost": round(teu * _COST_PER_TEU_MINUTE, 3),
        "demurrage_cost": dice.randint(*kind.demurrage_cost),
        "deviation_cost": kind.deviation_cost,
    }


def _draft(port: Scenario, home: Berth, kind: _Class, tidal: bool) -> float | None:
    """Under a tide table: deep enough to need half tide, or else shallow enough to need none."""
    tide, depth = port.tide, port.channel.depth_m
    if not isinstance(tide, TideTable) or depth is None:
        return None
    deepest = min(deepest_draft(tide, depth, half_tide=tidal), home.max_draft_m or 50)
    return max(0.1, round(deepest if tidal else min(deepest, kind.draft_m), 2))
