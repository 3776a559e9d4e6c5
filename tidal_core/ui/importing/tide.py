"""Import a tide table."""

from dataclasses import replace
from typing import Any

import streamlit as st

from tidal_core.charts.tide_preview import tide_preview
from tidal_core.files.tides.options import TideOptions
from tidal_core.files.tides.read import TideImport, read_tide
from tidal_core.ui.actions import action, outcome
from tidal_core.ui.display import plain, show_chart
from tidal_core.ui.importing.source import read_asking, table_source
from tidal_core.ui.port.details import ZONES
from tidal_core.ui.workspace import Workspace


def tide_import(workspace: Workspace) -> None:
    about = "As the tide office publishes it: text, CSV, JSON or a workbook."
    if (source := table_source("Tide table", about)) is None:
        return
    (grids, key), port = source, workspace.scenario
    with st.container(horizontal=True):
        depth = st.number_input(
            "Channel depth (m)",
            -20.0,
            200.0,
            port.channel.depth_m,
            0.1,
            help="Below chart datum, where it is shallowest.",
        )
        offset = st.number_input(
            "Add to reach chart datum (m)", -20.0, 20.0, 0.0, 0.1, key=f"{key} offset"
        )
        zone = st.selectbox(
            "The file's time zone",
            ["local", *ZONES],
            None,
            lambda name: "The port's own clock" if name == "local" else name,
            placeholder="As the file says",
            key=f"{key} zone",
        )

    if depth is None:
        st.info("Give the channel's depth: with it, the table tells when each draft can pass.")
        return

    def read(answers: dict[str, Any]) -> TideImport:
        options = replace(TideOptions(datum_offset=offset, timezone=zone), **answers)
        return read_tide(grids, port.with_channel(depth_m=depth), options)

    if (found := read_asking(read, key)) is None:
        return

    def apply() -> str:
        workspace.change(found.scenario)
        return "The tide table is in."

    action("Use this tide table", apply, "tide", type="primary", disabled=found.scenario == port)
    outcome("tide", next_page="Plan")
    st.markdown(plain(" ".join(found.facts)))
    if found.warnings:
        st.warning(plain("\n".join(found.warnings)))
    show_chart(tide_preview(found.scenario), "tide_preview")
