"""How much slower than it could be a ship is worked. Least waiting counts that as waiting."""

from collections.abc import Sequence

from tidal_core.model.inputs.ship import Ship
from tidal_core.model.plans.stays import Stay, ways_to_work
from tidal_core.model.rules.book import RuleBook


def work_times(book: RuleBook, ship: Ship) -> set[int]:
    """The minutes of cargo work that it could have, at any berth that takes it."""
    if not (ship.crane_options or ship.handling_by_berth):
        return {ship.handling_min or 0}
    berths = (berth for berth in book.scenario.berths if not book.misfit(ship, berth))
    return {way.minutes for berth in berths for way in ways_to_work(book.scenario, ship, berth)}


def slower_work(book: RuleBook, stays: Sequence[Stay]) -> int | None:
    """`None` if no ship has a choice."""
    times = ((stay, work_times(book, stay.ship)) for stay in stays)
    slower = [max(0, s.done - s.berthed - min(choice)) for s, choice in times if len(choice) > 1]
    return sum(slower) if slower else None
