"""The harbour from above, animated in the browser."""

from pathlib import Path

import streamlit as st

from tidal_core.lesson.harbour import scene
from tidal_core.model.plans.planned import Planned
from tidal_core.ui.state.solving import first_come

_player = st.components.v2.component(
    "harbour",
    html=Path(__file__).with_suffix(".html").read_text("utf-8"),
    css=Path(__file__).with_suffix(".css").read_text("utf-8"),
    js=Path(__file__).with_suffix(".js").read_text("utf-8"),
)


def harbour(planned: Planned) -> None:
    plans = {f"The plan, {planned.plan.verdict}": planned}
    baseline = first_come(planned.scenario)
    if baseline and st.toggle("Run first come, first served beside it", value=True):
        plans = {"First come, first served": Planned(planned.scenario, baseline)} | plans
    _player(key="harbour", data=scene(plans))
