"""What every rule can do. A rule overrides only what concerns it.

Each has three faces, which share no timing: it judges a given plan, minute by minute; it tells why
a ship waits; and it compiles to the primitives that the solvers see.
"""

from collections.abc import Callable, Hashable, Iterable, Iterator, Sequence
from dataclasses import dataclass
from functools import cached_property
from typing import NamedTuple, TypeVar

from tidal_core.model.inputs.port import Berth
from tidal_core.model.inputs.scenario import Scenario
from tidal_core.model.inputs.ship import Ship
from tidal_core.model.limits import DAY
from tidal_core.model.plans.stays import Stay
from tidal_core.model.primitives.parts import Claim, Pool, Separation
from tidal_core.model.primitives.windows import ALWAYS, NEVER, Span, Windows
from tidal_core.model.wording.words import count, listing, sentence

T = TypeVar("T")


class Route(NamedTuple):
    """A ship's way to or from a berth, at no time in particular."""

    ship: Ship
    berth: Berth
    inbound: bool
    origin: Berth | None = None  # Of a shift, where it is known.

    @property
    def is_shift(self) -> bool:
        """A shift counts as the way in of the stay that it begins."""
        return self.inbound and self.ship.shifts_in

    @property
    def verb(self) -> str:
        return "shift" if self.is_shift else "enter" if self.inbound else "leave"

    @property
    def way(self) -> str:
        return "inbound" if self.inbound else "outbound"

    @property
    def other_way(self) -> str:
        return "outbound" if self.inbound else "inbound"


class Transit(NamedTuple):
    stay: Stay
    route: Route
    start: int


@dataclass(frozen=True)
class Fault:
    """One broken rule."""

    rule: str
    ships: tuple[str, ...]
    message: str
    leaving: tuple[str, ...] = ()  # Those of the ships whose time of leaving is at fault.

    def __str__(self) -> str:
        return self.message


class Waiter(NamedTuple):
    """A ship that is ready to sail from `begin`, and does at the start of its `transit`."""

    transit: Transit
    begin: int
    near: Sequence[Stay]  # The other ships in port at about that time.


class Hindrance(NamedTuple):
    """Minutes in which a rule keeps a waiting ship from starting."""

    begin: int
    end: int
    other: Stay | None = None  # The ship in the way.


Claiming = Callable[[Route], Claim]


class Rule:
    cause = ""  # Its key among the causes of waiting,
    title = ""  # and its name there.
    reach_min = 0  # How far beyond their transits two ships can hinder one another by it.
    holds_shifts = True  # A rule of the channel does not.

    def __init__(self, scenario: Scenario) -> None:
        self.scenario = scenario

    def holds(self, route: Route) -> bool:
        return self.holds_shifts or not route.is_shift

    # Judging

    def misfit(self, ship: Ship, berth: Berth) -> str | None:
        """Why the ship cannot use this berth at any time."""
        return None

    def faults(self, stays: Sequence[Stay]) -> Iterable[Fault]:
        return ()

    # Telling

    def hindrances(self, waiter: Waiter) -> Iterable[Hindrance]:
        """Where they overlap, the first counts."""
        _, route, start = waiter.transit
        return (Hindrance(*gap) for gap in self.starts(route).gaps(waiter.begin, start))

    def why(self, route: Route, minute: int, other: Stay | None) -> str:
        """A clause that "until 14:20" can follow."""
        raise NotImplementedError

    def never(self, route: Route, ready: int) -> str | None:
        """If this rule alone leaves the transit no start from `ready` on: why, and the cure."""
        return None

    def on_the_tide(self, route: Route) -> Windows:
        """As `starts`, but only as far as the tide decides it."""
        return ALWAYS

    def cautions(self) -> Iterable[str]:
        """What the rule cannot know of these ships."""
        return ()

    def warnings(self, stays: Sequence[Stay]) -> Iterable[str]:
        """What the rule lets pass in this plan, though a harbour master might not."""
        return ()

    # Compiling

    def offers(self, ship: Ship, berth: Berth) -> bool:
        return self.misfit(ship, berth) is None

    def tells_apart(self, berth: Berth) -> Hashable:
        """Whatever of a berth, beside its sailing time, decides `starts` or a claim."""
        return None

    def limits(self, ship: Ship, inbound: bool) -> tuple[int, int]:
        """The first and the last minute at which the transit may start."""
        return -NEVER, NEVER

    def starts(self, route: Route) -> Windows:
        """Return the same object for routes alike: each distinct one costs time and memory."""
        return ALWAYS

    def closures(self, berth: Berth, has_entered: bool) -> Iterable[Span]:
        """When a ship that is in by `now`, or one that is not, may not lie at it."""
        return ()

    def separations(self) -> Iterable[tuple[Separation, Claiming]]:
        return ()

    def pools(self) -> Iterable[tuple[Pool, Claiming]]:
        return ()

    # For the rules' own use

    def lasts(self, route: Route) -> int:
        return self.scenario.shift_min if route.is_shift else route.berth.sail_min

    def minutes(self, route: Route) -> int:
        """A transit of no time is judged as one minute."""
        return max(self.lasts(route), 1)

    def is_ahead(self, *starts: int) -> bool:
        """Whether any of these movements is still to be decided."""
        return self.scenario.now is None or max(starts) >= self.scenario.now

    def ever_allows(self, route: Route, ready: int) -> bool:
        return self.starts(route).run_from(ready)[0] < NEVER

    @cached_property
    def since(self) -> int:
        """Well before anything happens."""
        ships = self.scenario.ships
        times = [0, self.scenario.now, *(s.eta for s in ships), *(s.pinned.enter for s in ships)]
        return min(time for time in times if time is not None) - 3 * DAY


