"""Made-up ships for a port with cargo kinds and rules: each is drawn to fit one of its berths."""

import random
from math import ceil
from typing import Any, NamedTuple

from tidal_core.model.errors import InputError, NoPlanError
from tidal_core.model.inputs.port import Berth
from tidal_core.model.inputs.scenario import Scenario
from tidal_core.model.inputs.tide import TideTable, TideWindows
from tidal_core.model.limits import DAY, MAX_DAYS
from tidal_core.solvers.fcfs import first_come_first_served
from tidal_core.solvers.mending.diagnose import refuse_if_impossible
from tidal_core.solvers.problem import Problem
from tidal_core.studies.fleets.figures import LONGEST_M, Arrival, deepest_draft
from tidal_core.studies.fleets.quay_ships import crane_options, room_around

SHIPS_PER_BERTH_AND_DAY = 0.7
_LENGTH_PER_BEAM = 6.6
_DRAFT_M, _DRAFT_PER_METRE = 3.9, 0.028  # A ship draws the first, and the second per metre long.
_SHORTEST_M = 30
_SLACK_MIN = (240, 540)
_REDRAWS, _SHRINKING = 12, 0.85


class _Trade(NamedTuple):
    words: tuple[str, ...]  # One of them in a cargo's name marks it.
    calls: float  # At one berth, against the other trades.
    length_m: tuple[int, int]
    work_min: tuple[int, int]
    prefers_a_berth: float = 0.0


_OTHER = _Trade((), 3, (105, 185), (540, 1230))
_CONTAINERS = _Trade(("contain", "conten", "box"), 7, (155, 345), (480, 1080), 0.7)
_TRADES = (
    _CONTAINERS,
    _Trade(("tank", "oil", "gas", "lng", "lpg", "chemi", "liquid"), 6, (120, 250), (780, 1320)),
    _Trade(("bulk", "coal", "grain", "cereal"), 3.5, (150, 230), (1260, 1710)),
    _Trade(("ro-ro", "roro", "ferry", "cruise", "passenger"), 7, (120, 240), (300, 720), 0.7),
)


class _Home(NamedTuple):
    """A berth, one of its cargoes, and the ships that can bring it there."""

    berth: Berth
    cargo: str | None
    trade: _Trade
    room: tuple[int, int] | None  # The marks between which they can lie, on a quay.
    afloat_m: float  # The deepest draft that needs no tide,
    deepest_m: float  # and the deepest that half tide and the berth allow.

    def longest(self, draft_m: float) -> float:
        berth, by_draft = self.berth, (draft_m - _DRAFT_M) / _DRAFT_PER_METRE
        longest = max(_SHORTEST_M, min(self.trade.length_m[1], by_draft))
        longest = min(longest, self.room[1] - self.room[0]) if self.room else longest
        return min(longest, berth.max_length_m or longest, LONGEST_M[berth.size or "large"])

    @property
    def gained_by_tide(self) -> float:
        """How much longer a ship can be if it waits for the tide."""
        return self.longest(self.deepest_m) - self.longest(self.afloat_m)


def with_fleet(port: Scenario, dice: random.Random, arrivals: list[Arrival]) -> Scenario:
    """A ship that would leave the port without a plan is drawn again, smaller."""
    homes = _homes(port)
    ships = [_ship(port, dice, homes, arrival) for arrival in arrivals]
    for redraw in range(1, _REDRAWS + 1):
        numbered = [ship | {"id": str(number)} for number, ship in enumerate(ships, start=1)]
        problem = Problem(port.edit(ships=numbered, now=None))
        try:
            refuse_if_impossible(problem)
            first_come_first_served(problem)
        except NoPlanError as error:
            reason = str(error).splitlines()[0]
        else:
            return problem.scenario
        for index in _stuck(problem):
            smaller = arrivals[index]._replace(tidal=False)
            ships[index] = _ship(port, dice, homes, smaller, _SHRINKING ** (redraw - 1))
    raise InputError(f"The port's rules leave made-up ships no plan, even small ones. {reason}")


