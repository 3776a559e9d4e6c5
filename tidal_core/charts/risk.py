"""The spread of cost under delays."""

from collections.abc import Mapping

import plotly.graph_objects as go

from tidal_core.charts.style import SERIES, figure
from tidal_core.studies.risk import Risk


def cost_spread(risks: Mapping[str, Risk]) -> go.Figure:
    bars = [
        go.Histogram(
            x=risk.costs.tolist(),
            name=name,
            marker_color=colour,
            opacity=0.65,
            histnorm="percent",
            bingroup=1,
        )
        for (name, risk), colour in zip(risks.items(), SERIES, strict=False)
    ]
    axes = {"xaxis": {"title": "Cost", "tickformat": ",.0f"}, "yaxis": {"title": "% of replays"}}
    return figure(bars, 320, barmode="overlay", showlegend=True, **axes)
