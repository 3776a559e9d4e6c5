"""The tide, the periods and the closures, as traces behind and above the lanes."""

from collections.abc import Sequence
from typing import Any

import numpy as np
import plotly.graph_objects as go

from tidal_core.charts.style import AMBER, BLUE, GREY, TEAL, hatched, shortened, tint
from tidal_core.charts.time_axis import TimeAxis
from tidal_core.model.inputs.scenario import Scenario
from tidal_core.model.inputs.ship import Ship
from tidal_core.model.inputs.tide import TideTable, TideWindows
from tidal_core.model.primitives.windows import Windows, true_spans
from tidal_core.model.rules.periods import period_spans

_MOST_BANDS = 1500  # More would be a grey blur, and slow.
_MOST_CURVE_POINTS = 3000
CLOSED = hatched(GREY, "x", background=tint(GREY, 0.3))


def channel_bands(scenario: Scenario, axis: TimeAxis, lane: float, height: float) -> list[go.Bar]:
    """The periods and closures, in the channel's own lane."""
    bands = []
    for inbound, name, colour in ((True, "Inbound", BLUE), (False, "Outbound", AMBER)):
        spans = period_spans(scenario.channel, inbound, axis.begin, axis.end)
        if 0 < len(spans) <= _MOST_BANDS:
            style = {"name": f"{name} period", "marker_color": tint(colour, 0.22)}
            bands.append(axis.bars(spans, lane, height, **style))
    if scenario.channel.closures:
        style = {"name": "Closed", "legendgroup": "closed"}
        bands.append(axis.bars(scenario.channel.closures, lane, height, marker=CLOSED, **style))
    return bands


def faint_bands(
    scenario: Scenario, axis: TimeAxis, top: float, bottom: float, ship: Ship | None
) -> list[go.Bar]:
    """Inbound periods as a tint and the tide as a hatch, so that both show where they overlap."""
    periods = period_spans(scenario.channel, True, axis.begin, axis.end)
    markers = ({"color": tint(BLUE, 0.09)}, hatched(TEAL, "/", opacity=0.16))
    return [
        axis.bars(spans, (top + bottom) / 2, bottom - top, marker=marker, showlegend=False)
        for spans, marker in zip((periods, _high_water(scenario, axis, ship)), markers, strict=True)
        if 0 < len(spans) <= _MOST_BANDS
    ]


def tide_panel(scenario: Scenario, axis: TimeAxis, ship: Ship | None) -> list[Any]:
    """Drawn on the second y axis."""
    tide = scenario.tide
    if isinstance(tide, TideWindows):
        marker = hatched(TEAL, "/", background=tint(TEAL, 0.25))
        spans = _high_water(scenario, axis, ship)[:_MOST_BANDS]
        return [axis.bars(spans, 0, 1, marker=marker, name="Tide window", yaxis="y2")]
    if tide is None:
        return []
    minutes = np.arange(axis.begin, axis.end, max(5, (axis.end - axis.begin) // _MOST_CURVE_POINTS))
    curve = go.Scatter(
        x=axis.xs(minutes),
        y=tide.curve(minutes).round(2).tolist(),
        text=[scenario.clock.label(minute) for minute in minutes.tolist()],
        hovertemplate="%{text}<br>%{y:.2f} m<extra></extra>",
        line={"color": TEAL, "width": 2},
        mode="lines",
        showlegend=False,
        yaxis="y2",
    )
    if (deepest := _deepest(scenario, [ship] if ship else scenario.ships)) is None:
        return [curve]
    needed, who = deepest
    level = go.Scatter(
        x=axis.xs([axis.begin, axis.end]),
        y=[needed, needed],
        line={"color": TEAL, "width": 1, "dash": "dash"},
        mode="lines",
        name=f"{needed:.1f} m of tide for {shortened(who.label)}" + ("" if ship else " (deepest)"),
        hoverinfo="skip",
        yaxis="y2",
    )
    return [curve, level]


def stacked_axes(
    scenario: Scenario, lanes: dict[float, str], top: float, bottom: float, lanes_px: float
) -> dict[str, Any]:
    """Layout for named lanes, running down from `top`, under the tide's panel."""
    tide_px = {TideTable: 70, TideWindows: 20}.get(type(scenario.tide), 0)  # type: ignore[arg-type]
    split = lanes_px / (lanes_px + tide_px)
    plain = {"fixedrange": True, "zeroline": False, "showgrid": False, "automargin": True}
    names = {"tickvals": list(lanes), "ticktext": list(lanes.values())}
    layout = {
        "height": round(lanes_px + tide_px + 90),
        "barmode": "overlay",
        "dragmode": "pan",
        "hovermode": "closest",
        "yaxis": plain | names | {"range": [bottom, top], "domain": [0, split]},
    }
    if tide_px:
        scale: dict[str, Any] = {"tickvals": [0], "ticktext": ["Tide"]}
        if isinstance(scenario.tide, TideTable):
            scale = {"ticksuffix": " m", "tickprefix": "Tide ", "showtickprefix": "last"}
        layout["yaxis2"] = plain | scale | {"domain": [split + 4 / lanes_px, 1], "anchor": "x"}
    return layout


def _deepest(scenario: Scenario, ships: Sequence[Ship]) -> tuple[float, Ship] | None:
    needs = [(scenario.height_needed(ship, way), ship) for ship in ships for way in (True, False)]
    known = [(height, ship) for height, ship in needs if height is not None]
    return max(known, key=lambda need: need[0], default=None)


def _high_water(scenario: Scenario, axis: TimeAxis, ship: Ship | None) -> list[list[int]]:
    """When the chosen ship, or else the deepest, has water."""
    tide = scenario.tide
    if isinstance(tide, TideWindows):
        return list(
            map(list, Windows.rhythm(*tide.rhythm, axis.begin).between(axis.begin, axis.end))
        )
    deepest = _deepest(scenario, [ship] if ship else scenario.ships)
    if tide is None or deepest is None:
        return []
    afloat = tide.curve(np.arange(axis.begin, axis.end)) >= deepest[0]
    return (true_spans(afloat) + axis.begin).tolist()
