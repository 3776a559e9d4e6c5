"""Waiting by cause: the longest bar is the port's bottleneck."""

from collections.abc import Mapping

import plotly.graph_objects as go

from tidal_core.charts.style import AMBER, BLUE, figure, literal
from tidal_core.model.wording.words import duration


def waiting_by_cause(totals: Mapping[str, tuple[int, int]], titles: Mapping[str, str]) -> go.Figure:
    bars = [
        go.Bar(
            y=[literal(titles[cause]) for cause in totals],
            x=[minutes[place] / 60 for minutes in totals.values()],
            hovertext=[f"{duration(minutes[place])} {name.lower()}" for minutes in totals.values()],
            hoverinfo="text",
            name=name,
            orientation="h",
            marker_color=colour,
        )
        for place, (name, colour) in enumerate((("At anchor", BLUE), ("Alongside", AMBER)))
    ]
    axes = {
        "xaxis": {"title": "Hours, over all ships"},
        "yaxis": {"autorange": "reversed", "type": "category"},
    }
    return figure(bars, 120 + 34 * len(totals), barmode="stack", **axes)
