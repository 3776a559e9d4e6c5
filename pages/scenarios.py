"""Save, open and look after scenarios."""

import streamlit as st

from tidal_core.ui.frame.library_view import access_form, save_form, saved_list
from tidal_core.ui.frame.shell import page
from tidal_core.ui.state.access import weak_code_warning
from tidal_core.ui.widgets.display import plain

with page("Scenarios") as workspace:
    if workspace.visitor:
        access_form()
    elif warning := weak_code_warning():
        st.warning(plain(warning))
    save_form(workspace)
    saved_list(workspace)
