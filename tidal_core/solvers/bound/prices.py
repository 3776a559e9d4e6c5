"""The relaxation's prices, minute by minute. Minutes here count from `Market.origin`.

Three kinds of rule are priced instead of enforced:

- each ship is served once (its `reward`);
- at most one ship passes the entrance each way within a headway (the `gate` tolls);
- a ship is in the channel only while it runs that ship's way (each ship's own `tolls`).

Any prices give a valid bound; `ascent` looks for good ones.
"""

from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from tidal_core.model.limits import DAY
from tidal_core.solvers.compiled.port import Floats, Ints, Records, record
from tidal_core.solvers.problem import Leg, Problem, Schedule, Stay

_MOST_MINUTES = 4_000_000  # Over all ships: it caps the memory at about 200 MB.
_LONGEST_HORIZON = 200 * DAY

CLIENT = record(
    ship=int,
    first=int,  # Its stays lie in [first, end); any later one costs at least `ceiling`.
    end=int,
    offset=int,  # Add a minute to index `open_for` and `tolls`.
    ceiling=float,
    reward=float,
    stride=float,  # How fast the reward moves.
    served=float,  # A running mean of how often the berths' paths serve it.
    until=int,  # The rest is scratch for one berth's path.
    entered=int,
    entry_value=float,
)
TOLL = record(price=np.float32, use=np.float32, paid_before=float)
TOLLED = record(begin=int, end=int)
MOMENT = record(value=float, client=int, enter=int, floor=int)
VISIT = record(client=int, berth=int, enter=int, leave=int)
TURN = record(inbound=float, balance=float, slope=float)


class Market(NamedTuple):
    origin: int
    clients: Records  # By first minute.
    open_for: NDArray[np.int16]  # [way, offset + minute]: how long the water stays open.
    tolls: Records  # [way, offset + minute]
    tolled: Records  # [client, way]: the minutes outside which its tolls are all zero.
    gates: Records  # [way, minute]
    turns: Records  # [minute]: the share of the minute for which the channel runs inbound.
    free_from: Ints  # [berth]: when the ships already there can be gone.
    moments: Records  # [minute]: scratch for one berth's path.
    visits: Records  # The berths' latest paths.
    totals: Floats  # [way, minute]: scratch for sums of prices.
    turning: bool  # Whether the direction is priced.
    gates_turn: bool  # Whether passing the entrance also fixes the direction for a headway.


def open_market(problem: Problem, schedule: Schedule) -> tuple[Market, float]:
    """The market, and the least cost of the ships it leaves out: those that have entered."""
    ships = sorted(range(len(schedule)), key=lambda ship: problem.inward[ship].first)
    ships = [ship for ship in ships if not problem.inward[ship].fact]
    origin = min((problem.inward[ship].first for ship in ships), default=0) - problem.headway
    ships = [ship for ship in ships if problem.inward[ship].first < origin + _LONGEST_HORIZON]
    clients, offset = np.zeros(len(ships), CLIENT), 0
    padding = problem.headway + 2 * max(problem.sail) + 2
    for index, ship in enumerate(ships):
        clients[index] = _client(problem, ship, schedule[ship], origin, offset)
        offset += clients[index]["end"] - clients[index]["first"] + padding
    open_for = np.zeros((2, offset), np.int16)
    for client in clients:
        span = slice(client["offset"] + client["first"], client["offset"] + client["end"])
        for way, legs in enumerate((problem.inward, problem.outward)):
            _mark_open(open_for[way, span], legs[client["ship"]], origin + int(client["first"]))
    turning = problem.channel_is_shared and problem.scenario.channel.mode == "on_demand"
    horizon = int(clients["end"].max(initial=0)) + padding
    market = Market(
        origin=origin,
        clients=clients,
        open_for=open_for,
        tolls=np.zeros((2, offset if turning else 1), TOLL),
        tolled=np.zeros((len(ships), 2), TOLLED),
        gates=np.zeros((2, horizon), TOLL),
        turns=np.array([(0.5, 0, 0)], TURN).repeat(horizon),
        free_from=_free_from(problem) - origin,
        moments=np.zeros(horizon, MOMENT),
        visits=np.zeros(8 * len(ships) + 64, VISIT),
        totals=np.zeros((2, horizon)),
        turning=turning,
        gates_turn=turning and problem.headway <= min(problem.sail),
    )
    left_out = set(range(len(schedule))) - set(ships)
    return market, sum(problem.least_costs[ship] for ship in left_out)


def _client(problem: Problem, ship: int, stay: Stay, origin: int, offset: int) -> tuple[float, ...]:
    first = problem.inward[ship].first
    minutes = min(option.minutes for option in problem.options[ship].values())
    room = min(_LONGEST_HORIZON, _MOST_MINUTES // len(problem.ships))
    end = first + min(room, 2 * (stay.leave - first) + min(2 * DAY, 10 * minutes))
    ceiling = min(
        problem.cost(ship, alone._replace(leave=max(end, alone.leave)))
        for alone in problem.stays_alone[ship]
    )
    reward = min(ceiling, (problem.cost(ship, stay) + problem.least_costs[ship]) / 2)
    stride = problem.turn_cost(ship) or reward - problem.least_costs[ship] + 1
    begin = first - origin
    return ship, begin, end - origin, offset - begin, ceiling, reward, stride, 1, 0, 0, 0


def _mark_open(minutes: NDArray[np.int16], leg: Leg, first: int) -> None:
    end = min(first + len(minutes), leg.last + 1)
    for begin, close in leg.windows.starts_between(max(first, leg.first), end):
        lasts = leg.windows.last_start(begin, 1) + 1 - np.arange(begin, close)
        minutes[begin - first : close - first] = np.minimum(lasts, DAY)


def _free_from(problem: Problem) -> Ints:
    free = np.full(len(problem.berths), -(10**9))
    for ship, stays in enumerate(problem.stays_alone):
        if problem.inward[ship].fact and len(stays) == 1:
            berth, _, leave = stays[0]
            free[berth] = max(free[berth], leave + problem.sail[berth] * problem.one_way)
    return free
