"""A plan's chart on any page, with its ships' names kept readable."""

import plotly.graph_objects as go
import streamlit as st

from tidal_core.charts.stays import NAMES_SCRIPT
from tidal_core.ui.widgets.display import show_chart


def show_plan(figure: go.Figure, key: str) -> None:
    show_chart(figure, key)
    names = st.components.v2.component("ship_names", js=f"export default\n{NAMES_SCRIPT}")
    with st.container(key=f"unseen_names_{key}"):
        names(key=f"names of {key}")
