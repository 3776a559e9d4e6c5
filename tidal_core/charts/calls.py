"""Ships in their berth lanes and in the channel."""

from collections.abc import Callable, Mapping, Sequence
from typing import Any

import plotly.graph_objects as go

from tidal_core.charts.style import (
    AMBER,
    BLUE,
    GREY,
    PALE_BLUE,
    RED,
    VIOLET,
    hatched,
    literal,
    shortened,
    tint,
)
from tidal_core.charts.time_axis import TimeAxis
from tidal_core.model.inputs.scenario import Scenario
from tidal_core.model.plans.movements import Movement
from tidal_core.model.plans.visits import Visit
from tidal_core.model.wording.words import duration, money, sentence

BAR_HEIGHT = 0.58
_BELOW_BAR = 0.38


def call_traces(
    scenario: Scenario, stays: Sequence[Visit], axis: TimeAxis, lanes: Mapping[str, float]
) -> list[Any]:
    hovers = {stay.ship.id: _hover(scenario, stay) for stay in stays}

    def part(
        span: Callable[[Visit], tuple[int, int]], height: float, drop: float = 0, **style: Any
    ) -> go.Bar:
        shown = [stay for stay in stays if span(stay)[0] < span(stay)[1]]
        if style.pop("labelled", False):
            style["text"] = [_label(scenario, stay) for stay in shown]
        return axis.bars(
            map(span, shown),
            [lanes[stay.berth.id] + drop for stay in shown],
            height,
            hovertext=[hovers[stay.ship.id] for stay in shown],
            hoverinfo="text",
            **style,
        )

    due = [stay for stay in stays if stay.ship.etd is not None]
    return [
        part(lambda v: (v.enter, v.berthed), BAR_HEIGHT, name="Sailing in", marker_color=PALE_BLUE),
        part(
            lambda v: (v.berthed, min(v.done, v.leave)),
            BAR_HEIGHT,
            name="Cargo work",
            marker_color=BLUE,
            marker_line={"color": PALE_BLUE, "width": 1},  # Parts calls that lie end to end.
            labelled=True,
            textposition="inside",
            insidetextanchor="start",
            textangle=0,
            textfont={"color": "white", "size": 13},
        ),
        part(
            lambda v: (v.done, v.leave),
            BAR_HEIGHT,
            name="Waiting to leave",
            marker=hatched(AMBER, ".", background=tint(AMBER, 0.45)),
        ),
        part(
            lambda v: (v.leave - v.late, v.leave),
            0.17,
            _BELOW_BAR,
            name="Late",
            marker=hatched("#ffffff", "/", background=RED),
        ),
        part(
            lambda v: (v.leave, v.ship.etd or v.leave),
            0.03,
            _BELOW_BAR,
            marker_color=tint(GREY, 0.7),
            showlegend=False,
        ),
        go.Scatter(
            x=axis.xs(stay.ship.etd for stay in due),
            y=[lanes[stay.berth.id] + _BELOW_BAR for stay in due],
            hovertext=[f"ETD of {literal(stay.ship.label)}" for stay in due],
            hoverinfo="text",
            mode="markers",
            marker={
                "symbol": "line-ns",
                "size": 9,
                "line": {"width": 2, "color": [RED if stay.late else GREY for stay in due]},
            },
            name="ETD",
        ),
    ]


def transit_traces(
    scenario: Scenario, stays: Sequence[Visit], axis: TimeAxis, sea: float, harbour: float
) -> list[go.Scatter]:
    """Each transit as a line between sea and harbour: where two cross, ships meet."""
    traces, at = [], scenario.clock.label
    for inbound, colour, head in ((True, BLUE, "triangle-down"), (False, AMBER, "triangle-up")):
        moves = [Movement(stay, inbound) for stay in stays]
        course = [sea, harbour] if inbound else [harbour, sea]
        lines = go.Scatter(
            x=axis.xs(minute for move in moves for minute in (move.start, move.end, None)),
            y=[*course, None] * len(moves),
            mode="lines",
            line={"color": colour, "width": 1.5},
            hoverinfo="skip",
            showlegend=False,
        )
        heads = go.Scatter(
            x=axis.xs(move.end for move in moves),
            y=[course[1]] * len(moves),
            mode="markers",
            marker={"symbol": head, "size": 7, "color": colour},
            hovertext=[
                f"{literal(sentence(move.visit.ship.label))} {'in' if inbound else 'out'} "
                f"{at(move.start)} to {at(move.end, beside=move.start)}"
                for move in moves
            ],
            hoverinfo="text",
            showlegend=False,
        )
        traces += [lines, heads]
    return traces


def chosen_traces(stay: Visit, axis: TimeAxis, lane: float) -> list[Any]:
    """A frame around the chosen ship, and its wait at anchor."""
    frame = {"color": tint(VIOLET, 0), "line": {"color": VIOLET, "width": 3}}
    traces = [axis.bars([(stay.enter, stay.leave)], lane, BAR_HEIGHT + 0.08, showlegend=False)]
    traces[0].marker = frame
    if stay.anchor_wait:
        traces.append(
            go.Scatter(
                x=axis.xs([stay.ship.eta, stay.enter]),
                y=[lane - _BELOW_BAR] * 2,
                mode="lines",
                line={"color": VIOLET, "dash": "dot", "width": 2},
                name="At anchor",
                hoverinfo="skip",
            )
        )
    return traces


def _label(scenario: Scenario, stay: Visit) -> str:
    pin = "◆ " if scenario.open_pin(stay.ship) else ""
    late = f" <b>(+{duration(stay.late)})</b>" if stay.late and not stay.ship.name else ""
    return f"{pin}{shortened(stay.ship.title)}{late or ' <b>!</b>' * bool(stay.late)}"


def _hover(scenario: Scenario, stay: Visit) -> str:
    ship, at, currency = stay.ship, scenario.clock.label, literal(scenario.currency)
    parts = {"time": stay.cost.time, "demurrage": stay.cost.demurrage, "berth": stay.cost.deviation}
    costs = ", ".join(f"{name} {amount:,.0f}" for name, amount in parts.items() if amount)
    lines = [
        f"<b>{literal(sentence(ship.label))}</b>, berth {literal(stay.berth.id)}",
        f"ETA {at(ship.eta)}, waits {duration(stay.anchor_wait)} at anchor",
        f"Enters {at(stay.enter)}, alongside {at(stay.berthed, beside=stay.enter)}",
        f"Cargo done {at(stay.done)}, leaves {at(stay.leave, beside=stay.done)}",
    ]
    if ship.etd is not None:
        lines.append(
            f"ETD {at(ship.etd)}, {f'{duration(stay.late)} late' if stay.late else 'on time'}"
        )
    lines.append(f"Cost {money(stay.cost.total, currency)}" + (f" ({costs})" if costs else ""))
    return "<br>".join(lines)
