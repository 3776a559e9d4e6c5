"""Each study's title, question and settings."""

from typing import Any

import streamlit as st

from tidal_core.model.errors import InputError
from tidal_core.studies import StudySettings
from tidal_core.studies.lab import PAPER_FLEETS, PAPER_LENGTHS
from tidal_core.ui.state.workspace import Workspace
from tidal_core.ui.widgets.fields import remembered, seed_input

TITLES = {
    "periods": "Period length",
    "timetable": "Best timetable",
    "capacity": "Capacity",
    "mix": "Mix of ships",
    "solvers": "Tabu search against exact",
}
QUESTIONS = {
    "periods": "What does each length of the channel's periods cost? The paper's Table 5.",
    "timetable": "Which inbound length, outbound length and offset suit these ships best?",
    "capacity": "What is it worth to these ships to dredge, work cargo faster, or add to the port?",
    "mix": "What do mostly small, medium or large ships cost in this port? The paper's Table 4.",
    "solvers": "How near, and how fast, is the tabu search in this port? The paper's Table 3.",
}
_LISTS = {"lengths": "Lengths (min)", "ships": "Numbers of ships"}


def settings_form(workspace: Workspace, name: str) -> StudySettings:
    given: dict[str, Any] = {}
    generated = name in ("mix", "solvers") or (
        name == "periods" and remembered(st.toggle, "On generated traffic")
    )
    with st.container(horizontal=True):
        if name == "periods":
            given["lengths"] = _numbers(_LISTS["lengths"], PAPER_LENGTHS)
        if generated:
            given["ships"] = _numbers(_LISTS["ships"], PAPER_FLEETS)
            given["days"] = remembered(
                st.number_input, "Arriving over (days)", 0.1, 90.0, 1.0, 0.5, width=150
            )
            given["repeats"] = remembered(
                st.number_input, "Fleets of each size", 1, 30, 3, width=150
            )
        given["seed"] = seed_input("study", width=130)
        most = workspace.longest_solve
        given["time_limit"] = remembered(
            st.number_input, "Seconds per solve", 1, most, 3, width=150
        )
    try:
        return StudySettings.from_dict(given)
    except InputError as error:
        fault = error.complaints[0]
        raise InputError(f"{_LISTS[str(fault.path[0])]}: {fault.message}") from None


def _numbers(label: str, usual: tuple[int, ...]) -> list[str]:
    return (
        remembered(st.text_input, label, ", ".join(map(str, usual)), width=260)
        .replace(",", " ")
        .split()
    )
