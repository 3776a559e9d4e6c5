"""The logbook's figures as bars. Times that nobody recorded are hatched."""

from collections.abc import Mapping, Sequence
from typing import Any

import pandas as pd
import plotly.graph_objects as go

from tidal_core.charts.style import AMBER, BLUE, GREY, SERIES, figure, hatched, literal, shortened

_FEW = 6  # Up to here, Plotly would mark half ships on the axis.
_MARKERS: dict[str, dict[str, Any]] = {
    "Recorded": {"color": BLUE},
    "Estimated": hatched(AMBER, "/"),
    "Unconfirmed": hatched(GREY, "x"),
}


def by_certainty(table: pd.DataFrame, group: str, column: str, *, stacked: bool) -> go.Figure:
    """A bar for each value of `group` and each certainty in the column "Times"."""
    names = list(dict.fromkeys(table[group]))
    series = {
        times: table[table["Times"] == times].set_index(group)[column].reindex(names)
        for times in _MARKERS
    }
    if stacked:  # The outline of a 0 would look like a small share.
        series = {times: values.where(values != 0) for times, values in series.items()}
    shown = {times: values for times, values in series.items() if values.notna().any()}
    chart = _bars(names, shown, [_MARKERS[times] for times in shown], column, stacked)
    if table[column].dtype.kind == "i" and table[column].max() <= _FEW:
        chart.update_xaxes(dtick=1)
    return chart


def side_by_side(table: pd.DataFrame, group: str, columns: Sequence[str], title: str) -> go.Figure:
    markers = [{"color": colour} for colour in SERIES[::2]]
    return _bars(list(table[group]), {c: table[c] for c in columns}, markers, title, False)


def _bars(
    names: list[str],
    series: Mapping[str, pd.Series],
    markers: list[dict[str, Any]],
    title: str,
    stacked: bool,
) -> go.Figure:
    # By position, as two long names may be cut to the same label.
    places = list(range(len(names)))
    bars = []
    for (label, column), marker in zip(series.items(), markers, strict=False):
        values = [None if pd.isna(value) else round(float(value), 1) for value in column]
        said = ["" if value is None else f"{value:,.1f}".removesuffix(".0") for value in values]
        bars.append(
            go.Bar(
                y=places,
                x=values,
                name=label,
                orientation="h",
                marker=marker | {"line": {"color": marker["color"], "width": 1}},
                # Without its figure, a bar of 0 would look like one that is missing.
                text=None if stacked else said,
                textposition="outside",
                cliponaxis=False,
                hovertext=[
                    f"{literal(name)}<br>{label}: {value}"
                    for name, value in zip(names, said, strict=True)
                ],
                hoverinfo="text",
            )
        )
    labels = {"tickvals": places, "ticktext": [shortened(name) for name in names]}
    row_px = 26 if stacked else 12 + 15 * len(bars)
    return figure(
        bars,
        120 + row_px * len(names),
        barmode="stack" if stacked else "group",
        showlegend=True,
        margin={"l": 8, "r": 32, "t": 8, "b": 8},
        xaxis={"title": title, "rangemode": "tozero", "showgrid": True},
        yaxis=labels | {"range": [len(names) - 0.5, -0.5], "showgrid": False, "zeroline": False},
    )
