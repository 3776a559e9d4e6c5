"""The transits booked in the channel, and the earliest stay that avoids them.

Transits hang in a ring of time buckets, so that booking or asking touches only nearby ships.
"""

from typing import NamedTuple

import numpy as np

from tidal_core.model.windows import NEVER
from tidal_core.solvers.compiled.alone import next_start, reopening
from tidal_core.solvers.compiled.jit import inline, step
from tidal_core.solvers.compiled.port import (
    INBOUND,
    NOWHERE,
    OUTBOUND,
    Ints,
    Port,
    Records,
    record,
)

_BUCKET_BITS = 6
_BUCKETS = 2048
TRANSIT = record(start=int, end=int, next=int, berth=int, enter=int, fact=bool, booked=bool)


class Traffic(NamedTuple):
    transits: Records  # [2 * ship + way]
    buckets: Ints  # The first transit that starts in each bucket.


def empty_traffic(ships: int) -> Traffic:
    return Traffic(np.zeros(2 * ships, TRANSIT), np.full(_BUCKETS, NOWHERE))


@inline
def _bucket(minute: int) -> int:
    return (minute >> _BUCKET_BITS) & (_BUCKETS - 1)


@step
def release(traffic: Traffic, index: int) -> None:
    """Take transit `2 * ship + way` out of the channel, if it is there."""
    transit = traffic.transits[index]
    if not transit.booked:
        return
    transit.booked = False
    before = traffic.buckets[_bucket(transit.start)]
    if before == index:
        traffic.buckets[_bucket(transit.start)] = transit.next
        return
    while traffic.transits[before].next != index:
        before = traffic.transits[before].next
    traffic.transits[before].next = transit.next


@step
def book_transits(
    port: Port, traffic: Traffic, ship: int, berth: int, enter: int, leave: int
) -> None:
    """Put both of a ship's transits in the channel, in place of any it had."""
    if not port.channel_is_shared:
        return
    for way in range(2):
        release(traffic, 2 * ship + way)
        transit = traffic.transits[2 * ship + way]
        transit.start = enter if way == INBOUND else leave
        transit.end = transit.start + port.berths[berth].sail
        transit.berth, transit.enter = berth, enter
        if port.legs[ship, INBOUND].fact:
            transit.berth = NOWHERE  # A ship that has entered never yields its place.
        transit.fact, transit.booked = port.legs[ship, way].fact, True
        transit.next = traffic.buckets[_bucket(transit.start)]
        traffic.buckets[_bucket(transit.start)] = 2 * ship + way


@inline
def _after_traffic(
    port: Port, traffic: Traffic, ship: int, berth: int, way: int, start: int, yielding: int
) -> int:
    """`start` if the channel is free then; else a later minute, skipping no free one."""
    sail, fact = port.berths[berth].sail, port.legs[ship, way].fact
    reach = port.headway + port.longest_sail
    for bucket in range((start - reach) >> _BUCKET_BITS, ((start + reach) >> _BUCKET_BITS) + 1):
        index = traffic.buckets[bucket & (_BUCKETS - 1)]
        while index != NOWHERE:
            other = traffic.transits[index]
            yields = other.berth == berth and other.enter >= yielding
            if index >> 1 != ship and not yields and not (fact and other.fact):
                if index & 1 == way:
                    level = other.start if way == INBOUND else other.end - sail
                    if abs(level - start) < port.headway:
                        start = level + port.headway
                elif port.one_way and start < other.end and other.start < start + sail:
                    start = other.end
            index = other.next
    return start


@step
def earliest_stay(
    port: Port, traffic: Traffic, ship: int, berth: int, not_before: int, yielding: int
) -> tuple[int, int]:
    """The first (enter, leave) from `not_before` that the channel and the berth's closures allow.

    Who holds the berth is the caller's concern. Ships that enter for this berth at or after the
    minute `yielding` are ignored, as the caller will push them back; pass `NEVER` for none.
    Both times are `NEVER` if there is no such stay.
    """
    way, minute, enter = INBOUND, not_before, NEVER
    while True:
        start = next_start(port, ship, berth, way, minute)
        if start >= NEVER:
            return NEVER, NEVER
        minute = start
        if port.channel_is_shared:
            minute = _after_traffic(port, traffic, ship, berth, way, start, yielding)
        if minute != start:
            continue
        if way == INBOUND:
            way, minute, enter = OUTBOUND, start + port.options[ship, berth].minutes, start
            continue
        way, minute = INBOUND, reopening(port, berth, enter, start)
        if minute == enter:
            return enter, start
