"""A chart for each study's table."""

from collections.abc import Callable
from typing import Any

import pandas as pd
import plotly.graph_objects as go

from tidal_core.charts.style import AMBER, BLUE, SERIES, figure, literal
from tidal_core.studies.lab import Study
from tidal_core.studies.timetable import FOUND
from tidal_core.studies.traffic import MIX_NAMES

_COST = {"title": "Cost", "tickformat": ",.0f", "rangemode": "tozero"}


def study_chart(study: Study) -> go.Figure:
    table = study.table
    match study.name:
        case "solvers":
            return _solvers(table.dropna())
        case "mix":
            return _lines(table, "ships", "Ships", "mix", MIX_NAMES.__getitem__)
        case "periods":
            return _lines(
                table, "period_min", "Length of each period (min)", "ships", "{} ships".format
            )
        case "timetable":
            names = [
                f"{row.inbound_min} in, {row.outbound_min} out, offset {row.first_inbound}"
                if row.timetable == FOUND
                else str(row.timetable)
                for row in table.itertuples()
            ]
            return _bars(table, names, "cost", "Cost")
        case "capacity":
            return _savings(table)
    return _bars(table, table["variant"].tolist(), "gap_percent", "Above the best plan (%)")


def _spread(rows: pd.DataFrame, column: str) -> dict[str, Any] | None:
    if "lowest" not in rows:
        return None
    above, below = rows["highest"] - rows[column], rows[column] - rows["lowest"]
    return {"array": above.tolist(), "arrayminus": below.tolist(), "thickness": 1, "width": 3}


def _lines(
    table: pd.DataFrame, x: str, title: str, series: str, name: Callable[[Any], str]
) -> go.Figure:
    """Hollow points are not proven; whiskers run from the cheapest seed to the dearest."""
    lines = [
        go.Scatter(
            x=rows[x].tolist(),
            y=rows["cost"].tolist(),
            error_y=_spread(rows, "cost"),
            name=name(key),
            mode="lines+markers",
            line_color=SERIES[index % len(SERIES)],
            marker={
                "size": 9,
                "symbol": ["circle" if p else "circle-open" for p in rows["proven"]],
            },
        )
        for index, (key, rows) in enumerate(
            table.sort_values(x, kind="stable").groupby(series, sort=False)
        )
    ]
    axis = {"title": title, "tickvals": sorted(set(table[x].tolist()))}
    return figure(lines, 380, xaxis=axis, yaxis=_COST, showlegend=True)


def _bars(table: pd.DataFrame, names: list[str], column: str, title: str) -> go.Figure:
    """Hatched bars are not proven."""
    spread = _spread(table, column)
    bars = go.Bar(
        y=names,
        x=table[column].tolist(),
        error_x=spread,
        orientation="h",
        marker_color=[AMBER] + [BLUE] * (len(names) - 1),
        marker_pattern={
            "shape": ["" if p else "/" for p in table["proven"]],
            "solidity": 0.1,
            "fillmode": "overlay",
        },
        texttemplate=None if spread else "%{x:,.0f}",
    )
    axes = {"xaxis": _COST | {"title": title}, "yaxis": {"autorange": "reversed"}}
    return figure([bars], 90 + 34 * len(names), **axes)


def _savings(table: pd.DataFrame) -> go.Figure:
    """The greatest first. Where the port as it is has no plan, there are only costs."""
    if table["saving"].isna().all():
        return _bars(table, [literal(name) for name in table["option"]], "cost", "Cost")
    options = table[1:].sort_values("saving", ascending=False, kind="stable")
    names = [literal(name) for name in options["option"]]
    return _bars(options, names, "saving", "Cost saved on these ships")


def _solvers(table: pd.DataFrame) -> go.Figure:
    traces = [
        go.Scatter(
            x=table["ships"].tolist(),
            y=table[f"{key}_{measure}"].tolist(),
            name=name,
            legendgroup=name,
            showlegend=measure == "cost",
            mode="markers",
            marker={"color": colour, "symbol": symbol, "size": 10},
            xaxis=f"x{panel}",
            yaxis=f"y{panel}",
        )
        for measure, panel in (("cost", ""), ("seconds", "2"))
        for key, name, colour, symbol in (
            ("exact", "Integer program", BLUE, "circle-open"),
            ("its", "ITS", AMBER, "x"),
        )
    ]
    return figure(
        traces,
        380,
        xaxis={"title": "Ships", "domain": [0, 0.46]},
        xaxis2={"title": "Ships", "domain": [0.56, 1]},
        yaxis=_COST,
        yaxis2={"title": "Seconds", "anchor": "x2", "rangemode": "tozero"},
    )
