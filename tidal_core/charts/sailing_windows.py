"""When one ship may start in and out, beneath the tide, periods and rules that decide it."""

import plotly.graph_objects as go

from tidal_core.charts.style import AMBER, BLUE, GREY, figure, shortened, tint
from tidal_core.charts.time_axis import TimeAxis
from tidal_core.charts.waters import channel_bands, stacked_axes, tide_panel
from tidal_core.model.inputs.port import Berth
from tidal_core.model.inputs.scenario import Scenario
from tidal_core.model.inputs.ship import Ship
from tidal_core.model.limits import DAY
from tidal_core.model.primitives.windows import ALWAYS
from tidal_core.model.rules.book import RuleBook
from tidal_core.model.rules.local.cover import covers
from tidal_core.model.rules.local.timing import AllowedTimes
from tidal_core.model.rules.rule import Route

_AT_THE_ENTRANCE = Berth(id="any", sail_min=0)
_LANE_PX = 33


def sailing_windows(scenario: Scenario, ship: Ship | None, berth: Berth | None = None) -> go.Figure:
    """With no ship, for one that needs no tide; with no berth, at the entrance."""
    ship, berth = ship or Ship(id="any", eta=0, handling_min=1), berth or _AT_THE_ENTRANCE
    arrivals = [other.eta for other in scenario.ships] or [0]
    axis = TimeAxis(scenario.clock, min(arrivals), max(arrivals) + DAY, focus=ship.eta)
    book, at = RuleBook(scenario), scenario.clock.label
    coming, going = Route(ship, berth, True), Route(ship, berth, False)
    rows = [
        (shortened(rule.name), allowed, tint(GREY, 0.6))
        for rule in scenario.rules
        if covers(rule, coming) or covers(rule, going)
        if (allowed := AllowedTimes(scenario, rule).allowed) is not ALWAYS
    ]
    rows += [
        ("May start in", book.starts(coming), BLUE),
        ("May start out", book.starts(going), AMBER),
    ]
    traces = [*tide_panel(scenario, axis, ship), *channel_bands(scenario, axis, 0, 0.8)]
    lanes = {0.0: "Channel"}
    for lane, (name, windows, colour) in enumerate(rows, start=1):
        lanes[lane] = name
        runs = windows.between(axis.begin, axis.end)
        hovers = [f"{at(begin)} to {at(end - 1, beside=begin)}" for begin, end in runs]
        style = {"marker_color": colour, "showlegend": False, "hoverinfo": "text"}
        traces.append(axis.bars(runs, lane, 0.6, hovertext=hovers, **style))
    layout = stacked_axes(scenario, lanes, -0.5, len(rows) + 0.5, _LANE_PX * len(lanes))
    layout["height"] += 20 * axis.is_long
    return figure(traces, xaxis=axis.layout(), **layout)
