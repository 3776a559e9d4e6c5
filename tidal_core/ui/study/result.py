"""What a study found, and what to do about it."""

import streamlit as st

from tidal_core.charts.studies import study_chart
from tidal_core.files.exports.spreadsheets import csv_bytes
from tidal_core.model.inputs.scenario import Scenario
from tidal_core.studies import Study
from tidal_core.studies.catalogue import paper_table
from tidal_core.studies.traffic import MIX_NAMES
from tidal_core.ui.compare.sides import compare_with_study
from tidal_core.ui.state.workspace import Workspace
from tidal_core.ui.study.run import StudyRun
from tidal_core.ui.widgets.actions import action, outcome
from tidal_core.ui.widgets.display import plain, show_chart, show_table

_HEADERS = {
    "period_min": "Period (min)",
    "inbound_min": "Inbound (min)",
    "outbound_min": "Outbound (min)",
    "first_inbound": "Offset (min)",
    "lower_bound": "No plan costs less than",
    "saving_at_least": "True saving, at least",
    "saving_at_most": "True saving, at most",
    "waiting_h": "Waiting (h)",
    "late_h": "Lateness (h)",
    "gap_percent": "Gap (%)",
    "its_cost": "Tabu search: cost",
    "its_seconds": "Tabu search (s)",
    "exact_cost": "Exact: cost",
    "exact_seconds": "Exact (s)",
}


def study_result(workspace: Workspace, run: StudyRun, study: Study) -> None:
    st.markdown(f"**{plain(study.finding)}**")
    if not study.complete:
        st.warning("Stopped early: this covers only the cases that were finished.")
    if study.best and run.is_about(workspace.scenario):
        _next_steps(workspace, run.scenario, study.best)
    show_chart(study_chart(study), "study_chart")
    if "lowest" in study.table:
        st.caption(
            "Each point is a mean over seeds; its whisker runs from the lowest to the highest."
        )
    if study.name in ("capacity", "timetable") and not study.table["proven"].all():
        st.caption("A hatched bar is the best plan found; a cheaper one may exist.")
    proof = {"proven": "Best plan is proven"} if study.name == "improvements" else {}
    titled = study.table.replace({"mix": MIX_NAMES}).rename(
        columns=lambda key: (_HEADERS | proof).get(key, key.replace("_", " ").capitalize())
    )
    printed = paper_table(study.name)
    ours, *theirs = st.columns(1 if printed is None else 2)
    with ours:
        st.markdown("**Our runs.** A cost is the least possible only where it is marked proven.")
        show_table(titled)
        st.download_button(
            "Download the table", csv_bytes(study.table), f"{study.name}.csv", on_click="ignore"
        )
    if printed is not None:
        with theirs[0]:
            st.markdown(
                "**The paper's table.** Its instances are unpublished: the costs do not compare."
            )
            show_table(printed)
            verdicts = "\n".join(f"- {plain(line)}" for line in study.paper)
            st.markdown(f"**Do its conclusions hold?**\n{verdicts}")


def _next_steps(workspace: Workspace, studied: Scenario, best: Scenario) -> None:
    applied = best == workspace.scenario

    def apply() -> str:
        workspace.change_from(studied, best)
        return "The port now runs on this timetable, with no pins. Undo takes it back."

    with st.container(horizontal=True):
        action("Apply this timetable", apply, "study", disabled=applied)
        label = "Compare with before" if applied else "Compare with today's"
        if st.button(label, disabled=best == studied):
            compare_with_study(best, applied)
    outcome("study")
