"""The plan on one time axis: the tide, the channel, the pools, then berths and quays."""

from collections.abc import Collection
from itertools import pairwise
from typing import Any

import plotly.graph_objects as go

from tidal_core.charts.backdrop import backdrop
from tidal_core.charts.channel import meeting_marks, passing_places, transit_traces
from tidal_core.charts.lanes import Lanes, berths_to_show, is_tall, lay_out, names_fit
from tidal_core.charts.pools import pool_traces
from tidal_core.charts.stays import Marks, chosen_traces, stay_traces
from tidal_core.charts.style import BLUE, GREEN, GREY, RED, figure, tint
from tidal_core.charts.time_axis import TimeAxis
from tidal_core.charts.waters import CLOSED, channel_bands, stacked_axes, tide_panel
from tidal_core.model.inputs.scenario import Scenario
from tidal_core.model.limits import DAY
from tidal_core.model.plans.planned import Planned
from tidal_core.model.plans.stays import Stay
from tidal_core.model.primitives.windows import Windows
from tidal_core.model.rules.book import RuleBook
from tidal_core.model.rules.rule import transits

_MARGIN_MIN = 30
_LONGEST_OVERVIEW = 10 * DAY  # Beyond it, transits and tides are slivers.
_WINDOW_PX, _SLIDER_PX, _SCALE_PX, _LEGEND_PX = 6, 40, 45, 90


def time_span(planned: Planned) -> tuple[int, int]:
    minutes = [minute for stay in planned.visits for minute in (stay.enter, stay.clear)]
    return min(minutes, default=0) - _MARGIN_MIN, max(minutes, default=DAY) + _MARGIN_MIN


def common_spans(one: Planned, other: Planned) -> tuple[tuple[int, int], tuple[int, int]]:
    """A span for each on one scale: the same clock times if they overlap, else the same length."""
    shift = one.scenario.clock.minute(other.scenario.start)
    (begin, end), (other_begin, other_end) = time_span(one), time_span(other)
    if begin < other_end + shift and other_begin + shift < end:
        begin, end = min(begin, other_begin + shift), max(end, other_end + shift)
        return (begin, end), (begin - shift, end - shift)
    length = max(end - begin, other_end - other_begin)
    return (begin, begin + length), (other_begin, other_begin + length)


def plan_lanes(planned: Planned, berths: Collection[str] | None = None) -> Lanes:
    axis = TimeAxis(planned.scenario.clock, *time_span(planned))
    return lay_out(planned, berths_to_show(planned) if berths is None else berths, axis.opening_min)


def gantt(
    planned: Planned,
    *,
    chosen: str | None = None,
    span: tuple[int, int] | None = None,
    view: tuple[int, int] | None = None,
    lanes: Lanes | None = None,
    marks: Marks | None = None,
) -> go.Figure:
    """`chosen` is a ship to frame, with its own windows. `view` is the part to open on.

    With `marks` it is the dispatcher's chart, which has its times above it and no slider.
    """
    scenario, stays, lanes = planned.scenario, planned.visits, lanes or plan_lanes(planned)
    picked = planned.visit_by_ship.get(chosen or "")
    ship, berth = (picked.ship, picked.berth) if picked else (None, None)
    focus = picked.enter if picked else scenario.now
    axis = TimeAxis(scenario.clock, *(span or time_span(planned)), focus, view)
    traces = [
        *tide_panel(scenario, axis, ship, berth),
        *channel_bands(scenario, axis, lanes.waterway.middle, lanes.waterway.height),
        *passing_places(scenario, axis, lanes),
        *backdrop(scenario, axis, lanes, ship, berth),
        *_berth_closures(scenario, axis, lanes),
        *transit_traces(scenario, stays, axis, lanes),
        *meeting_marks(scenario, stays, axis, lanes),
        *stay_traces(scenario, lanes.shown(stays), axis, lanes, marks or Marks()),
    ]
    for pool, lane in zip(scenario.pools, lanes.pools, strict=False):
        traces += pool_traces(scenario, pool, stays, axis, lane)
    if picked and lanes.shown([picked]):
        traces += chosen_traces(picked, axis, lanes)
        traces += _own_windows(scenario, picked, axis, lanes)
    bottom = lanes.every[-1].bottom + 2
    names = {lane.middle: lane.label for lane in lanes.every}
    layout = stacked_axes(scenario, names, 0, bottom, bottom, thin=lanes.is_brief)
    layout["xaxis"] = axis.layout()
    tall = is_tall(scenario) or marks is not None
    if marks:
        _put_the_times_above(layout, has_legend=not lanes.is_brief)
    elif axis.is_long or tall:
        # The range slider redraws all that is on its axis, so that axis gets only an outline.
        outline = _outline(lanes.shown(stays), axis, lanes)
        traces = [outline, *(trace.update(xaxis="x2") for trace in traces)]
        _add_second_scale(layout, tall)
    chart = figure(traces, shapes=_lines(scenario, axis, lanes), **layout)
    if tall:
        chart.update_layout(legend={"yref": "container", "y": 1, "yanchor": "top"})
    return chart


