"""The line-up."""

from functools import partial

import streamlit as st

from tidal_core.desk.explaining.situation import STATUSES
from tidal_core.files.exports.documents import blank_template, ships_csv
from tidal_core.files.names import file_name
from tidal_core.ui.desk.plan_view import footnotes, unheld_warning
from tidal_core.ui.frame.shell import page
from tidal_core.ui.port.next_step import next_step
from tidal_core.ui.sheets.crane_form import crane_form
from tidal_core.ui.sheets.editor import edit_sheet
from tidal_core.ui.sheets.ship_columns import column_groups, columns_shown, unused_work_note
from tidal_core.ui.sheets.ships import ShipSheet
from tidal_core.ui.sheets.stay_form import second_berth_menu
from tidal_core.ui.sheets.traffic_menu import traffic_menu
from tidal_core.ui.widgets.display import plain
from tidal_core.ui.widgets.fields import remembered

with page("Ships") as workspace:
    scenario = workspace.scenario
    next_step(workspace)
    unheld_warning(scenario)
    with st.container(horizontal=True):
        groups = column_groups(scenario)
        group = st.segmented_control(
            "Columns", groups, default="Call", required=True, label_visibility="collapsed"
        )
        only = None
        if scenario.now is not None:
            lists: dict[str, tuple[str, ...]] = {
                "All that have not left": STATUSES[:-1],
                **{s: (s,) for s in STATUSES},
                "Every ship": STATUSES,
            }
            which = remembered(
                st.selectbox, "Status", lists, label_visibility="collapsed", width=200
            )
            only = {"status": lists[which]}
        st.space("stretch")
        second_berth_menu(workspace)
        traffic_menu(workspace)
        for label, write, name in (
            ("Download ships", ships_csv, file_name(f"{scenario.name} ships", "csv")),
            ("Blank template", blank_template, "line-up-template.xlsx"),
        ):
            st.download_button(label, partial(write, scenario), name, on_click="ignore")
    edit_sheet(workspace, ShipSheet(), columns_shown(scenario, group), only)
    if note := unused_work_note(workspace.scenario, group):
        st.caption(plain(note))
    crane_form(workspace)
    footnotes(workspace.scenario)