class TransitRule(Rule):
    """A rule on when a transit may start, whatever other ships do."""

    def bars(self, route: Route, start: int) -> str | None:
        """The judgement: why the transit may not start at this minute."""
        raise NotImplementedError

    def minutes_needed(self, route: Route) -> int:
        """From its start: the whole transit, or under the paper's rule its first minute."""
        return self.scenario.channel.minutes_needed(self.lasts(route))


def route_of(stay: Stay, inbound: bool) -> Route:
    origin = stay.before.berth if stay.before and inbound and stay.ship.shifts_in else None
    return Route(stay.ship, stay.berth, inbound, origin)


def transits(stays: Iterable[Stay], *ways: bool) -> Iterator[Transit]:
    """Inbound, with shifts, for `True` and outbound for `False`; both if no way is given."""
    for stay in stays:
        for inbound in ways or (True, False):
            if inbound or not stay.shifts_out:
                yield Transit(stay, route_of(stay, inbound), stay.enter if inbound else stay.leave)


def in_the_channel(stays: Iterable[Stay], *ways: bool) -> Iterator[Transit]:
    return (transit for transit in transits(stays, *ways) if not transit.route.is_shift)


def overlapping(items: Iterable[T], span: Callable[[T], Span]) -> Iterator[tuple[T, T]]:
    """Each pair whose half-open spans overlap, the earlier first."""
    active: list[tuple[int, int, T]] = []
    for item in sorted(items, key=span):
        begin, end = span(item)
        active = [entry for entry in active if entry[1] > begin]
        yield from ((other, item) for other_begin, _, other in active if other_begin < end)
        active.append((begin, end, item))


def fault(rule: str, text: str, *stays: Stay, leaving: Sequence[Stay] = ()) -> Fault:
    names = listing([stay.ship.label for stay in stays])
    ships, going = (tuple(stay.ship.id for stay in some) for some in (stays, leaving))
    return Fault(rule, ships, sentence(f"{names} {text}."), going)


def lacking(ships: Iterable[Ship], figure: str, consequence: str) -> Iterator[str]:
    """A caution about the ships that do not give this figure, if there are any."""
    if labels := [s.label for s in ships if getattr(s, figure) is None and s.after is None]:
        noun = figure.removesuffix("_m")
        yield f"No {noun} for {count(len(labels), 'ship')}, {consequence}: {listing(labels, 4)}."
