"""A tide table alone, to see that it was read rightly."""

import plotly.graph_objects as go

from tidal_core.charts.style import figure
from tidal_core.charts.time_axis import TimeAxis
from tidal_core.charts.waters import tide_panel
from tidal_core.model.inputs.scenario import Scenario
from tidal_core.model.inputs.tide import TideTable
from tidal_core.model.limits import DAY


def tide_preview(scenario: Scenario) -> go.Figure:
    """Three days from the scenario's start, or as near to it as the table comes."""
    assert isinstance(scenario.tide, TideTable)
    first, last = scenario.tide.minutes[0], scenario.tide.minutes[-1]
    begin = max(first, min(0, last - 3 * DAY))
    axis = TimeAxis(scenario.clock, begin, min(last, begin + 3 * DAY))
    traces = [trace.update(yaxis="y") for trace in tide_panel(scenario, axis, None)]
    # The datum stays in sight, so that lows far from it show.
    heights = {"ticksuffix": " m", "rangemode": "tozero", "title": "Above chart datum"}
    return figure(traces, 300, xaxis=axis.layout(), yaxis=heights)
