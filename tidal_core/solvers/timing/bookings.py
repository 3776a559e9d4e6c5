"""Who is booked where and when: each place's queue, and the transits in the channel.

Transits hang in a ring of time buckets, so that booking or asking touches only nearby ships.
"""

from dataclasses import dataclass
from typing import NamedTuple

from tidal_core.solvers.timing.alone import passage_of
from tidal_core.solvers.timing.port import INBOUND, NOWHERE, OptionRow, Port
from tidal_core.solvers.timing.portable import portable_inline

BUCKETS = 2048


@dataclass(slots=True)
class CallRow:
    option: int = NOWHERE
    enter: int = 0
    leave: int = 0
    place: int = NOWHERE
    turn: int = 0  # In its place's queue.
    held_from: int = 0
    held_until: int = 0
    cost: float = 0.0  # Kept by the search alone.


@dataclass(slots=True)
class TransitRow:
    start: int = 0
    claims: int = 0  # Where those of its passage begin.
    place: int = NOWHERE  # With `enter`, to tell the ships that a newcomer may push back.
    enter: int = 0
    next: int = NOWHERE  # In its bucket.
    fact: bool = False
    booked: bool = False


class Bookings(NamedTuple):
    calls: list[CallRow]  # [ship]
    queues: list[int]  # [place * ships + turn]: ships in the order they leave it.
    lengths: list[int]  # [place]
    transits: list[TransitRow]  # [2 * ship + way], and a spare one.
    buckets: list[int]  # The first transit that starts in each.
    bucket_bits: int
    near: list[int]  # Scratch for transits.


def empty_bookings(port: Port) -> Bookings:
    ships = len(port.ships)
    return Bookings(
        calls=[CallRow() for _ in range(ships)],
        queues=[NOWHERE] * (port.places * ships),
        lengths=[0] * port.places,
        transits=[TransitRow() for _ in range(2 * ships + 1)],
        buckets=[NOWHERE] * BUCKETS,
        bucket_bits=max(5, port.reach.bit_length()),
        near=[NOWHERE] * (2 * ships + 1),
    )


@portable_inline
def in_queue(bookings: Bookings, place: int, turn: int) -> int:
    return bookings.queues[place * len(bookings.calls) + turn]


@portable_inline
def first_holding(bookings: Bookings, place: int, minute: int) -> int:
    """The turn of the first ship that still holds the place after this minute."""
    low, high = 0, bookings.lengths[place]
    while low < high:
        middle = (low + high) >> 1
        if bookings.calls[in_queue(bookings, place, middle)].held_until <= minute:
            low = middle + 1
        else:
            high = middle
    return low


@portable_inline
def put(
    port: Port, bookings: Bookings, ship: int, option: int, turn: int, enter: int, leave: int
) -> None:
    """Book, retime or lift (to `NOWHERE`) a ship. A lifted one keeps its transits until freed."""
    call = bookings.calls[ship]
    place = NOWHERE if option == NOWHERE else port.options[option].place
    if call.place != place or call.turn != turn:
        if call.place != NOWHERE:
            _leave_queue(bookings, call.place, call.turn)
        if place != NOWHERE:
            _join_queue(bookings, place, turn, ship)
    call.option, call.place, call.turn, call.enter, call.leave = option, place, turn, enter, leave
    if option != NOWHERE:
        row = port.options[option]
        call.held_from, call.held_until = enter + row.held_from, leave + row.held_after
        for way in range(2):
            book_transit(port, bookings, row, way, enter, enter if way == INBOUND else leave)


@portable_inline
def _leave_queue(bookings: Bookings, place: int, turn: int) -> None:
    queue = place * len(bookings.calls)
    bookings.lengths[place] -= 1
    for later in range(turn, bookings.lengths[place]):
        ship = bookings.queues[queue + later] = bookings.queues[queue + later + 1]
        bookings.calls[ship].turn = later


@portable_inline
def _join_queue(bookings: Bookings, place: int, turn: int, ship: int) -> None:
    queue = place * len(bookings.calls)
    for later in range(bookings.lengths[place], turn, -1):
        other = bookings.queues[queue + later] = bookings.queues[queue + later - 1]
        bookings.calls[other].turn = later
    bookings.queues[queue + turn] = ship
    bookings.lengths[place] += 1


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
        transit.start, transit.enter = start, enter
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
