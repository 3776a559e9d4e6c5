"""Take from one plan every independent part in which it beats another.

Over a week, a search gains on Monday while it loses on Friday. Merging keeps the gain alone.
"""

from tidal_core.solvers.compiled.jit import inline, kernel
from tidal_core.solvers.compiled.port import NOWHERE, Floats, Ints, Port, Records


@kernel
def merge(port: Port, best: Records, other: Records, scratch: Ints, gains: Floats) -> None:
    """Improve `best` in place. `scratch` has two rows, and `gains` one, as long as the fleet."""
    differing, group = scratch[0], scratch[1]
    count = 0
    for ship in range(len(best)):
        mine, theirs = best[ship], other[ship]
        group[ship], gains[ship] = ship, 0.0
        if mine.berth != theirs.berth or mine.enter != theirs.enter or mine.leave != theirs.leave:
            differing[count] = ship
            count += 1
    for one in range(count):
        for another in range(count):
            if _clash(port, best[differing[one]], other[differing[another]]):
                group[_root(group, differing[one])] = _root(group, differing[another])
    for index in range(count):
        ship = differing[index]
        gains[_root(group, ship)] += best[ship].cost - other[ship].cost
    for index in range(count):
        ship = differing[index]
        if gains[_root(group, ship)] > 1e-7:
            best[ship] = other[ship]


@inline
def _root(group: Ints, ship: int) -> int:
    while group[ship] != ship:
        group[ship] = group[group[ship]]
        ship = group[ship]
    return ship


@inline
def _clash(port: Port, one: Records, other: Records) -> bool:
    reach = port.headway + port.longest_sail
    if one.leave + reach < other.enter or other.leave + reach < one.enter:
        return False
    if one.berth == NOWHERE or other.berth == NOWHERE:
        return False
    if one.berth == other.berth and one.enter < other.leave and other.enter < one.leave:
        return True
    one_sail, other_sail = port.berths[one.berth].sail, port.berths[other.berth].sail
    apart = min(abs(one.enter - other.enter), abs(one.leave + one_sail - other.leave - other_sail))
    passing = one_sail + other_sail if port.one_way else 0
    return (
        apart < port.headway
        or 0 < one.leave + one_sail - other.enter < passing
        or 0 < other.leave + other_sail - one.enter < passing
    )
