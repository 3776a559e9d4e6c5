"""Prices for a quay's metres and cranes.

They are charged on a grid: at every `tick` minutes, a `point` every `pitch` metres holds at most
one ship, and so does each crane. A ship pays for the fewest points it can cover, and for the
cheapest run of neighbouring cranes.
"""

import math
from typing import NamedTuple

import numpy as np

from tidal_core.solvers.compiled.arrays import Floats, Records, record
from tidal_core.solvers.problem import Problem
from tidal_core.solvers.timing.port import NOWHERE

_STRIDE = 5.0  # A ship's whole spot, or gang of cranes, is repriced this much faster than a lane.
_MOST_CELLS = 400_000
_POINTS_PER_SHIP, _TICKS_PER_STAY = 12, 150

QUAY = record(
    first=int,  # Its rows of `cells`: one for each point, then one for each crane.
    points=int,
    lowest=int,  # The mark of its first point.
)
CELL = record(price=float, use=float, room=float, stride=float)


class Quays(NamedTuple):
    tick: int
    pitch: int
    places: Records  # [place]
    cells: Records  # [row, tick]
    sums: Floats  # [row, tick]: the prices of all earlier rows at all earlier ticks.
    entries: Records  # [point]: scratch for the cheapest entry so far at each mark.


def lay_out_quays(problem: Problem, origin: int, horizon: int) -> Quays:
    options = [option for option in problem.options if option.length]
    places = np.zeros(problem.port.places, QUAY)
    length = np.mean([option.length for option in options] or [1])
    minutes = np.mean([option.minutes for option in options] or [1])
    pitch = _step([option.length for option in options], length / _POINTS_PER_SHIP)
    rows = 0
    crane_rows: list[int] = []
    for place in sorted({option.place for option in options}):
        here = [option for option in options if option.place == place]
        lowest = min(option.first_mark for option in here)
        points = -(-(max(option.last_mark + option.length for option in here) - lowest) // pitch)
        cranes = max(0, *(option.highest_crane + option.cranes - 1 for option in here))
        places[place] = rows, points, lowest
        crane_rows += range(rows + points, rows + points + cranes)
        rows += points + cranes
    finest = max(minutes / _TICKS_PER_STAY, rows * horizon / _MOST_CELLS)
    tick = _step([m for o in options for m in (o.minutes, o.work_from, o.work_until)], finest)
    cells = np.zeros((rows, horizon // tick + 2), CELL)
    cells["room"], cells["stride"] = 1, _STRIDE * tick * pitch / length
    gang = np.mean([option.cranes for option in options if option.cranes] or [1])
    cells["stride"][crane_rows] = _STRIDE * tick / gang
    entries = np.zeros(rows + 1, record(value=float, enter=int))
    quays = Quays(tick, pitch, places, cells, np.zeros((rows + 1, cells.shape[1] + 1)), entries)
    _take_out_facts(problem, quays, origin)
    return quays


def _step(sizes: list[int], about: float) -> int:
    """Where all sizes are multiples of a round step, that one loses nothing."""
    common = math.gcd(*sizes)
    return common if common >= about / 2 and common > 1 else math.ceil(about)


def _take_out_facts(problem: Problem, quays: Quays, origin: int) -> None:
    """The metres of a ship that has entered are not to be had until it can be gone."""
    for ship, stays in zip(problem.ships, problem.stays_alone, strict=True):
        options = [problem.options[stay.option] for stay in stays]
        option = options[0]
        spots = {(each.place, each.first_mark, each.last_mark) for each in options}
        is_last = ship.after == NOWHERE  # Else the same ship may lie there on.
        if (
            ship.entered
            and is_last
            and option.length
            and spots == {(option.place, *[option.first_mark] * 2)}
        ):
            first, _, lowest = quays.places[option.place].tolist()
            ends = option.first_mark - lowest, option.first_mark + option.length - lowest
            times = ship.first + option.held_from, min(s.leave for s in stays) + option.held_after
            low, high = (first - (-metres // quays.pitch) for metres in ends)
            begin, end = (max(0, -((origin - minute) // quays.tick)) for minute in times)
            quays.cells["room"][low:high, begin:end] = 0
