"""The plan on one time axis: the tide, the channel, then a lane per berth."""

from typing import Any

import plotly.graph_objects as go

from tidal_core.charts.calls import call_traces, chosen_traces, transit_traces
from tidal_core.charts.style import BLUE, GREEN, GREY, RED, figure, literal, shortened, tint
from tidal_core.charts.time_axis import TimeAxis
from tidal_core.charts.waters import CLOSED, channel_bands, faint_bands, stacked_axes, tide_panel
from tidal_core.model.inputs.scenario import Scenario
from tidal_core.model.limits import DAY
from tidal_core.model.plans.planned import Planned
from tidal_core.model.plans.visits import Visit
from tidal_core.model.rules.book import RuleBook
from tidal_core.model.rules.rule import Route

# Berth lanes are centred on 0, 1, 2 and so on, running down; the channel lies above them.
_SEA, _HARBOUR = -1.75, -0.65
_CHANNEL = (_SEA + _HARBOUR) / 2
_MARGIN_MIN = 30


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


def gantt(
    planned: Planned,
    *,
    chosen: str | None = None,
    span: tuple[int, int] | None = None,
    view: tuple[int, int] | None = None,
) -> go.Figure:
    """`chosen` is a ship to frame, with its own windows. `view` is the part to open on."""
    scenario, stays = planned.scenario, planned.visits
    picked = planned.visit_by_ship.get(chosen or "")
    ship = picked.ship if picked else None
    focus = picked.enter if picked else scenario.now
    axis = TimeAxis(scenario.clock, *(span or time_span(planned)), focus, view)
    lanes = {berth.id: float(index) for index, berth in enumerate(scenario.berths)}
    bottom = len(lanes) - 0.45
    traces = [
        *tide_panel(scenario, axis, ship),
        *channel_bands(scenario, axis, _CHANNEL, _HARBOUR - _SEA),
        *faint_bands(scenario, axis, _HARBOUR, bottom, ship),
        *_berth_closures(scenario, axis),
        *transit_traces(scenario, stays, axis, _SEA, _HARBOUR),
        *call_traces(scenario, stays, axis, lanes),
    ]
    if picked:
        traces += chosen_traces(picked, axis, lanes[picked.berth.id])
        traces += _own_windows(scenario, picked, axis)
    names = {
        lanes[b.id]: _berth_name(b.id) + (f" · {b.size[0].upper()}" if b.size else "")
        for b in scenario.berths
    }
    lane_px = 42 if len(lanes) <= 8 else 32 if len(lanes) <= 24 else 22
    layout = stacked_axes(
        scenario, {_CHANNEL: "Channel"} | names, _SEA - 0.2, bottom, lane_px * (bottom - _SEA)
    )
    if axis.is_long:
        # The range slider redraws all that is on its axis, so that axis gets only an outline.
        traces = [_outline(stays, axis, lanes), *(trace.update(xaxis="x2") for trace in traces)]
        layout["xaxis2"] = {"type": "date", "overlaying": "x", "matches": "x", "visible": False}
        layout["xaxis2"]["range"] = axis.layout()["range"]
        layout["height"] += 40
    return figure(traces, xaxis=axis.layout(), shapes=_lines(scenario, axis), **layout)


def _outline(stays: list[Visit], axis: TimeAxis, lanes: dict[str, float]) -> go.Scatter:
    return go.Scatter(
        x=axis.xs(
            minute for stay in stays for minute in (stay.enter, min(stay.done, stay.leave), None)
        ),
        y=[lanes[stay.berth.id] for stay in stays for _ in range(3)],
        mode="lines",
        line={"color": BLUE, "width": 1.5},
        hoverinfo="skip",
        showlegend=False,
    )


def _berth_name(berth_id: str) -> str:
    return f"Berth {literal(berth_id)}" if len(berth_id) <= 4 else shortened(berth_id, 20)


def _berth_closures(scenario: Scenario, axis: TimeAxis) -> list[go.Bar]:
    closed = [(lane, span) for lane, berth in enumerate(scenario.berths) for span in berth.closures]
    if not closed:
        return []
    lanes, spans = zip(*closed, strict=True)
    legend = {
        "name": "Closed",
        "legendgroup": "closed",
        "showlegend": not scenario.channel.closures,
    }
    return [axis.bars(spans, list(lanes), 0.9, marker=CLOSED, **legend)]


def _own_windows(scenario: Scenario, stay: Visit, axis: TimeAxis) -> list[go.Bar]:
    """When the ship may start in (at the sea's edge) and out (at the harbour's)."""
    book = RuleBook(scenario)
    return [
        axis.bars(
            book.starts(Route(stay.ship, stay.berth, inbound)).between(axis.begin, axis.end),
            edge,
            0.14,
            marker_color=GREEN,
            name="Its windows",
            showlegend=inbound,
        )
        for inbound, edge in ((True, _SEA - 0.08), (False, _HARBOUR + 0.08))
    ]


def _lines(scenario: Scenario, axis: TimeAxis) -> list[dict[str, Any]]:
    rule = {"type": "line", "xref": "paper", "x0": 0, "x1": 1, "layer": "below"}
    rule["line"] = {"color": tint(GREY, 0.25), "width": 1}
    lines = [rule | {"y0": lane + 0.5, "y1": lane + 0.5} for lane in range(len(scenario.berths))]
    if scenario.now is not None:
        now = {"type": "line", "x0": axis.x(scenario.now), "x1": axis.x(scenario.now)}
        style = {"line": {"color": RED, "width": 2}, "name": "Now", "showlegend": True}
        lines.append(now | {"yref": "paper", "y0": 0, "y1": 1} | style)
    return lines
