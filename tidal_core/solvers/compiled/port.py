"""The problem as record arrays, which is all that kernels see of it."""

from typing import Any, NamedTuple

import numpy as np
from numpy.typing import NDArray

from tidal_core.model.inputs.scenario import Scenario
from tidal_core.model.windows import NEVER, Windows
from tidal_core.solvers.problem import Problem

Records = Any  # A numpy record array: numba reads `rows[i].field`, which mypy cannot follow.
Ints = Any  # Of int64, which numba treats as `int` and mypy would not.
Floats = NDArray[np.float64]

INBOUND, OUTBOUND = 0, 1
NOWHERE = -1  # No berth, or no ship.


def record(**fields: type) -> np.dtype[np.void]:
    return np.dtype(list(fields.items()), align=True)


SHIP = record(
    eta=int, etd=int, time_cost=float, demurrage_cost=float, least_cost=float, turn_cost=float,
    pinned=bool,
)  # fmt: skip
LEG = record(
    first=int, last=int, windows_from=int, windows_to=int, repeat_from=int, repeat_every=int,
    fact=bool,
)  # fmt: skip
BERTH = record(sail=int, minutes_needed=int, closures_from=int, closures_to=int)
OPTION = record(minutes=int, deviation=float, least_cost=float)
SPAN = record(begin=int, end=int)
STAY = record(berth=int, enter=int, leave=int)

# Kernels compile on their first call; one on this port does no other work.
EMPTY_PORT = Scenario.from_dict(
    {
        "start": "2026-01-01T00:00",
        "channel": {"mode": "two_way"},
        "berths": [{"id": "1", "size": "small", "sail_min": 0}],
        "ships": [],
    }
)


class Port(NamedTuple):
    ships: Records
    legs: Records  # [ship, INBOUND or OUTBOUND]
    berths: Records
    options: Records  # [ship, berth]; `minutes` is 0 where the ship cannot use the berth.
    spans: Records  # Every window and berth closure; legs and berths point into it.
    headway: int
    one_way: bool
    channel_is_shared: bool
    longest_sail: int


def port_arrays(problem: Problem) -> Port:
    spans: list[tuple[int, int]] = []
    placed: dict[Windows, tuple[int, int, int, int]] = {}

    def place(rows: list[tuple[int, int]]) -> tuple[int, int]:
        spans.extend(rows)
        return len(spans) - len(rows), len(spans)

    legs = np.zeros((len(problem.ships), 2), LEG)
    options = np.zeros((len(problem.ships), len(problem.berths)), OPTION)
    for ship, both in enumerate(zip(problem.inward, problem.outward, strict=True)):
        for way, (windows, first, last, fact) in enumerate(both):
            if windows not in placed:
                rows = list(zip(windows.opens, windows.closes, strict=True))
                placed[windows] = (*place(rows), windows.repeat_from, windows.repeat_every)
            legs[ship, way] = (first, last, *placed[windows], fact)
        for stay in problem.stays_alone[ship]:
            options[ship, stay.berth] = (
                *problem.options[ship][stay.berth],
                problem.cost(ship, stay),
            )
    ships = [
        (
            data.eta,
            NEVER if data.etd is None else data.etd,
            data.time_cost,
            data.demurrage_cost,
            problem.least_costs[ship],
            problem.turn_cost(ship),
            problem.is_pinned_in_time(ship),
        )
        for ship, data in enumerate(problem.ships)
    ]
    berths = [
        (problem.sail[berth], problem.minutes_needed[berth], *place(closures))
        for berth, closures in enumerate(problem.closures)
    ]
    return Port(
        ships=np.array(ships, SHIP),
        legs=legs,
        berths=np.array(berths, BERTH),
        options=options,
        spans=np.array(spans, SPAN),
        headway=problem.headway,
        one_way=problem.one_way,
        channel_is_shared=problem.channel_is_shared,
        longest_sail=max(problem.sail, default=0),
    )
