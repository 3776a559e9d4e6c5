from hypothesis import given
from hypothesis import strategies as st

from tests.support.ports import tiny_port
from tidal_core.model.obstacles import obstacle
from tidal_core.model.windows import PortWindows


@given(seed=st.integers(0, 10**6), begin=st.sampled_from([-10, 100_000]), inbound=st.booleans())
def test_the_solvers_windows_are_the_judges_open_minutes(seed, begin, inbound):
    scenario = tiny_port(seed)
    windows, berth = PortWindows(scenario), scenario.berths[0]
    length = scenario.channel.minutes_needed(berth.sail_min)
    for ship in scenario.ships:
        runs = windows.of(ship, inbound).starts_between(begin, begin + 400, length)
        assert [minute for run in runs for minute in range(*run)] == [
            minute
            for minute in range(begin, begin + 400)
            if obstacle(scenario, ship, berth, inbound, minute) is None
        ]
