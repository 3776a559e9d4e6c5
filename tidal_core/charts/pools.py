"""Each pool in a thin lane: how many are in use, against how many are on duty."""

from collections import Counter
from collections.abc import Sequence
from itertools import accumulate

import plotly.graph_objects as go

from tidal_core.charts.lanes import Lane
from tidal_core.charts.style import AMBER, GREY, RED, literal, tint
from tidal_core.charts.time_axis import TimeAxis
from tidal_core.model.inputs.regulations import Pool
from tidal_core.model.inputs.scenario import Scenario
from tidal_core.model.plans.stays import Stay
from tidal_core.model.rules.local.pools import EnoughOnDuty

_HEADROOM_PX = 5


def pool_traces(
    scenario: Scenario, pool: Pool, stays: Sequence[Stay], axis: TimeAxis, lane: Lane
) -> list[go.Bar | go.Scatter]:
    changes = Counter({edge: 0 for row in pool.counts for edge in row[:2]})
    for engagement in EnoughOnDuty(scenario, pool).engagements(stays):
        changes[engagement.begin] += engagement.units
        changes[engagement.end] -= engagement.units
    minutes, at = sorted(changes), scenario.clock.label
    in_use = list(accumulate(changes[minute] for minute in minutes))
    busy = [step for step in zip(minutes, minutes[1:], in_use, strict=False) if step[2]]
    unit_px = (lane.height - _HEADROOM_PX) / max([1, pool.most, *in_use])
    use = axis.bars(
        [(begin, end) for begin, end, _ in busy],
        [lane.bottom - units * unit_px / 2 for _, _, units in busy],
        [units * unit_px for _, _, units in busy],
        marker_color=[_colour(units, pool.on_duty(begin)) for begin, _, units in busy],
        hovertext=[
            f"{literal(pool.number(units))} in use, {pool.on_duty(begin)} on duty<br>"
            f"{at(begin)} to {at(end, beside=begin)}"
            for begin, end, units in busy
        ],
        hoverinfo="text",
        showlegend=False,
    )
    shifts = {edge for row in pool.counts for edge in row[:2] if axis.begin < edge < axis.end}
    edges = [axis.begin, *sorted(shifts), axis.end]
    on_duty = go.Scatter(
        x=axis.xs(edges),
        y=[lane.bottom - pool.on_duty(minute) * unit_px for minute in edges],
        mode="lines",
        line={"color": GREY, "width": 1, "dash": "dot", "shape": "hv"},
        hoverinfo="skip",
        name="On duty",
        legendgroup="on duty",
        showlegend=pool is scenario.pools[0],
    )
    return [use, on_duty]


def _colour(in_use: int, on_duty: int) -> str:
    """Only what has already happened can take more than there are."""
    return RED if in_use > on_duty else AMBER if in_use == on_duty else tint(GREY, 0.6)
