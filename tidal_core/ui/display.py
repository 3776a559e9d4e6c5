"""Showing text, tables and charts the same way on every page."""

import re
from typing import Any

import pandas as pd
import plotly.graph_objects as go
import streamlit as st

TIME_FORMAT = "ddd D MMM HH:mm"
# Streamlit finds links, emoji codes and arrows even in escaped text. An unseen joiner hides them.
_INSIDE_A_PATTERN = re.compile(
    r"(?<=:)(?=//|[a-z_+-][\w/+-]*:)|(?<=www)(?=\.)|(?<=\w@)|(?<=[-<>~])(?=[-=]|(?<=-)>)"
)


def plain(text: object) -> str:
    """Text that Markdown shows as typed: no links, tags, formulas or emoji codes."""
    joined = _INSIDE_A_PATTERN.sub("\N{WORD JOINER}", str(text))
    return re.sub(r"([!-/:-@\[-`{-~])", r"\\\1", joined).replace("\n", "  \n")


def show_chart(figure: go.Figure, key: str) -> None:
    buttons = ["select2d", "lasso2d", "autoScale2d", "sendChartToCloud", "toImage"]
    st.plotly_chart(
        figure, key=key, config={"displaylogo": False, "modeBarButtonsToRemove": buttons}
    )


def show_table(table: pd.DataFrame, **options: Any) -> None:
    formats: dict[str, Any] = {}
    for name, kind in table.dtypes.items():
        if kind.kind == "M":
            formats[str(name)] = st.column_config.DatetimeColumn(format=TIME_FORMAT)
        elif kind.kind == "f":
            formats[str(name)] = st.column_config.NumberColumn(format="localized")
    st.dataframe(
        table.round(dict.fromkeys(table.select_dtypes(float), 2)),
        hide_index=True,
        column_config=formats,
        placeholder="",
        **options,
    )
