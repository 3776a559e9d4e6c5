"""The relaxation's prices, minute by minute. Minutes here count from `Market.origin`.

Four kinds of rule are priced instead of enforced:

- each ship is served once (its `reward`);
- a `lane` holds only so much at a time: a pool, or one way of a separation between ships that
  follow each other;
- a ship is in a `zone`, a separation between opposing ships, only while that runs its way. Each
  ship has its own `tolls` for it;
- a quay has only so many metres and cranes: see `quay_prices`.

Only the last stay of a call takes part, no sooner than its earlier ones could be over in an empty
port. Any prices give a valid bound; `ascent` looks for good ones.
"""

import math
from itertools import pairwise
from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from tidal_core.model.limits import DAY
from tidal_core.model.primitives.windows import NEVER
from tidal_core.solvers.bound.quay_prices import Quays, lay_out_quays
from tidal_core.solvers.compiled.arrays import Floats, Ints, Records, record
from tidal_core.solvers.problem import Placement, Problem, Schedule
from tidal_core.solvers.timing.alone import passage_of
from tidal_core.solvers.timing.port import INBOUND, NOWHERE, OUTBOUND

_MOST_MINUTES = 4_000_000  # Over all ships and zones: it caps the memory at about 200 MB.
_LONGEST_HORIZON = 200 * DAY
BOTH_WAYS = 2

CLIENT = record(
    ship=int,
    first=int,  # Its stays lie in [first, end); any later one costs at least `ceiling`.
    end=int,
    offset=int,  # Add a minute to index `tolls`.
    ceiling=float,
    reward=float,
    stride=float,  # How fast the reward moves.
    served=float,  # A running mean of how often the berths' paths serve it.
    above=float,  # In this branch its stay, whatever its mark, costs more than this
    at_most=float,  # and no more than this.
    until=int,  # The rest is scratch for one berth's path.
    entered=int,
    entry_value=float,
)
LANE = record(
    claim=int,
    way=int,
    zone=int,  # If being in the lane also means being in a zone, that zone.
)
TOLL = record(price=np.float32, use=np.float32, paid_before=float)
TOLLED = record(begin=int, end=int)
MOMENT = record(value=float, client=int, enter=int, floor=int)
STAY = record(client=int, option=int, enter=int, leave=int, mark=int)
TURN = record(inbound=float, balance=float, slope=float)


class Market(NamedTuple):
    origin: int
    clients: Records  # By first minute.
    options: Ints  # [berth, client], for single berths.
    lanes: Records
    lane_tolls: Records  # [lane, minute]
    lane_room: NDArray[np.float32]  # [lane, minute]
    zones: Ints  # The claim of each.
    tolls: Records  # [2 * zone + way, offset + minute]
    tolled: Records  # [2 * zone + way, client]: the minutes outside which its tolls are all zero.
    totals: Floats  # [2 * zone + way, minute]: all that this way pays for the minute.
    turns: Records  # [zone, minute]: the share of the minute for which it runs inbound.
    free_from: Ints  # [berth]: when the ships already there can be gone.
    moments: Records  # [minute]: scratch for one berth's path.
    chosen: Records  # The latest stays chosen.
    quays: Quays
    focus: Ints  # Two values: only the prices between these minutes move.
    priced: Ints  # One value: from this minute on, nothing has ever been used or priced.


