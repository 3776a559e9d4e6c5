"""How far the port's clock has been put forward or back since a scenario's start."""

from bisect import bisect_left
from datetime import timedelta
from itertools import pairwise
from typing import NamedTuple

from tidal_core.model.clock import Clock
from tidal_core.model.limits import DAY

_STRIDE = 7 * DAY  # Clocks do not change and change back within a week.


class Season(NamedTuple):
    """Elapsed minutes with no change of clocks."""

    begin: int
    end: int
    gained: int


def on_the_wall(clock: Clock, minute: int) -> int:
    """The minutes from the start that the clock shows: an hour more once it has gone forward."""
    return (clock.local(minute) - clock.local(0)) // timedelta(minutes=1)


def gained(clock: Clock, minute: int) -> int:
    return on_the_wall(clock, minute) - minute


def seasons(clock: Clock, begin: int, end: int) -> list[Season]:
    """[begin, end), cut at each change of clocks."""

    def change_after(minute: int) -> int:
        before = gained(clock, minute)
        return minute + bisect_left(
            range(_STRIDE), True, key=lambda more: gained(clock, minute + more) != before
        )

    weeks = range(begin, end, _STRIDE)
    changes = [change_after(m) for m in weeks if gained(clock, m) != gained(clock, m + _STRIDE)]
    edges = [begin, *(change for change in changes if change < end), end]
    return [Season(a, b, gained(clock, a)) for a, b in pairwise(edges)]
