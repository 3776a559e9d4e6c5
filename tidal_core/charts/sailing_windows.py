"""When one ship may start in and out, beneath the tide and the periods that decide it."""

import plotly.graph_objects as go

from tidal_core.charts.style import AMBER, BLUE, figure
from tidal_core.charts.time_axis import TimeAxis
from tidal_core.charts.waters import channel_bands, stacked_axes, tide_panel
from tidal_core.model.inputs.port import Berth
from tidal_core.model.inputs.scenario import Scenario
from tidal_core.model.inputs.ship import Ship
from tidal_core.model.limits import DAY
from tidal_core.model.rules.book import RuleBook
from tidal_core.model.rules.rule import Route

_AT_THE_ENTRANCE = Berth(id="any", size="large", sail_min=0)


def sailing_windows(scenario: Scenario, ship: Ship | None) -> go.Figure:
    """For the nearest berth that takes the ship; with no ship, for one that needs no tide."""
    ship = ship or Ship(id="any", size="small", eta=0, handling_min=1)
    arrivals = [other.eta for other in scenario.ships] or [0]
    axis = TimeAxis(scenario.clock, min(arrivals), max(arrivals) + DAY, focus=ship.eta)
    book, at = RuleBook(scenario), scenario.clock.label
    fitting = [berth for berth in scenario.berths if book.misfit(ship, berth) is None]
    berth = min(fitting, key=lambda berth: berth.sail_min, default=_AT_THE_ENTRANCE)
    traces = [*tide_panel(scenario, axis, ship), *channel_bands(scenario, axis, 0, 0.8)]
    for lane, inbound, colour in ((1, True, BLUE), (2, False, AMBER)):
        runs = book.starts(Route(ship, berth, inbound)).between(axis.begin, axis.end)
        hovers = [f"{at(begin)} to {at(end - 1, beside=begin)}" for begin, end in runs]
        style = {"marker_color": colour, "showlegend": False, "hoverinfo": "text"}
        traces.append(axis.bars(runs, lane, 0.6, hovertext=hovers, **style))
    lanes = {0.0: "Channel", 1.0: "May start in", 2.0: "May start out"}
    layout = stacked_axes(scenario, lanes, -0.5, 2.5, lanes_px=100)
    layout["height"] += 20 * axis.is_long
    return figure(traces, xaxis=axis.layout(), **layout)
