"""The earliest stay at a single berth that disturbs nobody who is booked."""

from tidal_core.model.primitives.windows import NEVER
from tidal_core.solvers.timing.alone import next_start, reopening
from tidal_core.solvers.timing.links import are_linked
from tidal_core.solvers.timing.port import INBOUND, OUTBOUND, OptionRow, Port
from tidal_core.solvers.timing.portable import portable_inline
from tidal_core.solvers.timing.queues import first_holding, in_queue
from tidal_core.solvers.timing.rows import Bookings
from tidal_core.solvers.timing.traffic import after_traffic


@portable_inline
def earliest_transits(
    port: Port,
    bookings: Bookings,
    option: OptionRow,
    not_before: int,
    leave_from: int,
    leave_by: int,
    yielding: int,
) -> tuple[int, int]:
    """The first (enter, leave) that windows, closures and traffic allow; else `NEVER` for both.

    Who holds the place is the caller's concern. Ships that hold it from the minute `yielding` or
    later are ignored, as the caller will push them back.
    """
    way, minute, enter = INBOUND, not_before, NEVER
    while True:
        start = next_start(port, option, way, minute)
        if start + (option.minutes if way == INBOUND else 0) >= leave_by:
            return NEVER, NEVER
        minute = start
        if port.reach:
            minute = after_traffic(port, bookings, option, way, start, enter, yielding)
        if minute != start:
            continue
        if way == INBOUND:
            way, minute, enter = OUTBOUND, max(leave_from, start + option.minutes), start
            continue
        way, minute = INBOUND, reopening(port, option, enter, start)
        if minute == enter:
            return enter, start


@portable_inline
def earliest_stay(
    port: Port,
    bookings: Bookings,
    option: OptionRow,
    not_before: int,
    leave_from: int,
) -> tuple[int, int]:
    """As above, in a gap between the ships that hold its berth."""
    while True:
        enter, leave = earliest_transits(
            port, bookings, option, not_before, leave_from, NEVER, NEVER
        )
        not_before = enter if leave >= NEVER else _vacated(port, bookings, option, enter, leave)
        if not_before == enter:
            return enter, leave


@portable_inline
def _vacated(port: Port, bookings: Bookings, option: OptionRow, enter: int, leave: int) -> int:
    """`enter` if the place is free for this stay; else the `enter` that follows who holds it."""
    first = first_holding(bookings, option.place, enter + option.held_from)
    for turn in range(first, bookings.lengths[option.place]):
        ship = in_queue(bookings, option.place, turn)
        other, entered = bookings.stays[ship], port.ships[ship].entered
        both_entered = entered and port.ships[option.ship].entered
        if are_linked(port, option.ship, ship):
            continue
        if other.held_from < leave + option.held_after and not both_entered:
            return other.held_until - option.held_from
        if not entered:  # Only facts overlap, so no later ship comes sooner.
            break
    return enter