def _stuck(problem: Problem) -> list[int]:
    """Ships with no stay at all; or else the later half of those whose windows come to an end."""
    stays, far = list(enumerate(problem.stays_alone)), 3 * MAX_DAYS * DAY
    if nowhere := [ship for ship, alone in stays if not alone]:
        return nowhere
    ending = [s for s, alone in stays if not any(problem.stay_alone(a.option, far) for a in alone)]
    return ending[len(ending) // 2 :]


def _homes(port: Scenario) -> list[_Home]:
    homes = []
    for berth in port.berths:
        drafts = [min(each, berth.max_draft_m or each) for each in _drafts(port, berth)]
        for cargo in berth.cargo or (None,):
            name = (cargo or "").casefold()
            trades = (trade for trade in _TRADES if any(word in name for word in trade.words))
            any_ship = _OTHER._replace(length_m=(105, 345))
            trade = next(trades, _OTHER if cargo else any_ship)
            room = room_around(port, berth, cargo) if berth.quay else None
            homes.append(_Home(berth, cargo, trade, room, *drafts))
    return homes


def _drafts(port: Scenario, berth: Berth) -> list[float]:
    """The deepest that reach the berth at any time, and at half tide."""
    tide, reaches = port.tide, port.channel.reaches
    depths = [each.depth_m for each, _ in reaches if each.from_min < max(1, berth.sail_min)]
    if not isinstance(tide, TideTable) or None in depths:
        return [50.0, 50.0]
    depth = min(each or 0.0 for each in depths)
    return [max(0.1, deepest_draft(tide, depth, half_tide=half)) for half in (False, True)]


def _ship(
    port: Scenario, dice: random.Random, homes: list[_Home], arrival: Arrival, scale: float = 1.0
) -> dict[str, Any]:
    deep = [home for home in homes if home.gained_by_tide > 0] if arrival.tidal else []
    weights = [home.gained_by_tide for home in deep] or [
        home.trade.calls / max(1, len(home.berth.cargo)) for home in homes
    ]
    home = dice.choices(deep or homes, weights)[0]
    berth, trade, limit = home.berth, home.trade, home.deepest_m if deep else home.afloat_m
    longest = home.longest(limit)
    shortest = home.longest(home.afloat_m) if deep else min(trade.length_m[0], 0.75 * longest)
    place = dice.uniform(0.45, 1) if deep else (arrival.rank + dice.random()) / 3
    length = min(longest, max(1, round(scale * (shortest + place * (longest - shortest)))))
    draft = _DRAFT_M + _DRAFT_PER_METRE * length + dice.uniform(-0.6, 0.3)
    draft = min(limit, round(max(draft, home.afloat_m + 0.2) if deep else draft, 1))
    handling, preferred = dice.randint(*trade.work_min), dice.random() < trade.prefers_a_berth
    ship: dict[str, Any] = {
        "size": berth.size,
        "cargo": home.cargo,
        "length_m": length,
        "beam_m": max(1, round(length / _LENGTH_PER_BEAM)),
        "eta": arrival.eta,
        "etd": arrival.eta + berth.sail_min + handling + dice.randint(*_SLACK_MIN),
        "handling_min": handling,
        "preferred_berth": berth.id if preferred else None,
        "tidal": arrival.tidal and isinstance(port.tide, TideWindows),
        "time_cost": max(1, round(length / 50)),
        "demurrage_cost": max(1, round(length / 12)),
        "deviation_cost": 2 * preferred,
    }
    if home.room and preferred:
        ship["preferred_at_m"] = min(berth.marks[0], home.room[1] - ceil(length))
    craned = trade is _CONTAINERS or (home.cargo is None and port.cranes_at(berth))
    if craned and (options := crane_options(port, berth, length, handling)):
        ship |= {"crane_options": options, "handling_min": options[0].minutes}
    if isinstance(port.tide, TideTable) and any(s.depth_m is None for s, _ in port.channel.reaches):
        return ship  # A draft would mean nothing until the channel has a depth.
    draft = min(round(draft, 2), berth.max_draft_m or 50)
    lighter = round(draft * dice.uniform(0.88, 1), 1)
    return ship | {"draft_m": draft, "draft_out_m": min(draft, lighter or draft)}
