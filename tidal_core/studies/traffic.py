"""Made-up traffic for any port: like the paper's sixteen ships, or to suit its own rules."""

import random
from statistics import mean
from typing import Annotated, Any, Literal, NamedTuple

from pydantic import Field

from tidal_core.model.errors import InputError
from tidal_core.model.inputs.port import SIZES, Berth, Size
from tidal_core.model.inputs.scenario import Scenario
from tidal_core.model.inputs.tide import TideTable
from tidal_core.model.limits import DAY, MAX_DAYS, MAX_SHIPS
from tidal_core.model.record import Record
from tidal_core.solvers.solve import MAX_SEED
from tidal_core.studies.fleet import SHIPS_PER_BERTH_AND_DAY, Arrival, with_fleet

Mix = Literal["normal", "small", "medium", "large"]
# Shares of small, medium and large ships.
MIXES: dict[Mix, tuple[float, float, float]] = {
    "small": (0.6, 0.2, 0.2),
    "medium": (0.2, 0.6, 0.2),
    "large": (0.2, 0.2, 0.6),
    "normal": (6 / 16, 6 / 16, 4 / 16),
}
MIX_NAMES = {mix: "Normal" if mix == "normal" else f"Mostly {mix}" for mix in MIXES}

_SHIPS_PER_BERTH_AND_DAY = 16 / 6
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


class Traffic(Record):
    ships: Annotated[int, Field(ge=1, le=MAX_SHIPS)] = 16
    days: Annotated[float, Field(gt=0, le=MAX_DAYS)] | None = None  # None: to suit the berths.
    mix: Mix = "normal"
    tide_share: Annotated[float, Field(ge=0, le=1)] = 2 / 16
    seed: Annotated[int, Field(ge=0, le=MAX_SEED)] = 0


def generate(port: Scenario, traffic: Traffic) -> Scenario:
    """The port with these ships in place of its own. A seed always gives the same ones."""
    if not port.berths:
        raise InputError("The port has no berth yet. Add one on the Port page first.")
    dice = random.Random(traffic.seed)
    rate = _SHIPS_PER_BERTH_AND_DAY if is_like_the_papers(port) else SHIPS_PER_BERTH_AND_DAY
    busy = traffic.ships / (rate * len(port.berths))
    minutes = max(1, round(DAY * (traffic.days or min(busy, MAX_DAYS))))
    # Drawn first, so that over the same days a larger fleet only adds arrivals to a smaller one.
    arrivals = sorted(dice.randrange(minutes) for _ in range(traffic.ships))
    needing_tide = round(traffic.ships * traffic.tide_share)
    fleet = [(rank, at >= traffic.ships - needing_tide) for at, rank in enumerate(_ranks(traffic))]
    dice.shuffle(fleet)
    calls = [Arrival(eta, *ship) for eta, ship in zip(arrivals, fleet, strict=True)]
    name = f"{traffic.ships} generated ships, {MIX_NAMES[traffic.mix].lower()}, seed {traffic.seed}"
    if not is_like_the_papers(port):
        return with_fleet(port.edit(name=name), dice, calls)
    largest = max(map(_rank, port.berths))
    ships = [
        _ship(port, dice, SIZES[min(rank, largest)], tidal, eta) | {"id": str(number)}
        for number, (eta, rank, tidal) in enumerate(calls, start=1)
    ]
    return port.edit(name=name, ships=ships, now=None)


def is_like_the_papers(port: Scenario) -> bool:
    """Whether berths go by size, and nothing asks for a ship's cargo, beam or metres."""
    by_size = all(berth.size and not berth.cargo for berth in port.berths)
    return by_size and not (port.rules or port.channel.stretches or port.quays)


def _rank(berth: Berth) -> int:
    return SIZES.index(berth.size or "large")


def _ranks(traffic: Traffic) -> list[int]:
    """Sizes from 0 to 2, in the mix's shares to the nearest ship, the largest last."""
    small, medium, _ = MIXES[traffic.mix]
    places = ((ship + 0.5) / traffic.ships for ship in range(traffic.ships))
    return [(place >= small) + (place >= small + medium) for place in places]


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
    water = depth + tide.surge_m + (mean(tide.heights) if tidal else tide.always_there_m) - 0.05
    deepest = min(water / (1 + tide.ukc_fraction), water - tide.ukc_min_m, home.max_draft_m or 50)
    return max(0.1, round(deepest if tidal else min(deepest, kind.draft_m), 2))
