"""First come, first served beside the integrated plan."""

import streamlit as st

from tidal_core.model.compare import Planned
from tidal_core.ui.compare_view import compare
from tidal_core.ui.plan_view import plan_or_stop
from tidal_core.ui.shell import page
from tidal_core.ui.solving import first_come

with page("Compare") as workspace:
    planned = plan_or_stop(workspace)
    if baseline := first_come(planned.scenario):
        compare(
            "First come, first served", Planned(planned.scenario, baseline), "Current plan", planned
        )
    else:
        st.info("First come, first served finds no plan for this scenario.")
