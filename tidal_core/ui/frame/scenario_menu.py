"""Pick an example, or take a scenario file in or out."""

from datetime import date
from uuid import uuid4

import streamlit as st

from tidal_core.files.examples import example, example_names, new_scenario
from tidal_core.files.json_files import parse_scenario, to_json
from tidal_core.files.names import file_name
from tidal_core.model.errors import InputError
from tidal_core.model.inputs.scenario import Scenario
from tidal_core.ui.frame.navigation import link
from tidal_core.ui.state.session import current_browser
from tidal_core.ui.state.workspace import Workspace
from tidal_core.ui.widgets.display import plain

_MENU, _OPENED = "scenario menu", "scenario opened"


def scenario_menu(workspace: Workspace) -> None:
    scenario = workspace.scenario
    with st.popover("Scenario", icon=":material/folder_open:", key=_MENU, on_change="rerun"):
        st.selectbox(
            "Open an example",
            example_names(),
            index=None,
            format_func=lambda name: example(name).name,
            key=_key("example"),
            on_change=_open_example,
            args=(workspace,),
        )
        with st.container(horizontal=True):
            st.button(
                "New empty port", on_click=lambda: _open(workspace, new_scenario(date.today()))
            )
            st.download_button(
                "Download scenario",
                lambda: to_json(scenario),
                file_name(scenario.name, "json"),
                "application/json",
                on_click="ignore",
            )
        st.file_uploader(
            "Upload a scenario file",
            "json",
            key=_key("upload"),
            on_change=_open_upload,
            args=(workspace,),
        )
        if st.session_state.get(_key("upload")) and st.session_state.get("upload error"):
            st.error(plain(st.session_state["upload error"]))
        if not workspace.visitor and not current_browser().office_is_live:
            link("Office", "Go live: share one plan with the whole office")


def _open(workspace: Workspace, scenario: Scenario) -> None:
    workspace.open(scenario)
    st.session_state.update({_MENU: False, "acted": None, _OPENED: uuid4().hex})


def _key(widget: str) -> str:
    """New widgets after each opening. A closed menu cannot be cleared, and would open it again."""
    return f"{widget} {st.session_state.get(_OPENED)}"


def _open_example(workspace: Workspace) -> None:
    if name := st.session_state[_key("example")]:
        _open(workspace, example(name))


def _open_upload(workspace: Workspace) -> None:
    st.session_state["upload error"] = None
    if upload := st.session_state[_key("upload")]:
        try:
            _open(workspace, parse_scenario(upload.getvalue()))
        except InputError as error:
            st.session_state["upload error"] = str(error)
