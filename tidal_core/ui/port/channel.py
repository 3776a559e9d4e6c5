"""How the channel runs."""

import streamlit as st

from tidal_core.model.inputs.scenario import Scenario
from tidal_core.model.wording.labels import LABELS
from tidal_core.ui.port.inputs import channel_edit, choice_field, minutes_field
from tidal_core.ui.widgets.fields import time_field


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
