"""What the stays of one call ask of one another."""

from tidal_core.model.primitives.windows import NEVER
from tidal_core.solvers.timing.port import NOWHERE, OptionRow, Port
from tidal_core.solvers.timing.portable import portable, portable_inline
from tidal_core.solvers.timing.queues import in_queue
from tidal_core.solvers.timing.rows import Bookings


@portable_inline
def is_booked(bookings: Bookings, ship: int) -> bool:
    return ship != NOWHERE and bookings.stays[ship].option != NOWHERE


@portable_inline
def are_linked(port: Port, ship: int, other: int) -> bool:
    """Then neither waits for the other's place."""
    return port.ships[ship].before == other or port.ships[ship].after == other


@portable_inline
def heads_a_queue(port: Port, ship: int) -> bool:
    """Else it is booked ahead of its time, and later comers may take the gap before it."""
    return not port.ships[ship].pinned and port.ships[ship].before == NOWHERE


@portable_inline
def suits_its_call(port: Port, bookings: Bookings, option: OptionRow) -> bool:
    """Whether the option goes with those of the booked stays before and after it."""
    before, after = port.ships[option.ship].before, port.ships[option.ship].after
    if (
        is_booked(bookings, before)
        and port.options[bookings.stays[before].option].kind != option.follows
    ):
        return False
    return (
        not is_booked(bookings, after)
        or port.options[bookings.stays[after].option].follows == option.kind
    )


@portable_inline
def floors(port: Port, bookings: Bookings, ship: int) -> tuple[int, int]:
    """The first minutes at which its booked neighbours in the call let it enter and leave.

    A shift's minute is the later stay's to choose. The earlier one holds its place until then.
    """
    row, enter, leave = port.ships[ship], -NEVER, -NEVER
    if is_booked(bookings, row.before) and not row.entered:
        before = bookings.stays[row.before]
        option = port.options[before.option]
        enter = before.enter + option.minutes if row.shifts_in else before.leave + option.lag
    if is_booked(bookings, row.after) and port.ships[row.after].shifts_in:
        leave = bookings.stays[row.after].enter
    return enter, leave


@portable
def closes_a_ring(
    port: Port, bookings: Bookings, option: OptionRow, minute: int, mark: int
) -> bool:
    """Whether this shift would wait, through others of the same minute, for itself."""
    row, waiting, count, done = port.ships[option.ship], bookings.near, 1, 0
    if not row.shifts_in or row.entered or not is_booked(bookings, row.before):
        return False
    waiting[0], home = option.ship, option.berth
    while done < count:
        ship = waiting[done]
        if done:
            option, mark = port.options[bookings.stays[ship].option], bookings.stays[ship].mark
        done += 1
        for turn in range(bookings.lengths[option.place]):
            other = in_queue(bookings, option.place, turn)
            mover = port.ships[other].after
            is_own = mover == waiting[0]
            if mover == ship or not (is_own or is_booked(bookings, mover)):
                continue
            if not port.ships[mover].shifts_in or bookings.stays[other].leave != minute:
                continue
            bound_for = home if is_own else port.options[bookings.stays[mover].option].berth
            if not _takes_its_place(port, bookings, option, mark, other, bound_for):
                continue
            if is_own:
                return True
            is_new = True
            for index in range(count):
                is_new = is_new and waiting[index] != mover
            if is_new:
                waiting[count] = mover
                count += 1
    return False


@portable_inline
def _takes_its_place(
    port: Port, bookings: Bookings, option: OptionRow, mark: int, other: int, bound_for: int
) -> bool:
    """On a quay: any of its metres, or its berth where both change berths."""
    lying = bookings.stays[other]
    if not option.length or (
        mark < lying.mark + lying.length and lying.mark < mark + option.length
    ):
        return True
    origin = port.options[bookings.stays[port.ships[option.ship].before].option].berth
    return origin != option.berth == port.options[lying.option].berth != bound_for
