"""Made-up traffic for any port: like the paper's sixteen ships, or to suit its own rules."""

import random
from typing import Annotated, Literal

from pydantic import Field

from tidal_core.model.errors import InputError
from tidal_core.model.inputs.port import Berth
from tidal_core.model.inputs.regulations import PortRule
from tidal_core.model.inputs.scenario import Scenario
from tidal_core.model.limits import DAY, MAX_DAYS, MAX_SHIPS
from tidal_core.model.record import Record
from tidal_core.solvers.solve import MAX_SEED
from tidal_core.studies.fleets import by_size, by_trade
from tidal_core.studies.fleets.figures import Arrival

Mix = Literal["normal", "small", "medium", "large"]
# Shares of small, medium and large ships.
MIXES: dict[Mix, tuple[float, float, float]] = {
    "small": (0.6, 0.2, 0.2),
    "medium": (0.2, 0.6, 0.2),
    "large": (0.2, 0.2, 0.6),
    "normal": (6 / 16, 6 / 16, 4 / 16),
}
MIX_NAMES = {mix: "Normal" if mix == "normal" else f"Mostly {mix}" for mix in MIXES}


class Traffic(Record):
    ships: Annotated[int, Field(ge=1, le=MAX_SHIPS)] = 16
    days: Annotated[float, Field(gt=0, le=MAX_DAYS)] | None = None  # None: to suit the berths.
    mix: Mix = "normal"
    tide_share: Annotated[float, Field(ge=0, le=1)] = 2 / 16
    seed: Annotated[int, Field(ge=0, le=MAX_SEED)] = 0


def generate(port: Scenario, traffic: Traffic) -> Scenario:
    """The port with these ships in place of its own. A seed always gives the same ones."""
    if any(berth.lay_by for berth in port.berths):
        working = [berth for berth in port.berths if not berth.lay_by]
        drawn_for = port.edit(berths=working, ships=(), rules=_at_berths(port, working))
        return port.edit(ships=generate(drawn_for, traffic).ships, now=None)
    if not port.berths:
        raise InputError("The port has no berth yet. Add one on the Port page first.")
    dice = random.Random(traffic.seed)
    drawn = by_size if is_like_the_papers(port) else by_trade
    busy = traffic.ships / (drawn.SHIPS_PER_BERTH_AND_DAY * len(port.berths))
    minutes = max(1, round(DAY * (traffic.days or min(busy, MAX_DAYS))))
    # Drawn first, so that over the same days a larger fleet only adds arrivals to a smaller one.
    arrivals = sorted(dice.randrange(minutes) for _ in range(traffic.ships))
    needing_tide = round(traffic.ships * traffic.tide_share)
    fleet = [(rank, at >= traffic.ships - needing_tide) for at, rank in enumerate(_ranks(traffic))]
    dice.shuffle(fleet)
    calls = [Arrival(eta, *ship) for eta, ship in zip(arrivals, fleet, strict=True)]
    name = f"{traffic.ships} generated ships, {MIX_NAMES[traffic.mix].lower()}, seed {traffic.seed}"
    return drawn.with_fleet(port.edit(name=name), dice, calls)


def is_like_the_papers(port: Scenario) -> bool:
    """Whether berths go by size, and nothing asks for a ship's cargo, beam or metres."""
    sized = all(berth.size and not berth.cargo for berth in port.berths)
    return sized and not (port.rules or port.channel.stretches or port.quays)


def _ranks(traffic: Traffic) -> list[int]:
    """Sizes from 0 to 2, in the mix's shares to the nearest ship, the largest last."""
    small, medium, _ = MIXES[traffic.mix]
    places = ((ship + 0.5) / traffic.ships for ship in range(traffic.ships))
    return [(place >= small) + (place >= small + medium) for place in places]


def _at_berths(port: Scenario, berths: list[Berth]) -> list[PortRule]:
    ids = {berth.id for berth in berths}
    narrowed = ((rule, [name for name in rule.berths if name in ids]) for rule in port.rules)
    return [rule.edit(berths=left) for rule, left in narrowed if left or not rule.berths]
