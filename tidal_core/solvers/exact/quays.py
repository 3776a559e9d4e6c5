"""Rows for a quay: each ship's mark and cranes, and two ships side by side."""

from collections.abc import Callable
from typing import NamedTuple

from tidal_core.solvers.exact.orders import Moment, Order, Orders, grouped, summed
from tidal_core.solvers.timing.port import OptionRow


class QuayStay(NamedTuple):
    options: dict[int, OptionRow]  # By the binary that chooses each.
    mark: Moment
    end_mark: Moment
    crane: Moment
    end_crane: Moment
    work_from: Moment
    work_until: Moment


def quay_stay(program: Orders, options: dict[int, OptionRow], enter: Moment) -> QuayStay | None:
    """`None` for a ship that can lie on no quay. At a single berth its mark is 0."""
    if not any(option.length for option in options.values()):
        return None

    def each(figure: Callable[[OptionRow], int]) -> dict[int, int]:
        return {flag: figure(option) for flag, option in options.items()}

    mark = _between(program, each(lambda o: o.first_mark), each(lambda o: o.last_mark))
    crane = _between(program, each(lambda o: o.lowest_crane), each(lambda o: o.highest_crane))
    if rate := max(option.metre_cost for option in options.values()):
        away = program.variable(0, mark.latest - mark.earliest, cost=rate, whole=False)
        lowest = each(lambda o: o.best_mark if o.metre_cost else o.first_mark)
        highest = each(lambda o: o.best_mark if o.metre_cost else o.last_mark)
        program.at_least([*mark.terms, (away, 1), *((f, -at) for f, at in lowest.items())], 0)
        program.at_most([*mark.terms, (away, -1), *((f, -at) for f, at in highest.items())], 0)
    return QuayStay(
        options,
        mark,
        mark.shifted(each(lambda o: o.length or 1)),
        crane,
        crane.shifted(each(lambda o: o.cranes)),
        enter.shifted(each(lambda o: o.work_from)),
        enter.shifted(each(lambda o: o.work_until)),
    )


def _between(program: Orders, lowest: dict[int, int], highest: dict[int, int]) -> Moment:
    least, most = min(lowest.values()), max(highest.values())
    value = program.variable(least, most, whole=False)
    program.at_least(summed([(value, 1), *((flag, -at) for flag, at in lowest.items())]), 0)
    program.at_most(summed([(value, 1), *((flag, -at) for flag, at in highest.items())]), 0)
    return Moment([(value, 1)], 0, least, most)


def side_by_side(one: QuayStay, other: QuayStay) -> list[Order]:
    return [(one.end_mark, other.mark), (other.end_mark, one.mark)]


def keep_cranes_in_order(program: Orders, one: QuayStay, other: QuayStay) -> None:
    """Of two ships worked at once, the one at the lower mark has only lower cranes."""
    mine, theirs = (
        grouped({f: o for f, o in stay.options.items() if o.cranes}, lambda option: option.place)
        for stay in (one, other)
    )
    both = [(mine[place], theirs[place]) for place in mine if place in theirs]
    by_turns = [(one.work_until, other.work_from), (other.work_until, one.work_from)]
    if not both or any(earlier.latest <= later.earliest for earlier, later in by_turns):
        return
    holds = [flag for order in by_turns for flag in program.holds(*order)]
    # A ship that has left keeps its cranes until its work was to end, but not its metres.
    has_left = any(o.minutes < o.work_until for c in (one, other) for o in c.options.values())
    marks = (
        [(one.mark, other.mark), (other.mark + 1, one.mark)]
        if has_left
        else side_by_side(one, other)
    )
    for order, (lower, higher) in zip(marks, ((one, other), (other, one)), strict=True):
        for flag in program.holds(*order):
            program.if_set(flag, lower.end_crane, higher.crane)
            holds.append(flag)
    for here, there in both:
        program.at_least([*((f, 1) for f in holds), *((f, -1) for f in (*here, *there))], -1)
