"""Take from one plan every independent part in which it beats another.

Over a week, a search gains on Monday while it loses on Friday. Merging keeps the gain alone.
"""

from tidal_core.solvers.compiled.arrays import Floats, Ints, Records
from tidal_core.solvers.compiled.jit import inline, kernel
from tidal_core.solvers.timing.alone import passage_of
from tidal_core.solvers.timing.links import are_linked
from tidal_core.solvers.timing.port import INBOUND, NOWHERE, Port
from tidal_core.solvers.timing.traffic import apart


@kernel
def merge(port: Port, best: Records, other: Records, scratch: Ints, gains: Floats) -> None:
    """Improve `best` in place. `scratch` has two rows, and `gains` one, as long as the fleet."""
    differing, group = scratch[0], scratch[1]
    count = 0
    for ship in range(len(best)):
        mine, theirs = best[ship], other[ship]
        group[ship], gains[ship] = ship, 0.0
        moved = (mine.option, mine.mark) != (theirs.option, theirs.mark)
        # Cranes tie ships together through others that are the same in both plans.
        has_cranes = mine.option != NOWHERE and port.options[mine.option].cranes > 0
        if moved or has_cranes or (mine.enter, mine.leave) != (theirs.enter, theirs.leave):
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
    if one.option == NOWHERE or other.option == NOWHERE:
        return False
    mine, theirs = port.options[one.option], port.options[other.option]
    if port.linked and (
        are_linked(port, mine.ship, theirs.ship) or _shift_together(port, one, other)
    ):
        return True
    if mine.place == theirs.place:
        at_once = (
            one.enter + mine.held_from < other.leave + theirs.held_after
            and other.enter + theirs.held_from < one.leave + mine.held_after
        )
        clear = one.mark + mine.length <= other.mark or other.mark + theirs.length <= one.mark
        worked_at_once = (
            one.enter + mine.work_from < other.enter + theirs.work_until
            and other.enter + theirs.work_from < one.enter + mine.work_until
        )
        if (at_once and not (mine.length and clear)) or (
            worked_at_once and mine.cranes * theirs.cranes > 0
        ):
            return True
    if one.leave + port.reach <= other.enter or other.leave + port.reach <= one.enter:
        return False
    for pair in range(4):
        way, their_way = pair >> 1, pair & 1
        start = one.enter if way == INBOUND else one.leave
        their_start = other.enter if their_way == INBOUND else other.leave
        claims = port.passages[passage_of(mine, way)].claims
        their_claims = port.passages[passage_of(theirs, their_way)].claims
        if apart(port, way == their_way, claims, start, their_claims, their_start) != start:
            return True
        for pool in range(len(port.rooms), len(port.rooms) + len(port.pools)):
            a, b = port.claims[claims + pool], port.claims[their_claims + pool]
            if start + a.begin < their_start + b.end and their_start + b.begin < start + a.end:
                return True
    return False


@inline
def _shift_together(port: Port, one: Records, other: Records) -> bool:
    """Shifts of one minute, from two plans, might form a ring."""
    mine, theirs = (
        port.ships[port.options[one.option].ship],
        port.ships[port.options[other.option].ship],
    )
    if mine.before == mine.after or theirs.before == theirs.after:
        return False
    return one.enter in (other.enter, other.leave) or one.leave in (other.enter, other.leave)
