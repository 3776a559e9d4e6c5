"""The channel's lane: its stretches, each transit as a line, and where ships meet."""

from collections.abc import Iterator, Sequence
from typing import Any

import numpy as np
import plotly.graph_objects as go

from tidal_core.charts.hovers import movement_hover
from tidal_core.charts.lanes import Lanes
from tidal_core.charts.style import AMBER, BLUE, GREEN, VIOLET, literal, tint
from tidal_core.charts.time_axis import TimeAxis
from tidal_core.model.inputs.scenario import Scenario
from tidal_core.model.plans.movements import Movement, movements
from tidal_core.model.plans.stays import Stay
from tidal_core.model.rules.rule import in_the_channel, overlapping
from tidal_core.model.wording.words import sentence


def passing_places(scenario: Scenario, axis: TimeAxis, lanes: Lanes) -> list[go.Bar]:
    channel = scenario.channel
    open_lanes = [
        lane
        for stretch, lane in zip(channel.stretches, lanes.channel, strict=False)
        if stretch.meeting and channel.one_way and not lanes.is_brief
    ]
    if not open_lanes:
        return []
    whole = [(axis.begin, axis.end)] * len(open_lanes)
    middles, heights = [lane.middle for lane in open_lanes], [lane.height for lane in open_lanes]
    return [axis.bars(whole, middles, heights, name="Passing place", marker_color=tint(GREEN, 0.2))]


def transit_traces(
    scenario: Scenario, stays: Sequence[Stay], axis: TimeAxis, lanes: Lanes
) -> list[go.Scatter]:
    """Each transit as a line between sea and berth: where two cross, ships meet."""
    traces = []
    for inbound, colour, head in ((True, BLUE, "triangle-down"), (False, AMBER, "triangle-up")):
        moves = [Movement(stay, inbound) for stay, _, _ in in_the_channel(stays, inbound)]
        courses = [_course(scenario, lanes, move) for move in moves]
        points = [point for course in courses for point in (*course, (None, None))]
        lines = go.Scatter(
            x=axis.xs(minute for minute, _ in points),
            y=[y for _, y in points],
            mode="lines",
            line={"color": colour, "width": 1.5},
            hoverinfo="skip",
            showlegend=False,
        )
        heads = go.Scatter(
            x=axis.xs(move.end for move in moves),
            y=[course[-1][1] for course in courses],
            mode="markers",
            marker={"symbol": head, "size": 7, "color": colour},
            hovertext=[movement_hover(scenario, move) for move in moves],
            hoverinfo="text",
            showlegend=False,
        )
        traces += [lines, heads]
    return traces


def meeting_marks(
    scenario: Scenario, stays: Sequence[Stay], axis: TimeAxis, lanes: Lanes
) -> list[go.Scatter]:
    meetings = list(_meetings(stays)) if scenario.channel.stretches and not lanes.is_brief else []
    if not meetings:
        return []

    def told(coming: Stay, going: Stay, inward: float) -> str:
        stretch = next(each for each, end in scenario.channel.reaches if inward < end)
        where = "at the seaward end of" if inward == stretch.from_min else "in"
        at = scenario.clock.label(coming.enter + int(inward))
        text = f"{coming.ship.label} (in) meets {going.ship.label} (out) {where} {stretch.label}"
        return f"{literal(sentence(text))}, {at}"

    marks = go.Scatter(
        x=axis.xs(coming.enter + inward for coming, _, inward in meetings),
        y=_heights(scenario, lanes, [inward for _, _, inward in meetings]),
        mode="markers",
        marker={"symbol": "circle-open", "size": 9, "color": VIOLET, "line": {"width": 2}},
        hovertext=[told(*meeting) for meeting in meetings],
        hoverinfo="text",
        name="Ships meet",
    )
    return [marks]


def _meetings(stays: Sequence[Stay]) -> Iterator[tuple[Stay, Stay, float]]:
    """Who comes, who goes, and how many minutes from the sea they pass."""
    sailing = (move for move in movements(stays) if not move.route.is_shift)
    for one, other in overlapping(sailing, lambda move: (move.start, move.end)):
        coming, going = (one.stay, other.stay) if one.inbound else (other.stay, one.stay)
        inward = (going.clear - coming.enter) / 2
        shared = min(coming.berth.sail_min, going.berth.sail_min)
        if one.inbound != other.inbound and 0 < inward < shared:
            yield coming, going, inward


def _course(scenario: Scenario, lanes: Lanes, move: Movement) -> list[tuple[Any, Any]]:
    sail, stretches = move.stay.berth.sail_min, scenario.channel.stretches
    marks = [0, *(each.from_min for each in stretches if 0 < each.from_min < sail), sail]
    whole = [lanes.channel[0].top, lanes.channel[-1].bottom]
    minutes = [move.start + mark if move.inbound else move.end - mark for mark in marks]
    points = list(
        zip(minutes, _heights(scenario, lanes, marks) if stretches else whole, strict=True)
    )
    return points if move.inbound else points[::-1]


def _heights(scenario: Scenario, lanes: Lanes, inward: Sequence[float]) -> list[float]:
    """Each stretch is drawn equally tall, so that a short one has room for its name."""
    begins = [stretch.from_min for stretch in scenario.channel.stretches[: len(lanes.channel)]]
    furthest = max([1, *(berth.sail_min for berth in scenario.berths)])
    edges = [*(lane.top for lane in lanes.channel), lanes.channel[-1].bottom]
    return list(np.interp(inward, [*begins, furthest], edges).round(1).tolist())
