"""The browser's workspace."""

import streamlit as st

from tidal_core.files.examples import example
from tidal_core.ui.workspace import Workspace


def current_workspace() -> Workspace:
    if "workspace" not in st.session_state:
        st.session_state["workspace"] = Workspace(example())
    return st.session_state["workspace"]
