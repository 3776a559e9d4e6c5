"""Is the plan good, and who is late?"""

import streamlit as st

from tidal_core.charts.gantt import gantt
from tidal_core.ui.display import show_chart
from tidal_core.ui.plan_view import cautions, figures_row, movement_list, plan_or_stop
from tidal_core.ui.shell import page

with page("Plan") as workspace:
    planned = plan_or_stop(workspace)
    figures_row(planned)
    show_chart(gantt(planned, chosen=st.session_state.get("chosen")), "plan_chart")
    ships = planned.scenario.ship_by_id
    st.selectbox(
        "Ship", ships, index=None, format_func=lambda id: ships[id].menu_label, key="chosen"
    )
    cautions(planned)
    movement_list(planned)
