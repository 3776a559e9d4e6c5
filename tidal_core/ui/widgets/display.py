"""Showing text, tables and charts the same way on every page."""

import re
from collections.abc import Callable, Mapping
from typing import Any

import pandas as pd
import plotly.graph_objects as go
import streamlit as st

TIME_FORMAT = "ddd D MMM HH:mm"
_WHOLE_FROM = 1000
# Streamlit finds links, emoji codes and arrows even in escaped text. An unseen joiner hides them.
_INSIDE_A_PATTERN = re.compile(
    r"(?<=:)(?=//|[a-z_+-][\w/+-]*:)|(?<=www)(?=\.)|(?<=\w@)|(?<=[-<>~])(?=[-=]|(?<=-)>)"
)


def plain(text: object) -> str:
    """Text that Markdown shows as typed: no links, tags, formulas or emoji codes."""
    joined = _INSIDE_A_PATTERN.sub("\N{WORD JOINER}", str(text))
    return re.sub(r"([!-/:-@\[-`{-~])", r"\\\1", joined).replace("\n", "  \n")


def without_keys(text: str) -> str:
    """A message also names the key of the scenario file, which means nothing on a page."""
    return re.sub(r" \([a-z]+(_[a-z]+)+\)", "", text)


def show_chart(figure: go.Figure, key: str) -> None:
    buttons = ["select2d", "lasso2d", "autoScale2d", "sendChartToCloud", "toImage"]
    st.plotly_chart(
        figure, key=key, config={"displaylogo": False, "modeBarButtonsToRemove": buttons}
    )


def show_table(table: pd.DataFrame, time_format: str = TIME_FORMAT, **options: Any) -> None:
    """A column that runs into thousands is shown in whole numbers."""
    formats: dict[str, Any] = {}
    decimals: dict[Any, int] = {}
    for name, kind in table.dtypes.items():
        if kind.kind == "M":
            formats[str(name)] = st.column_config.DatetimeColumn(format=time_format)
        elif kind.kind in "if":
            formats[str(name)] = st.column_config.NumberColumn(format="localized")
            decimals[name] = 0 if table[name].abs().ge(_WHOLE_FROM).any() else 2
    st.dataframe(
        table.round(decimals),
        hide_index=True,
        column_config=formats,
        placeholder="",
        **options,
    )


def lazy_tabs(parts: Mapping[str, Callable[[], None]], key: str) -> None:
    """Only the open tab is worked out and drawn."""
    for tab, show in zip(
        st.tabs(list(parts), key=key, on_change="rerun"), parts.values(), strict=True
    ):
        if tab.open:
            with tab:
                show()
