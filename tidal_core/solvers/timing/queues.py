"""Each place's ships, in the order in which they leave it."""

from tidal_core.solvers.timing.portable import portable_inline
from tidal_core.solvers.timing.rows import Bookings


@portable_inline
def in_queue(bookings: Bookings, place: int, turn: int) -> int:
    return bookings.queues[place * len(bookings.stays) + turn]


@portable_inline
def first_holding(bookings: Bookings, place: int, minute: int) -> int:
    """The turn of the first ship that still holds the place after this minute."""
    low, high = 0, bookings.lengths[place]
    while low < high:
        middle = (low + high) >> 1
        if bookings.stays[in_queue(bookings, place, middle)].held_until <= minute:
            low = middle + 1
        else:
            high = middle
    return low


@portable_inline
def around(bookings: Bookings, place: int, begin: int, end: int) -> tuple[int, int]:
    """A range of turns that holds every ship at the place, or with cranes, in [begin, end)."""
    first = first_holding(bookings, place, begin - bookings.overhang)
    return first, first_holding(bookings, place, end + bookings.longest[place])


@portable_inline
def leave_queue(bookings: Bookings, place: int, turn: int) -> None:
    queue = place * len(bookings.stays)
    bookings.lengths[place] -= 1
    for later in range(turn, bookings.lengths[place]):
        ship = bookings.queues[queue + later] = bookings.queues[queue + later + 1]
        bookings.stays[ship].turn = later


@portable_inline
def join_queue(bookings: Bookings, place: int, turn: int, ship: int) -> None:
    queue = place * len(bookings.stays)
    for later in range(bookings.lengths[place], turn, -1):
        other = bookings.queues[queue + later] = bookings.queues[queue + later - 1]
        bookings.stays[other].turn = later
    bookings.queues[queue + turn] = ship
    bookings.lengths[place] += 1
