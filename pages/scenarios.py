"""Save, open and look after scenarios."""

from tidal_core.ui.frame.library_view import access_form, save_form, saved_list
from tidal_core.ui.frame.shell import page

with page("Scenarios") as workspace:
    if workspace.visitor:
        access_form()
    save_form(workspace)
    saved_list(workspace)
