"""What is kept of the ships that are booked."""

from dataclasses import dataclass
from typing import NamedTuple

from tidal_core.solvers.timing.port import NOWHERE, Port

BUCKETS = 2048


@dataclass(slots=True)
class StayRow:
    option: int = NOWHERE
    enter: int = 0
    leave: int = 0
    mark: int = 0
    place: int = NOWHERE
    turn: int = 0  # In its place's queue.
    held_from: int = 0
    held_until: int = 0
    length: int = 0  # From here on, for a stay on a quay.
    entered: bool = False
    cranes: int = 0
    work_from: int = 0
    work_until: int = 0
    lowest_crane: int = 0  # For its first crane: by its option,
    highest_crane: int = 0
    low_crane: int = 0  # and among its neighbours.
    high_crane: int = 0
    stale: bool = False
    cost: float = 0.0  # Kept by the search alone.


@dataclass(slots=True)
class TransitRow:
    start: int = 0
    claims: int = 0  # Where those of its passage begin.
    place: int = NOWHERE  # With `held_from`, to tell the ships that a newcomer may push back.
    held_from: int = 0
    next: int = NOWHERE  # In its bucket.
    fact: bool = False
    booked: bool = False


@dataclass(slots=True)
class NeighbourRow:
    """A ship in the way of one that looks for a mark."""

    order: int = 0
    ship: int = 0
    works: bool = False  # While the other would.
    below: int = 0  # The other's highest mark below it,
    above: int = 0  # and its lowest above.


class Bookings(NamedTuple):
    stays: list[StayRow]  # [ship]
    queues: list[int]  # [place * ships + turn]: ships in the order they leave it.
    lengths: list[int]  # [place]
    longest: list[int]  # [place]: no stay has held it longer.
    overhang: int  # The most by which a ship that has left keeps its cranes.
    stale: list[int]  # How many, then the ships whose range of cranes is stale.
    beside: list[NeighbourRow]  # Scratch.
    transits: list[TransitRow]  # [2 * ship + way], and a spare one.
    buckets: list[int]  # The first transit that starts in each.
    bucket_bits: int
    near: list[int]  # Scratch for transits.


def empty_bookings(port: Port) -> Bookings:
    ships = len(port.ships)
    return Bookings(
        stays=[StayRow() for _ in range(ships)],
        queues=[NOWHERE] * (port.places * ships),
        lengths=[0] * port.places,
        longest=[0] * port.places,
        overhang=max((o.work_until - o.minutes for o in port.options if o.cranes), default=0),
        stale=[0] * (ships + 1),
        beside=[NeighbourRow() for _ in range(ships)],
        transits=[TransitRow() for _ in range(2 * ships + 1)],
        buckets=[NOWHERE] * BUCKETS,
        bucket_bits=max(5, port.reach.bit_length()),
        near=[NOWHERE] * (2 * ships + 1),
    )
