"""The first minute at which a transit keeps its separations and finds its pools free."""

from bisect import bisect_right

from tidal_core.model.primitives.windows import NEVER
from tidal_core.solvers.timing.alone import passage_of
from tidal_core.solvers.timing.port import INBOUND, NOWHERE, OptionRow, Port
from tidal_core.solvers.timing.portable import portable, portable_inline
from tidal_core.solvers.timing.rows import BUCKETS, Bookings


@portable_inline
def after_traffic(
    port: Port,
    bookings: Bookings,
    option: OptionRow,
    way: int,
    start: int,
    enter: int,
    yielding: int,
) -> int:
    """`start` if the transit can go then; else a later minute, skipping none in which it can.

    Ships that hold the same place from the minute `yielding` or later are ignored.
    """
    ship, bits, minute, near = option.ship, bookings.bucket_bits, start, 0
    claims, fact = port.passages[passage_of(option, way)].claims, port.legs[2 * ship + way].fact
    for bucket in range((start - port.reach) >> bits, ((start + port.reach) >> bits) + 1):
        index = bookings.buckets[bucket & (BUCKETS - 1)]
        while index != NOWHERE:
            other = bookings.transits[index]
            yields = other.place == option.place and other.held_from >= yielding
            if abs(other.start - minute) < port.reach and index >> 1 != ship and not yields:
                bookings.near[near] = index
                near += 1
                if not (fact and other.fact):
                    same_way = index & 1 == way
                    minute = apart(port, same_way, claims, minute, other.claims, other.start)
            index = other.next
    if minute != start or not len(port.pools):
        return minute
    if way != INBOUND:  # Its pilot in may still be resting.
        bookings.near[near] = len(bookings.transits) - 1
        own, near = bookings.transits[len(bookings.transits) - 1], near + 1
        own.start, own.claims = enter, port.passages[option.inward].claims
        own.fact = port.ships[ship].entered
    return _after_pools(port, bookings, near, claims, start, fact)


@portable_inline
def apart(
    port: Port, same_way: bool, claims: int, start: int, theirs: int, their_start: int
) -> int:
    """`start` if it keeps every separation from the other transit; else later, as above."""
    first, end = (0, port.same_way) if same_way else (port.same_way, len(port.rooms))
    for separation in range(first, end):
        one, other = port.claims[claims + separation], port.claims[theirs + separation]
        if (
            start + one.begin < their_start + other.end
            and their_start + other.begin < start + one.end
            and one.amount + other.amount > port.rooms[separation]
        ):
            start = their_start + other.end - one.begin
    return start


@portable
def _after_pools(
    port: Port, bookings: Bookings, near: int, claims: int, start: int, fact: bool
) -> int:
    for pool in range(len(port.pools)):
        row, index = port.pools[pool], len(port.rooms) + pool
        mine = port.claims[claims + index]
        minute = start + mine.begin
        while minute < start + mine.end:
            shift = bisect_right(port.duty_begins, minute, row.duty_from, row.duty_to)
            rises = eases = port.duty_begins[shift] if shift < row.duty_to else NEVER
            in_use, undecided = mine.amount, not fact
            for each in range(near):
                other = bookings.transits[bookings.near[each]]
                claim = port.claims[other.claims + index]
                if minute < other.start + claim.begin:
                    rises = min(rises, other.start + claim.begin)
                elif minute < other.start + claim.end:
                    in_use, undecided = in_use + claim.amount, undecided or not other.fact
                    eases = min(eases, other.start + claim.end)
            if in_use > port.duty_units[shift - 1] and undecided:
                return NEVER if eases >= NEVER else eases - mine.begin
            minute = rises
    return start