def open_market(problem: Problem, schedule: Schedule) -> tuple[Market, float]:
    """The market, and the least cost of the ships that it leaves out."""
    rows, reach = problem.ships, problem.port.reach
    margin = reach + max(
        (abs(c.begin) + abs(c.end) for c in problem.port.claims if c.amount), default=0
    )
    ships = sorted(
        (s for s in range(len(rows)) if _takes_part(problem, s)), key=lambda s: rows[s].first
    )
    origin = min((rows[ship].first for ship in ships), default=0) - margin
    ships = [ship for ship in ships if rows[ship].first < origin + _LONGEST_HORIZON]
    separations = enumerate(problem.primitives.separations)
    zones = [index for index, each in separations if each.opposing and not each.kept_by_windows]
    longest = min(_LONGEST_HORIZON, _MOST_MINUTES // max(1, len(rows) * max(1, len(zones))))
    clients, offset = np.zeros(len(ships), CLIENT), 0
    options = np.full((len(problem.scenario.berths), len(ships)), NOWHERE)
    for index, ship in enumerate(ships):
        clients[index] = _client(problem, schedule[ship], longest, origin, offset + margin)
        offset += clients[index]["end"] - clients[index]["first"] + 2 * margin + 2
        for stay in problem.stays_alone[ship]:
            if not problem.options[stay.option].length:
                options[problem.berth(stay), index] = stay.option
    turnaround = max((max(o.turnaround, o.held_after) for o in problem.options), default=0)
    horizon = int(clients["end"].max(initial=0)) + margin + max(0, turnaround) + 2
    lanes, lane_room = _lanes(problem, zones, origin, horizon)
    market = Market(
        origin=origin,
        clients=clients,
        options=options,
        lanes=lanes,
        lane_tolls=np.zeros((len(lanes), horizon), TOLL),
        lane_room=lane_room,
        zones=np.array(zones, np.int64),
        tolls=np.zeros((2 * len(zones), offset), TOLL),
        tolled=np.zeros((2 * len(zones), len(ships)), TOLLED),
        totals=np.zeros((2 * len(zones), horizon)),
        turns=np.tile(np.array([(0.5, 0, 0)], TURN), (len(zones), horizon)),
        free_from=_free_from(problem) - origin,
        moments=np.zeros(horizon, MOMENT),
        chosen=np.zeros(8 * len(ships) + 64, STAY),
        quays=lay_out_quays(problem, origin, horizon),
        focus=np.array([0, horizon]),
        priced=np.ones(1, np.int64),
    )
    left_out = set(range(len(rows))) - set(ships)
    return market, sum(rows[ship].least_cost for ship in left_out)


def _takes_part(problem: Problem, ship: int) -> bool:
    """A berth's path knows one option for each ship, and must get on in time with each."""
    row = problem.ships[ship]
    single = [o for o in problem.options[row.options_from : row.options_to] if not o.length]
    suits_a_path = len(single) == len({o.berth for o in single if o.minutes + o.turnaround > 0})
    return suits_a_path and not row.entered and row.after == NOWHERE


def _client(
    problem: Problem, stay: Placement, longest: int, origin: int, offset: int
) -> tuple[float, ...]:
    ship = problem.options[stay.option].ship
    row, stays = problem.ships[ship], problem.stays_alone[ship]
    minutes = min(problem.options[alone.option].minutes for alone in stays)
    end = row.first + min(longest, 2 * (stay.leave - row.first) + min(2 * DAY, 10 * minutes))
    ceiling = min(problem.cost(alone._replace(leave=max(end, alone.leave))) for alone in stays)
    reward = min(ceiling, (problem.cost(stay) + row.least_cost) / 2)
    stride = row.turn_cost or reward - row.least_cost + 1
    begin = row.first - origin
    times = begin, end - origin, offset - begin
    return ship, *times, ceiling, reward, stride / 2, 1, -math.inf, math.inf, 0, 0, 0


def _lanes(
    problem: Problem, zones: list[int], origin: int, horizon: int
) -> tuple[Records, NDArray[np.float32]]:
    primitives = problem.primitives
    lanes = [
        (
            claim,
            way,
            next(
                (z for z, zone in enumerate(zones) if _lies_in(problem, claim, way, zone)), NOWHERE
            ),
        )
        for claim in range(problem.port.same_way)
        for way in (INBOUND, OUTBOUND)
    ]
    room = np.ones((len(lanes) + len(primitives.pools), horizon), np.float32)
    for claim, pool in enumerate(primitives.pools, start=len(primitives.separations)):
        for (begin, units), (end, _) in pairwise([*pool.units, (NEVER, 0)]):
            room[len(lanes), max(0, begin - origin) : max(0, end - origin)] = units
        lanes.append((claim, BOTH_WAYS, NOWHERE))
    return np.array(lanes, LANE), room


def _lies_in(problem: Problem, claim: int, way: int, zone: int) -> bool:
    passages = {passage_of(option, way) for option in problem.options}
    return all(
        outer.begin <= inner.begin and inner.end <= outer.end
        and 2 * outer.amount > problem.port.rooms[zone]
        for claims in (problem.passages[number].separations for number in passages)
        for inner, outer in [(claims[claim], claims[zone])] if inner.amount
    )  # fmt: skip


def _free_from(problem: Problem) -> Ints:
    free = np.full(len(problem.scenario.berths), -(10**9))
    for row, stays in zip(problem.ships, problem.stays_alone, strict=True):
        is_known = row.entered and row.after == NOWHERE and len(stays) == 1
        if is_known and not problem.options[stays[0].option].length:
            option = problem.options[stays[0].option]
            free[option.berth] = max(free[option.berth], stays[0].leave + option.turnaround)
    return free
