from datetime import date

import pytest

from tidal_core import check, example, solve
from tidal_core.files.berths.read import read_berths
from tidal_core.files.examples import new_scenario
from tidal_core.files.line_up.read import read_line_up
from tidal_core.files.tides.read import read_tide
from tidal_core.ui.importing.samples import sample_text


@pytest.mark.parametrize("port", [example(), new_scenario(date(2031, 2, 27))])
def test_the_samples_make_a_port_with_a_plan_on_the_scenarios_own_dates(port):
    start, day = port.start, port.start.date()
    if not port.berths:
        port = read_berths(sample_text("berths.csv", day), port).scenario
    port = read_line_up(sample_text("line-up.csv", day), port).scenario
    tide = read_tide(sample_text("tide-table.csv", day), port.with_channel(depth_m=11))
    assert {setting.source for setting in tide.settings} == {"the file says"}
    assert tide.warnings == []
    assert (tide.scenario.start, len(tide.scenario.ships)) == (start, 22)
    assert check(tide.scenario, solve(tide.scenario, solver="fcfs")) == []
