"""Rows for a pool: whenever a use begins, those under way must leave it enough units."""

from collections.abc import Iterator, Sequence
from itertools import combinations, pairwise
from typing import NamedTuple

from tidal_core.model.primitives.parts import Pool
from tidal_core.model.primitives.windows import NEVER
from tidal_core.solvers.exact.orders import Either, Moment, Orders, Terms, summed


class Use(NamedTuple):
    begin: Moment
    end: Moment
    units: float
    given: Sequence[Either]  # What must hold for it to take place: nothing, or one condition.
    fact: bool


def keep_within(program: Orders, pool: Pool, uses: list[Use], origin: int) -> None:
    most = max(units for _, units in pool.units)
    if not uses:
        return
    uses = [*uses, *_shortages(pool, most, uses, origin)]
    under_way: list[list[tuple[int, Use]]] = [[] for _ in uses]
    for (first, one), (second, other) in combinations(enumerate(uses), 2):
        if one.end.latest <= other.begin.earliest or other.end.latest <= one.begin.earliest:
            continue
        if one.units + other.units > most and not (one.fact and other.fact):
            both = [[*one.given, *other.given]]
            program.either((one.end, other.begin), (other.end, one.begin), whenever=both)
            continue
        # Of two that begin together, the one listed first counts as the earlier.
        leads = program.binary()
        program.if_set(leads, one.begin, other.begin)
        program.if_set(leads, other.begin + 1, one.begin, value=0)
        under_way[second].append((_covers(program, one, other, [(leads, 1)], 0), one))
        under_way[first].append((_covers(program, other, one, [(leads, -1)], 1), other))
    for use, others in zip(uses, under_way, strict=True):
        _limit(program, use, others, most)


def _shortages(pool: Pool, most: int, uses: list[Use], origin: int) -> Iterator[Use]:
    """Units off duty are as good as taken by a fact."""
    first, last = min(use.begin.earliest for use in uses), max(use.end.latest for use in uses)
    for (begin, units), (end, _) in pairwise([*pool.units, (NEVER, 0)]):
        begin, end = max(first, begin - origin), min(last, end - origin)
        if units < most and begin < end:
            yield Use(Moment.at(begin), Moment.at(end), most - units, (), fact=True)


def _covers(program: Orders, earlier: Use, later: Use, leads: Terms, constant: int) -> int:
    """A variable that is 1 if `earlier` takes place, leads, and lasts until `later` begins."""
    covers = program.variable(0, 1, whole=False)
    gone = [(flag, 1.0) for flag in program.holds(earlier.end, later.begin)]
    following = [(flag, -factor) for flag, factor in leads]
    program.at_most([*gone, *following], constant)
    given = [(flag, -1.0) for condition in earlier.given for flag in condition]
    program.at_least([(covers, 1), *gone, *following, *given], constant - len(earlier.given))
    return covers


def _limit(program: Orders, use: Use, others: list[tuple[int, Use]], most: int) -> None:
    if (excess := use.units + sum(other.units for _, other in others) - most) <= 0:
        return
    conditions = list(use.given)
    if use.fact:  # Facts alone are never at fault.
        conditions.append([undecided := program.variable(0, 1, whole=False)])
        for covers, other in others:
            if not other.fact:
                program.at_most([(covers, 1), (undecided, -1)], 0)
    load = [(covers, other.units) for covers, other in others]
    waived = [(flag, excess) for condition in conditions for flag in condition]
    program.at_most(summed([*load, *waived]), most - use.units + excess * len(conditions))
