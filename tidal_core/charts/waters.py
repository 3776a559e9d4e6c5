"""The tide, the periods and the closures, as traces behind and above the lanes."""

from typing import Any, NamedTuple

import numpy as np
import plotly.graph_objects as go

from tidal_core.charts.style import AMBER, BLUE, GREY, TEAL, hatched, shortened, tint
from tidal_core.charts.time_axis import TimeAxis
from tidal_core.model.inputs.port import Berth, Stretch
from tidal_core.model.inputs.scenario import Scenario
from tidal_core.model.inputs.ship import Ship
from tidal_core.model.inputs.tide import TideTable, TideWindows
from tidal_core.model.primitives.windows import Span, Windows
from tidal_core.model.rules.periods import period_spans

MOST_BANDS = 1500  # More would be a grey blur, and slow.
_MOST_CURVE_POINTS = 3000
CLOSED = hatched(GREY, "x", background=tint(GREY, 0.3))


class Need(NamedTuple):
    height_m: float  # By the table, so less any surge.
    ship: Ship
    draft_m: float
    stretch: Stretch


def channel_bands(scenario: Scenario, axis: TimeAxis, lane: float, height: float) -> list[go.Bar]:
    """The periods and closures, in the channel's own lane."""
    bands = []
    for inbound, name, colour in ((True, "Inbound", BLUE), (False, "Outbound", AMBER)):
        spans = period_spans(scenario, inbound, axis.begin, axis.end)
        if 0 < len(spans) <= MOST_BANDS:
            style = {"name": f"{name} period", "marker_color": tint(colour, 0.22)}
            bands.append(axis.bars(spans, lane, height, **style))
    if scenario.channel.closures:
        style = {"name": "Closed", "legendgroup": "closed"}
        bands.append(axis.bars(scenario.channel.closures, lane, height, marker=CLOSED, **style))
    return bands


def tide_panel(
    scenario: Scenario, axis: TimeAxis, ship: Ship | None, berth: Berth | None = None
) -> list[Any]:
    """Drawn on the second y axis."""
    tide = scenario.tide
    if isinstance(tide, TideWindows):
        marker = hatched(TEAL, "/", background=tint(TEAL, 0.25))
        spans = tide_windows(tide, axis)[:MOST_BANDS]
        return [axis.bars(spans, 0, 1, marker=marker, name="Tide window", yaxis="y2")]
    if tide is None:
        return []
    minutes = np.arange(axis.begin, axis.end, max(5, (axis.end - axis.begin) // _MOST_CURVE_POINTS))
    surge = f"{tide.surge_m:+g} m of surge" if tide.surge_m else ""
    curve = go.Scatter(
        x=axis.xs(minutes),
        y=tide.curve(minutes).round(2).tolist(),
        text=[scenario.clock.label(minute) for minute in minutes.tolist()],
        hovertemplate="%{text}<br>%{y:.2f} m" + (surge and f", and {surge}") + "<extra></extra>",
        line={"color": TEAL, "width": 2},
        mode="lines",
        showlegend=False,
        yaxis="y2",
    )
    if (need := greatest_need(scenario, ship, berth)) is None:
        return [curve]
    name = f"{need.height_m:.1f} m of tide for {shortened(need.ship.label)}"
    name += "" if ship else " (deepest)"
    where = f"at {shortened(need.stretch.label, 30)}" if scenario.channel.stretches else ""
    # On a second line, as a legend that wraps makes every entry as wide as its widest.
    if terms := ", ".join(filter(None, [where, surge and f"given {surge}"])):
        name += f"<br>{terms}"
    level = go.Scatter(
        x=axis.xs([axis.begin, axis.end]),
        y=[need.height_m] * 2,
        line={"color": TEAL, "width": 1, "dash": "dash"},
        mode="lines",
        name=name,
        hoverinfo="skip",
        yaxis="y2",
    )
    return [curve, level]


def stacked_axes(
    scenario: Scenario,
    lanes: dict[float, str],
    top: float,
    bottom: float,
    lanes_px: float,
    *,
    thin: bool = False,
) -> dict[str, Any]:
    """Layout for named lanes, running down from `top`, under the tide's panel."""
    tide_px = {TideTable: 42 if thin else 70, TideWindows: 20}.get(type(scenario.tide), 0)  # type: ignore[arg-type]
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
            scale |= {"nticks": 3} if thin else {}
        layout["yaxis2"] = plain | scale | {"domain": [split + 4 / lanes_px, 1], "anchor": "x"}
    return layout


def greatest_need(scenario: Scenario, ship: Ship | None, berth: Berth | None) -> Need | None:
    """The most tide that this ship, or else any, needs in the stretches that lead to the berth."""
    tide = scenario.tide
    if not isinstance(tide, TideTable):
        return None
    passed = [
        stretch
        for stretch, _ in scenario.channel.reaches
        if berth is None or stretch.from_min < max(berth.sail_min, 1)
    ]
    shoal = min(passed, key=lambda stretch: stretch.depth_m or 0.0)
    needs = [
        Need(height, each, draft, shoal)
        for each in ([ship] if ship else scenario.ships)
        for draft in filter(None, (each.draft_m, each.draft_out_m))
        if (height := tide.height_needed(draft, shoal.depth_m or 0.0)) is not None
    ]
    return max(needs, key=lambda need: need.height_m, default=None)


def tide_windows(tide: TideWindows, axis: TimeAxis) -> list[Span]:
    return Windows.rhythm(*tide.rhythm, axis.begin).between(axis.begin, axis.end)
