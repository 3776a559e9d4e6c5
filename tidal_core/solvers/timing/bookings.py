"""Book and lift ships: their turns at a place, and their transits in the channel.

Transits hang in a ring of time buckets, so that booking or asking touches only nearby ships.
"""

from tidal_core.solvers.timing.alone import passage_of
from tidal_core.solvers.timing.cranes import disturb_cranes
from tidal_core.solvers.timing.port import INBOUND, NOWHERE, OptionRow, Port
from tidal_core.solvers.timing.portable import portable_inline
from tidal_core.solvers.timing.queues import join_queue, leave_queue
from tidal_core.solvers.timing.rows import BUCKETS, Bookings, StayRow


@portable_inline
def put(
    port: Port,
    bookings: Bookings,
    ship: int,
    option: int,
    turn: int,
    enter: int,
    leave: int,
    mark: int,
) -> None:
    """Book, retime or lift (to `NOWHERE`) a ship. A lifted one keeps its transits until freed."""
    stay = bookings.stays[ship]
    place = NOWHERE if option == NOWHERE else port.options[option].place
    if stay.cranes:
        disturb_cranes(bookings, ship)
    if stay.place != place or stay.turn != turn:
        if stay.place != NOWHERE:
            leave_queue(bookings, stay.place, stay.turn)
        if place != NOWHERE:
            join_queue(bookings, place, turn, ship)
    stay.option, stay.place, stay.turn, stay.enter, stay.leave = option, place, turn, enter, leave
    stay.mark, stay.length, stay.cranes = mark, 0, 0
    if option != NOWHERE:
        row = port.options[option]
        stay.held_from, stay.held_until = enter + row.held_from, leave + row.held_after
        for way in range(2):
            book_transit(port, bookings, row, way, enter, enter if way == INBOUND else leave)
        if row.length:
            _note_spot(port, bookings, row, stay)


@portable_inline
def _note_spot(port: Port, bookings: Bookings, option: OptionRow, stay: StayRow) -> None:
    stay.length, stay.entered = option.length, port.ships[option.ship].entered
    stay.work_from, stay.work_until = stay.enter + option.work_from, stay.enter + option.work_until
    stay.lowest_crane, stay.highest_crane = option.lowest_crane, option.highest_crane
    stay.cranes, held = option.cranes, stay.held_until - stay.held_from
    bookings.longest[stay.place] = max(bookings.longest[stay.place], held)
    if option.cranes:
        disturb_cranes(bookings, option.ship)


@portable_inline
def _bucket(bookings: Bookings, minute: int) -> int:
    return (minute >> bookings.bucket_bits) & (BUCKETS - 1)


@portable_inline
def book_transit(
    port: Port, bookings: Bookings, option: OptionRow, way: int, enter: int, start: int
) -> None:
    """Put a transit in the channel, in place of any that the ship had this way."""
    if port.reach:
        index = 2 * option.ship + way
        release(bookings, index)
        transit, bucket = bookings.transits[index], _bucket(bookings, start)
        transit.start, transit.held_from = start, enter + option.held_from
        transit.claims = port.passages[passage_of(option, way)].claims
        transit.place = NOWHERE if port.ships[option.ship].entered else option.place
        transit.fact, transit.booked = port.legs[index].fact, True
        transit.next, bookings.buckets[bucket] = bookings.buckets[bucket], index


@portable_inline
def release(bookings: Bookings, index: int) -> None:
    """Take transit `2 * ship + way` out of the channel, if it is there."""
    transit = bookings.transits[index]
    if not transit.booked:
        return
    transit.booked = False
    before = bookings.buckets[_bucket(bookings, transit.start)]
    if before == index:
        bookings.buckets[_bucket(bookings, transit.start)] = transit.next
        return
    while bookings.transits[before].next != index:
        before = bookings.transits[before].next
    bookings.transits[before].next = transit.next


@portable_inline
def free_channel(bookings: Bookings, ship: int) -> None:
    for way in range(2):
        release(bookings, 2 * ship + way)
