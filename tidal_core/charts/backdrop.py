"""Faint bands behind the lanes: night, inbound periods, and when a ship has water."""

import numpy as np
import plotly.graph_objects as go

from tidal_core.charts.lanes import Lane, Lanes
from tidal_core.charts.style import BLUE, TEAL, hatched, tint
from tidal_core.charts.time_axis import TimeAxis
from tidal_core.charts.waters import MOST_BANDS, greatest_need, tide_windows
from tidal_core.model.inputs.port import Berth
from tidal_core.model.inputs.scenario import Scenario
from tidal_core.model.inputs.ship import Ship
from tidal_core.model.inputs.tide import TideTable, TideWindows
from tidal_core.model.primitives.windows import Span, Windows, true_spans
from tidal_core.model.rules.local.daylight import Daylight
from tidal_core.model.rules.periods import period_spans


def backdrop(
    scenario: Scenario, axis: TimeAxis, lanes: Lanes, ship: Ship | None, berth: Berth | None
) -> list[go.Bar]:
    """Periods are a tint and the tide is a hatch, so that both show where they overlap."""
    bottom, harbour = lanes.every[-1].bottom, lanes.waterway.bottom
    port = Lane("", harbour, bottom - harbour)
    periods = period_spans(scenario, True, axis.begin, axis.end)
    by_stretch = bool(scenario.channel.stretches) and isinstance(scenario.tide, TideTable)
    hatch = hatched(TEAL, "/", opacity=0.4 if by_stretch else 0.16)
    # Each stretch has its own water, and a ship needs none of it elsewhere.
    water = zip(
        _water(scenario, axis, ship, berth), lanes.channel if by_stretch else [port], strict=False
    )
    nights, whole = _nights(scenario, axis), Lane("", 0, bottom)
    days = Windows.within(nights).gaps(axis.begin, axis.end) if nights else []
    if lanes.is_brief and isinstance(scenario.tide, TideTable):  # The tide's own panel tells.
        water = zip([], [], strict=True)
    bands = [
        (nights, whole, {"color": tint("#000000", 0.07)}, "Night"),
        (days, whole, {"color": tint("#ffffff", 0.09)}, None),  # It shows only on a dark page.
        (periods, port, {"color": tint(BLUE, 0.09)}, None),
        *((spans, lane, hatch, "Has water" if by_stretch else None) for spans, lane in water),
    ]
    traces: list[go.Bar] = []
    for spans, lane, marker, name in bands:
        if 0 < len(spans) <= MOST_BANDS:
            is_new = name is not None and all(trace.name != name for trace in traces)
            legend = {"name": name, "legendgroup": name, "showlegend": is_new}
            traces.append(axis.bars(spans, lane.middle, lane.height, marker=marker, **legend))
    return traces


def _nights(scenario: Scenario, axis: TimeAxis) -> list[Span]:
    if not any(rule.daylight for rule in scenario.rules):
        return []
    return Daylight(scenario).minutes(axis.begin).gaps(axis.begin, axis.end)


def _water(
    scenario: Scenario, axis: TimeAxis, ship: Ship | None, berth: Berth | None
) -> list[list[Span]]:
    """For each stretch, when the chosen ship, or else the deepest, floats there."""
    tide = scenario.tide
    if isinstance(tide, TideWindows):
        return [tide_windows(tide, axis)]
    if tide is None or (need := greatest_need(scenario, ship, berth)) is None:
        return []
    minutes, afloat = np.arange(axis.begin, axis.end), []
    for stretch, _ in scenario.channel.reaches:
        height = tide.height_needed(need.draft_m, stretch.depth_m or 0.0)
        if height is None:
            afloat.append([(axis.begin, axis.end)])
        else:
            spans = true_spans(tide.curve(minutes - stretch.tide_lag_min) >= height) + axis.begin
            afloat.append([(begin, end) for begin, end in spans.tolist()])
    return afloat
