"""The paper's experiments, and some of our own, on this port."""

import streamlit as st

from tidal_core.files.headline import costs_are_assumed
from tidal_core.ui.frame.shell import page
from tidal_core.ui.office.header import what_if_or_stop
from tidal_core.ui.study.form import QUESTIONS, TITLES, settings_form
from tidal_core.ui.study.runner import study_runner

with page("Studies") as workspace:
    what_if_or_stop(workspace)
    name = st.segmented_control(
        "Study",
        list(TITLES),
        default="periods",
        required=True,
        format_func=TITLES.__getitem__,
        key="study",
        label_visibility="collapsed",
        persist_state="session",
    )
    st.markdown(QUESTIONS[name])
    if workspace.scenario.objective != "cost":
        st.caption("A study plans for least cost, whatever the Plan page is set to.")
    if costs_are_assumed(workspace.scenario):
        st.caption("Most ships have default rates, so these sums are only as good as those.")
    settings = settings_form(workspace, name)
    study_runner(
        workspace, name, workspace.plannable(workspace.scenario), settings, "Run the study"
    )
