"""Cranes are not numbered while ships are placed: each stay keeps the range that is left to it.

Ships worked at once need their cranes in the order of their marks. So a ship's first crane can be
no lower than the longest chain of such ships below it allows, and no higher than that above it.
A change only marks its neighbours stale; the chains are followed when they are next needed.
"""

from tidal_core.solvers.timing.portable import portable, portable_inline
from tidal_core.solvers.timing.queues import around, in_queue
from tidal_core.solvers.timing.rows import Bookings, StayRow


@portable_inline
def _worked_together(stay: StayRow, other: StayRow) -> bool:
    overlap = other.work_from < stay.work_until and stay.work_from < other.work_until
    return other.cranes > 0 and overlap and not (stay.entered and other.entered)


@portable_inline
def _mark_stale(bookings: Bookings, ship: int) -> None:
    if not bookings.stays[ship].stale:
        bookings.stays[ship].stale = True
        bookings.stale[0] += 1
        bookings.stale[bookings.stale[0]] = ship


@portable
def disturb_cranes(bookings: Bookings, ship: int) -> None:
    """A ship with cranes has just been booked, or is about to be lifted."""
    stay = bookings.stays[ship]
    first, end = around(bookings, stay.place, stay.work_from, stay.work_until)
    for turn in range(first, end):
        other = in_queue(bookings, stay.place, turn)
        if other == ship or _worked_together(stay, bookings.stays[other]):
            _mark_stale(bookings, other)


@portable
def follow_chains(bookings: Bookings) -> None:
    while bookings.stale[0]:
        ship = bookings.stale[bookings.stale[0]]
        bookings.stale[0] -= 1
        stay = bookings.stays[ship]
        stay.stale = False
        if stay.cranes == 0:
            continue
        low, high = stay.lowest_crane, stay.highest_crane
        first, end = around(bookings, stay.place, stay.work_from, stay.work_until)
        for turn in range(first, end):
            number = in_queue(bookings, stay.place, turn)
            other = bookings.stays[number]
            if number != ship and _worked_together(stay, other):
                if (other.mark, number) < (stay.mark, ship):
                    low = max(low, other.low_crane + other.cranes)
                else:
                    high = min(high, other.high_crane - stay.cranes)
        below, above = high != stay.high_crane, low != stay.low_crane
        stay.low_crane, stay.high_crane = low, high
        for turn in range(first, end if below or above else first):
            number = in_queue(bookings, stay.place, turn)
            other = bookings.stays[number]
            affected = below if (other.mark, number) < (stay.mark, ship) else above
            if affected and number != ship and _worked_together(stay, other):
                _mark_stale(bookings, number)


def number_cranes(bookings: Bookings, wanted: dict[int, int]) -> dict[int, int]:
    """Give each of these ships, in turn, the first crane nearest to the one that it wants."""
    for ship, crane in wanted.items():
        follow_chains(bookings)
        stay = bookings.stays[ship]
        stay.lowest_crane = stay.highest_crane = min(max(crane, stay.low_crane), stay.high_crane)
        _mark_stale(bookings, ship)
    return {ship: bookings.stays[ship].lowest_crane for ship in wanted}
