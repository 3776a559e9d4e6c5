"""Cranes are not numbered while ships are placed: each call keeps the range that is left to it.

Ships worked at once need their cranes in the order of their marks. So a ship's first crane can be
no lower than the longest chain of such ships below it allows, and no higher than that above it.
A change only marks its neighbours stale; the chains are followed when they are next needed.
"""

from tidal_core.solvers.timing.portable import portable, portable_inline
from tidal_core.solvers.timing.queues import around, in_queue
from tidal_core.solvers.timing.rows import Bookings, CallRow


@portable_inline
def _worked_together(call: CallRow, other: CallRow) -> bool:
    overlap = other.work_from < call.work_until and call.work_from < other.work_until
    return other.cranes > 0 and overlap and not (call.entered and other.entered)


@portable_inline
def _mark_stale(bookings: Bookings, ship: int) -> None:
    if not bookings.calls[ship].stale:
        bookings.calls[ship].stale = True
        bookings.stale[0] += 1
        bookings.stale[bookings.stale[0]] = ship


@portable
def disturb_cranes(bookings: Bookings, ship: int) -> None:
    """A ship with cranes has just been booked, or is about to be lifted."""
    call = bookings.calls[ship]
    first, end = around(bookings, call.place, call.work_from, call.work_until)
    for turn in range(first, end):
        other = in_queue(bookings, call.place, turn)
        if other == ship or _worked_together(call, bookings.calls[other]):
            _mark_stale(bookings, other)


@portable
def follow_chains(bookings: Bookings) -> None:
    while bookings.stale[0]:
        ship = bookings.stale[bookings.stale[0]]
        bookings.stale[0] -= 1
        call = bookings.calls[ship]
        call.stale = False
        if call.cranes == 0:
            continue
        low, high = call.lowest_crane, call.highest_crane
        first, end = around(bookings, call.place, call.work_from, call.work_until)
        for turn in range(first, end):
            number = in_queue(bookings, call.place, turn)
            other = bookings.calls[number]
            if number != ship and _worked_together(call, other):
                if (other.mark, number) < (call.mark, ship):
                    low = max(low, other.low_crane + other.cranes)
                else:
                    high = min(high, other.high_crane - call.cranes)
        below, above = high != call.high_crane, low != call.low_crane
        call.low_crane, call.high_crane = low, high
        for turn in range(first, end if below or above else first):
            number = in_queue(bookings, call.place, turn)
            other = bookings.calls[number]
            affected = below if (other.mark, number) < (call.mark, ship) else above
            if affected and number != ship and _worked_together(call, other):
                _mark_stale(bookings, number)


def number_cranes(bookings: Bookings, wanted: dict[int, int]) -> dict[int, int]:
    """Give each of these ships, in turn, the first crane nearest to the one that it wants."""
    for ship, crane in wanted.items():
        follow_chains(bookings)
        call = bookings.calls[ship]
        call.lowest_crane = call.highest_crane = min(max(crane, call.low_crane), call.high_crane)
        _mark_stale(bookings, ship)
    return {ship: bookings.calls[ship].lowest_crane for ship in wanted}
