"""How the channel runs."""

import streamlit as st

from tidal_core.model.inputs.scenario import Scenario
from tidal_core.model.inputs.tide import TideTable
from tidal_core.model.wording.labels import LABELS
from tidal_core.ui.port.inputs import channel_edit, choice_field, minutes_field
from tidal_core.ui.sheets.editor import edit_sheet
from tidal_core.ui.sheets.stretches import StretchSheet
from tidal_core.ui.state.workspace import Workspace
from tidal_core.ui.widgets.fields import field, time_field


def channel_form(scenario: Scenario) -> None:
    channel = scenario.channel
    choice_field("mode", channel.mode, Scenario.with_mode)
    if channel.periods:
        inbound, outbound, first = st.columns([3, 3, 4])
        with inbound:
            minutes_field(LABELS["inbound_min"], channel.inbound_min, channel_edit("inbound_min"))
        with outbound:
            minutes_field(
                LABELS["outbound_min"], channel.outbound_min, channel_edit("outbound_min")
            )
        with first:
            time_field(
                LABELS["first_inbound"], channel.first_inbound, channel_edit("first_inbound")
            )
    gap, transit = st.columns([3, 7])
    with gap:
        minutes_field(
            LABELS["headway_min"], channel.headway_min, channel_edit("headway_min"), step=5
        )
    with transit:
        choice_field(
            "transit",
            channel.transit,
            channel_edit("transit"),
            help="Under the paper's rule a ship may still be in the channel when it turns.",
        )


def stretches_form(workspace: Workspace) -> None:
    scenario, channel = workspace.scenario, workspace.scenario.channel
    with st.expander("Passing places and shallows", expanded=bool(channel.stretches)):
        edit_sheet(workspace, StretchSheet())
        if not channel.stretches:
            return
        field(
            st.checkbox,
            LABELS["meet_at_joins"],
            channel.meet_at_joins,
            channel_edit("meet_at_joins"),
            help="At the very point between two stretches in which they may not meet.",
        )
        if not channel.one_way:
            st.caption(
                "As this channel runs, ships may meet anywhere: no stretch holds them apart."
            )
        has_depths = any(stretch.depth_m is not None for stretch in channel.stretches)
        if has_depths and not isinstance(scenario.tide, TideTable):
            st.warning("These depths hold no ship back until the port has a tide table.")
