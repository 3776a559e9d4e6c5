"""The channel, the tide, the berths and the port's rules."""

from collections.abc import Callable
from functools import partial

import streamlit as st

from tidal_core.ui.frame.shell import page
from tidal_core.ui.port.berths import berths_tab
from tidal_core.ui.port.channel import channel_form, stretches_form
from tidal_core.ui.port.details import details_form
from tidal_core.ui.port.next_step import next_step
from tidal_core.ui.port.places import here, tab_key
from tidal_core.ui.port.policy import policy_tab
from tidal_core.ui.port.preview import windows_preview
from tidal_core.ui.port.readings import readings_tab
from tidal_core.ui.port.rules import rules_tab
from tidal_core.ui.port.tide import tide_form
from tidal_core.ui.sheets.closures import ClosureSheet
from tidal_core.ui.sheets.editor import edit_sheet
from tidal_core.ui.state.workspace import Workspace
from tidal_core.ui.widgets.display import lazy_tabs


def _waters(workspace: Workspace) -> None:
    channel, tide = st.columns(2, border=True)
    with channel:
        channel_form(workspace.scenario)
    with tide:
        tide_form(workspace.scenario)
    stretches_form(workspace)


_TABS: dict[str, Callable[[Workspace], None]] = {
    "Channel and tide": _waters,
    "Berths": berths_tab,
    "Rules": rules_tab,
    "Policy": policy_tab,
    "Closures": lambda workspace: edit_sheet(workspace, ClosureSheet()),
    "Tide table": readings_tab,
    "Name and clock": details_form,
}

with page("Port") as workspace:
    scenario = workspace.scenario
    st.session_state.setdefault(
        tab_key("Port"), "Channel and tide" if scenario.berths else "Berths"
    )
    next_step(workspace)
    lazy_tabs({title: partial(show, workspace) for title, show in _TABS.items()}, tab_key("Port"))
    if here().tab not in ("Rules", "Policy"):  # Rules has its own, for the rule in hand.
        windows_preview(workspace, scenario)
