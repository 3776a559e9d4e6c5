"""Short ways to ask what the rules make of a plan."""

from tests.support.ports import plan_of
from tidal_core import check
from tidal_core.model.rules.book import RuleBook
from tidal_core.model.rules.rule import Route

# High waters of 4 m at 400, 1200 and 2000, low waters of 0 m at 800 and 1600: 1 cm a minute.
TIDE = {
    "kind": "table",
    "interpolation": "linear",
    "ukc_fraction": 0,
    "points": [[400 * turn, 4 * (turn % 2)] for turn in range(7)],
}


def broken(scenario, *calls):
    return [fault.rule for fault in check(scenario, plan_of(*calls))]


def allowed(scenario, begin, end, inbound=True):
    """The first and last start of each run that the judge allows the first ship at the first berth.

    The windows that solvers see must be the same.
    """
    book, route = RuleBook(scenario), Route(scenario.ships[0], scenario.berths[0], inbound)
    judged = [minute for minute in range(begin, end) if not book.obstacle(route, minute)]
    runs = book.starts(route).between(begin, end)
    assert [minute for run in runs for minute in range(*run)] == judged
    return [(first, over - 1) for first, over in runs]
