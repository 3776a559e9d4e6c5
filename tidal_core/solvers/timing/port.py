"""The primitives as flat rows of numbers, which is all that timing and kernels see of a port."""

from collections.abc import Sequence
from dataclasses import dataclass
from typing import NamedTuple

from tidal_core.model.primitives.parts import Claim, Leg

INBOUND, OUTBOUND = 0, 1
NOWHERE = -1  # No ship, option or place.


@dataclass(slots=True)
class ShipRow:
    """One stay of a ship. Only the last of a call has the rates."""

    eta: int
    etd: int
    time_cost: float
    demurrage_cost: float
    first: int  # It enters no sooner.
    entered: bool  # As a fact.
    pinned: bool  # To a time.
    before: int = NOWHERE  # The stays that it must follow and precede.
    after: int = NOWHERE
    shifts_in: bool = False  # It enters in the very minute in which the one before leaves.
    hurry_from: int = 0  # Leaving later than this delays the rest of its call,
    hurry_cost: float = 0.0  # at about so much a minute. It guides choices, and nobody pays it.
    options_from: int = 0
    options_to: int = 0
    least_cost: float = 0.0  # In an empty port.
    turn_cost: float = 0.0  # Of waiting, late, for one like itself: the scale for step sizes.


@dataclass(slots=True)
class OptionRow:
    ship: int
    berth: int
    minutes: int
    fixed_cost: float
    inward: int  # Of `passages`.
    outward: int
    closures_from: int  # Of `opens` and `closes`.
    closures_to: int
    place: int
    held_from: int
    held_after: int
    first_mark: int  # From here on, as a `Spot`.
    last_mark: int
    length: int
    best_mark: int
    metre_cost: float
    cranes: int
    lowest_crane: int
    highest_crane: int
    work_from: int
    work_until: int
    lag: int  # From here on, as a `Handoff`.
    kind: int
    follows: int
    turnaround: int = 0  # The least from one ship leaving this berth to the next entering for it.
    least_cost: float = 0.0


class PassageRow(NamedTuple):
    windows_from: int  # Of `opens` and `closes`.
    windows_to: int
    repeat_from: int
    repeat_every: int
    claims: int  # Where its claims begin: one for each separation, then one for each pool.


class PoolRow(NamedTuple):
    duty_from: int  # Of `shift_begins` and `shift_units`.
    duty_to: int


class Port(NamedTuple):
    ships: list[ShipRow]
    legs: list[Leg]  # [2 * ship + way]
    options: list[OptionRow]  # By ship, then berth. Only those that work in an empty port.
    passages: list[PassageRow]
    opens: Sequence[int]
    closes: Sequence[int]
    claims: list[Claim]
    rooms: list[float]  # Of each separation.
    same_way: int  # So many separations, at the front, are between transits of the same way.
    pools: list[PoolRow]
    duty_begins: Sequence[int]
    duty_units: Sequence[int]
    places: int
    linked: bool  # Whether any stay follows another.
    reach: int  # Transits that start this far apart never hinder one another. 0 if none ever do.
