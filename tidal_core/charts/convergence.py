"""How a solve closes in on the best plan."""

from collections.abc import Sequence
from typing import NamedTuple

import plotly.graph_objects as go

from tidal_core.charts.style import BLUE, GREEN, GREY, figure, tint
from tidal_core.model.inputs.objective import Objective
from tidal_core.model.plans.plan import Plan

_MOST_POINTS = 3000


class CurvePoint(NamedTuple):
    seconds: float
    iteration: int | None
    cost: float
    current_cost: float | None
    lower_bound: float | None


def convergence(
    curve: Sequence[CurvePoint],
    reference: Plan | None = None,
    height: int = 360,
    objective: Objective = "cost",
) -> go.Figure:
    """By iteration for ITS, else by time. `reference` adds the optimum, or a bound on it."""
    by_iteration = [point for point in curve if point.iteration is not None]
    points = by_iteration or list(curve)
    points = points[:: 1 + len(points) // _MOST_POINTS] + points[-1:]
    x = [point.iteration if by_iteration else point.seconds for point in points]

    def line(name: str, values: list[float | None], **style: object) -> go.Scatter:
        return go.Scatter(x=x, y=values, name=name, mode="lines", line={"shape": "hv"} | style)

    traces = [line("Best plan so far", [point.cost for point in points], color=BLUE, width=2.5)]
    if by_iteration:
        current = [point.current_cost for point in points]
        traces.insert(0, line("Current solution", current, color=tint(GREY, 0.6), width=1))
    if any(point.lower_bound is not None for point in points):
        bounds = [point.lower_bound for point in points]
        traces.append(line("No plan can do better", bounds, color=GREEN))
    elif reference and reference.lower_bound is not None:
        name = "Proven optimum" if reference.status == "optimal" else "No plan can do better"
        traces.append(line(name, [reference.lower_bound] * len(x), color=GREEN, dash="dash"))
    return figure(
        traces,
        height,
        showlegend=True,
        xaxis={"title": "Iteration" if by_iteration else "Seconds"},
        yaxis={
            "title": "Cost" if objective == "cost" else f"{objective.capitalize()} (min)",
            "tickformat": ",.0f",
        },
    )
