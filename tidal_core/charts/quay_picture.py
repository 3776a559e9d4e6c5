"""A quay seen from above: its berths between their marks, and its cranes in their order."""

import plotly.graph_objects as go

from tidal_core.charts.style import AMBER, BLUE, figure, literal, shortened, tint
from tidal_core.model.inputs.port import Berth
from tidal_core.model.inputs.quay import Quay
from tidal_core.model.inputs.scenario import Scenario


def quay_picture(scenario: Scenario, quay: Quay) -> go.Figure:
    """For a quay with berths. All of a port's quays are drawn to one scale."""
    berths = scenario.berths_along(quay.id)
    begin, end = _extent(berths)
    extents = [_extent(along) for q in scenario.quays if (along := scenario.berths_along(q.id))]
    longest = max(last - first for first, last in extents)
    traces = [_berths(berths), *([_cranes(quay.cranes, begin, end)] if quay.cranes else [])]
    return figure(
        traces,
        height=130 if quay.cranes else 100,
        margin={"l": 8, "r": 8, "t": 8, "b": 36},
        showlegend=False,
        uniformtext={"minsize": 11, "mode": "hide"},
        xaxis={
            "range": [begin - 0.03 * longest, begin + 1.03 * longest],
            "tickvals": sorted({mark for berth in berths for mark in berth.marks}),
            "tickformat": "d",
            "ticksuffix": " m",
            "ticks": "outside",
            "zeroline": False,
            "fixedrange": True,
        },
        yaxis={"range": [-0.5, 1.3 if quay.cranes else 0.5], "visible": False, "fixedrange": True},
    )


def _extent(berths: list[Berth]) -> tuple[int, int]:
    return berths[0].marks[0], berths[-1].marks[1]


def _berths(berths: list[Berth]) -> go.Bar:
    return go.Bar(
        orientation="h",
        base=[berth.marks[0] for berth in berths],
        x=[berth.marks[1] - berth.marks[0] for berth in berths],
        y=[0] * len(berths),
        width=0.95,
        marker={"color": tint(BLUE, 0.2), "line": {"color": BLUE, "width": 1.5}},
        text=[f"{shortened(berth.id)}<br>{shortened(_takes(berth), 36)}" for berth in berths],
        textposition="inside",
        insidetextanchor="middle",
        textangle=0,
        hovertext=[literal(f"Berth {b.id}, {b.from_m} to {b.to_m} m. {_takes(b)}") for b in berths],
        hoverinfo="text",
    )


def _takes(berth: Berth) -> str:
    draft = [f"{berth.max_draft_m:g} m draft"] if berth.max_draft_m else []
    return ", ".join([*draft, *berth.cargo])


def _cranes(number: int, begin: int, end: int) -> go.Scatter:
    return go.Scatter(
        x=[begin + (end - begin) * (n + 0.5) / number for n in range(number)],
        y=[0.9] * number,
        mode="markers+text",
        marker={"symbol": "square", "size": 20, "color": tint(AMBER, 0.5)},
        text=[str(n + 1) for n in range(number)],
        hovertemplate="Crane %{text}. It travels, but cannot pass another.<extra></extra>",
    )
