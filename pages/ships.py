"""The line-up."""

import streamlit as st

from tidal_core.model.cautions import scenario_cautions
from tidal_core.ui.display import plain
from tidal_core.ui.sheets.editor import edit_sheet
from tidal_core.ui.sheets.ships import COLUMN_GROUPS, ShipSheet
from tidal_core.ui.shell import page

with page("Ships") as workspace:
    group = st.segmented_control(
        "Columns",
        [*COLUMN_GROUPS, "All"],
        default="Call",
        required=True,
        label_visibility="collapsed",
    )
    edit_sheet(workspace, ShipSheet(), COLUMN_GROUPS.get(group))
    st.caption(
        "Add a ship in the empty last row. To delete one, tick it at the left and press Delete. "
        + plain(" ".join(scenario_cautions(workspace.scenario)))
    )
