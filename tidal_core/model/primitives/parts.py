"""What the rules compile to. Ships and berths are known by their place in the scenario."""

from typing import NamedTuple

from tidal_core.model.primitives.windows import NEVER, Span, Windows


class Claim(NamedTuple):
    """What a transit takes of a separation or a pool, in minutes from its start."""

    begin: int
    end: int
    amount: float = 1.0


NO_CLAIM = Claim(NEVER, -NEVER, 0.0)


class Separation(NamedTuple):
    """Two transits' claims on it may overlap only if their amounts together fit its `room`."""

    opposing: bool  # Whether it holds between transits of opposite ways, or of the same way.
    room: float = 0.0
    kept_by_windows: bool = False  # Then only a fact, which has no windows, can break it.


class Pool(NamedTuple):
    """In no minute in which a transit still to come uses it may the claims exceed its units."""

    units: tuple[tuple[int, int], ...]  # (from this minute, so many). The first is at -NEVER.


class Passage(NamedTuple):
    """A way in or out. Ships and berths that the rules treat alike share one."""

    windows: Windows  # Of its start.
    separations: tuple[Claim, ...]
    pools: tuple[Claim, ...]

    def between(self, begin: int, end: int) -> "Passage":
        return self._replace(windows=self.windows & Windows.within([(begin, end)]))


class Leg(NamedTuple):
    """The range in which a ship's transit starts, whatever its berth."""

    first: int
    last: int
    fact: bool  # It has happened, and is at fault with no other fact.
    pinned: bool

    def until(self, last: int) -> "Leg":
        return self._replace(last=min(self.last, last))


class Room(NamedTuple):
    """A stay holds its place from `enter + held_from` to `leave + held_after`."""

    place: int
    held_from: int
    held_after: int


class Precedence(NamedTuple):
    """A stay enters no sooner than the `lag` after the one before it has left."""

    before: int
    after: int
    at_once: bool  # And no later. Such moves within one minute may not form a ring.


class Handoff(NamedTuple):
    """What an option means for the stays before and after it."""

    lag: int = 0
    kind: int = 0  # The next stay's option must have this as its `follows`.
    follows: int = 0


class Spot(NamedTuple):
    """What an option takes of a quay. At a single berth it is all zeros."""

    first_mark: int = 0
    last_mark: int = 0
    length: int = 0  # With the spacing to the next ship.
    best_mark: int = 0  # The option's fixed cost is for this one,
    metre_cost: float = 0.0  # and each metre away costs this much more.
    cranes: int = 0
    lowest_crane: int = 0  # For the first of them.
    highest_crane: int = 0
    work_from: int = 0  # It has its cranes between these minutes after it enters.
    work_until: int = 0


class Option(NamedTuple):
    """One way to serve a ship."""

    berth: int  # On a quay, one of those that its marks cover.
    minutes: int  # The least time from entering to leaving.
    fixed_cost: float
    inward: Passage
    outward: Passage
    closures: tuple[Span, ...]  # A stay that leaves after one begins must not enter before it ends.
    spot: Spot
    room: Room
    handoff: Handoff
    change_min: int = 0  # What it changes of firm orders, as minutes of a ship's time.


class Primitives(NamedTuple):
    options: list[list[Option]]  # By ship.
    legs: list[tuple[Leg, Leg]]  # By ship: in and out.
    precedences: list[Precedence]
    rooms: list[Room]  # By berth, for a ship that comes through the channel.
    separations: list[Separation]  # Those for the same way come first.
    pools: list[Pool]
    cycle: int  # Where the windows take turns, inbound then outbound, how long both last; else 0.
    change_cost: float = 0.0  # Of each minute of an option's `change_min`.
