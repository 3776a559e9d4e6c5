from hypothesis import given
from hypothesis import strategies as st

from tests.support.ports import tiny_harbour
from tidal_core.model.rules.book import RuleBook
from tidal_core.model.rules.rule import Route, TransitRule


@given(seed=st.integers(0, 10**6), begin=st.sampled_from([-10, 100_000]), inbound=st.booleans())
def test_the_solvers_windows_are_the_judges_open_minutes(seed, begin, inbound):
    scenario = tiny_harbour(seed)
    book = RuleBook(scenario)
    book.rules = [rule for rule in book.rules if isinstance(rule, TransitRule)]
    for ship in scenario.ships:
        route = Route(ship, scenario.berths[seed % 2], inbound)
        runs = book.starts(route).between(begin, begin + 400)
        assert [minute for run in runs for minute in range(*run)] == [
            minute for minute in range(begin, begin + 400) if book.obstacle(route, minute) is None
        ]