def whole_gantt(planned: Planned) -> go.Figure:
    """For paper, which cannot scroll: all of the plan is in view, if its names stay readable."""
    begin, end = time_span(planned)
    if end - begin > _LONGEST_OVERVIEW or not names_fit(planned, end - begin):
        return gantt(planned)
    lanes = lay_out(planned, berths_to_show(planned), end - begin)
    return gantt(planned, view=(begin, end), lanes=lanes)


def _put_the_times_above(layout: dict[str, Any], has_legend: bool) -> None:
    layout["xaxis"].pop("rangeslider", None)
    days = {"dtickrange": [DAY * 60_000, None], "value": "%a\n%-d %b"}
    layout["xaxis"] |= {"side": "top", "anchor": "free", "position": 1, "tickformatstops": [days]}
    layout["xaxis"] |= {"title": None, "showgrid": True, "gridcolor": tint(GREY, 0.18)}
    layout["height"] += _LEGEND_PX * has_legend - _SLIDER_PX
    layout |= {"showlegend": has_legend, "margin": {"l": 8, "r": 8, "t": _SCALE_PX, "b": 4}}


def _add_second_scale(layout: dict[str, Any], tall: bool) -> None:
    """It shows above a tall chart, whose foot is off the screen."""
    scale = {k: v for k, v in layout["xaxis"].items() if k not in ("rangeslider", "title")}
    above = {"side": "top", "anchor": "free", "position": 1, "automargin": True}
    # Left alone, Plotly copies the ticks by their pixels, and 18:00 becomes 17:59.
    scale["tickmode"] = "array" if "tickvals" in scale else "auto"
    layout["xaxis2"] = scale | above | {"overlaying": "x", "matches": "x", "visible": tall}
    layout["height"] += _SCALE_PX * tall
    if slider := layout["xaxis"].get("rangeslider"):
        layout["height"] += _SLIDER_PX
        slider["thickness"] = min(slider["thickness"], _SLIDER_PX / layout["height"])


def _outline(stays: list[Stay], axis: TimeAxis, lanes: Lanes) -> go.Scatter:
    return go.Scatter(
        x=axis.xs(
            minute for stay in stays for minute in (stay.enter, min(stay.done, stay.leave), None)
        ),
        y=[lanes.box(stay).middle for stay in stays for _ in range(3)],
        mode="lines",
        line={"color": BLUE, "width": 1.5},
        hoverinfo="skip",
        showlegend=False,
    )


def _berth_closures(scenario: Scenario, axis: TimeAxis, lanes: Lanes) -> list[go.Bar]:
    closed = [
        (span, lane.middle, lane.height * (1 if lane.quay else 0.9))
        for berth, lane in lanes.by_berth.items()
        for span in Windows.within(scenario.berth(berth).closed(has_entered=False)).spans.tolist()
    ]
    if not closed:
        return []
    spans, middles, heights = map(list, zip(*closed, strict=True))
    legend = {
        "name": "Closed",
        "legendgroup": "closed",
        "showlegend": not scenario.channel.closures,
    }
    return [axis.bars(spans, middles, heights, marker=CLOSED, **legend)]


def _own_windows(scenario: Scenario, stay: Stay, axis: TimeAxis, lanes: Lanes) -> list[go.Bar]:
    """When the ship may start in (at the sea's edge) and out (at the harbour's)."""
    book, channel = RuleBook(scenario), lanes.waterway
    edges = {True: channel.top - _WINDOW_PX / 2, False: channel.bottom + _WINDOW_PX / 2}
    return [
        axis.bars(
            book.starts(route).between(axis.begin, axis.end),
            edges[route.inbound],
            _WINDOW_PX,
            marker_color=GREEN,
            name="Its windows",
            showlegend=route.inbound,
        )
        for _, route, _ in transits([stay])
    ]


def _lines(scenario: Scenario, axis: TimeAxis, lanes: Lanes) -> list[dict[str, Any]]:
    rule = {"type": "line", "xref": "paper", "x0": 0, "x1": 1, "layer": "below"}
    rule["line"] = {"color": tint(GREY, 0.25), "width": 1}
    lines = [rule | {"y0": lane.bottom, "y1": lane.bottom} for lane in lanes.every]
    for above, lane in pairwise([lanes.every[0], *lanes.places]):
        if lane.quay and not lane.berths:
            band = {"type": "rect", "fillcolor": tint(GREY, 0.25), "line": {"width": 0}}
            lines.append(rule | band | {"y0": lane.top, "y1": lane.bottom})
        elif above.quay and not lane.quay:
            end = {"line": {"color": GREY, "width": 2}, "y0": above.bottom, "y1": above.bottom}
            lines.append(rule | end)
        elif lane.quay and lane.top > above.bottom:  # No berth lies between these marks.
            band = {"type": "rect", "fillcolor": tint(GREY, 0.5), "line": {"width": 0}}
            lines.append(rule | band | {"y0": above.bottom, "y1": lane.top})
    if scenario.now is not None and axis.begin <= scenario.now <= axis.end:
        now = {"type": "line", "x0": axis.x(scenario.now), "x1": axis.x(scenario.now)}
        style = {"line": {"color": RED, "width": 2}, "name": "Now", "showlegend": True}
        lines.append(now | {"yref": "paper", "y0": 0, "y1": 1} | style)
    return lines
