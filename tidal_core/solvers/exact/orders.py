"""Times in an integer program, and rows that put one before another."""

from collections import defaultdict
from collections.abc import Callable, Hashable, Mapping, Sequence
from typing import NamedTuple, TypeVar

from tidal_core.solvers.exact.program import Program

T = TypeVar("T")
K = TypeVar("K", bound=Hashable)

Terms = list[tuple[int, float]]
Either = Sequence[int]  # Binaries of which at most one is set. It holds if one is.


class Moment(NamedTuple):
    """A time or a mark as a sum of variables and a constant, and the range it can take."""

    terms: Terms
    constant: int
    earliest: int
    latest: int

    @classmethod
    def at(cls, value: int) -> "Moment":
        return cls([], value, value, value)

    def __add__(self, minutes: int) -> "Moment":  # type: ignore[override]
        return Moment(self.terms, *(value + minutes for value in self[1:]))

    def shifted(self, offsets: Mapping[int, int]) -> "Moment":
        """Later by the offset of whichever of these binaries is set; by the least, if none is."""
        least, most = min(offsets.values()), max(offsets.values())
        terms = [(flag, offset - least) for flag, offset in offsets.items() if offset > least]
        ends = self.earliest + least, self.latest + most
        return Moment([*self.terms, *terms], self.constant + least, *ends)


Order = tuple[Moment, Moment]  # The first is no later than the second.


class Orders(Program):
    def holds(self, earlier: Moment, later: Moment) -> list[int]:
        """A binary that can be set only in that order; none if the order is impossible."""
        if earlier.earliest > later.latest:
            return []
        flag = self.binary()
        self.if_set(flag, earlier, later)
        return [flag]

    def if_set(self, flag: int, earlier: Moment, later: Moment, value: int = 1) -> None:
        """The order holds whenever the binary has this value."""
        if (big := earlier.latest - later.earliest) > 0:
            terms = [*earlier.terms, *negated(later.terms), (flag, big if value else -big)]
            self.at_most(summed(terms), big * value + later.constant - earlier.constant)

    def either(self, *orders: Order, whenever: Sequence[Sequence[Either]] = ((),)) -> None:
        """One of the orders holds, whenever all conditions of any one group do."""
        if not whenever or any(earlier.latest <= later.earliest for earlier, later in orders):
            return
        holds = [(flag, 1.0) for order in orders for flag in self.holds(*order)]
        for group in whenever:
            flags = [(flag, -1.0) for condition in group for flag in condition]
            self.at_least(summed([*holds, *flags]), 1 - len(group))


def negated(terms: Terms) -> Terms:
    return [(variable, -factor) for variable, factor in terms]


def summed(terms: Terms) -> Terms:
    sums: dict[int, float] = defaultdict(float)
    for variable, factor in terms:
        sums[variable] += factor
    return list(sums.items())


def grouped(by_flag: dict[int, T], key: Callable[[T], K]) -> dict[K, list[int]]:
    groups = defaultdict(list)
    for flag, value in by_flag.items():
        groups[key(value)].append(flag)
    return groups
