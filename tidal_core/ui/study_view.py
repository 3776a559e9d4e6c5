"""Set a study up, run it in the background, and show what it found."""

from dataclasses import dataclass
from functools import partial
from typing import Any

import streamlit as st

from tidal_core.charts.studies import study_chart
from tidal_core.desk.moves import release_pins
from tidal_core.files.exports.spreadsheets import csv_bytes
from tidal_core.model.scenario import Scenario
from tidal_core.studies import Study, StudySettings, run_study
from tidal_core.studies.catalogue import paper_table
from tidal_core.studies.lab import PAPER_FLEETS, PAPER_LENGTHS
from tidal_core.ui.actions import action, outcome
from tidal_core.ui.display import plain, show_chart, show_table
from tidal_core.ui.jobs import Job
from tidal_core.ui.status import queue_note, watch
from tidal_core.ui.workspace import Workspace

TITLES = {
    "periods": "Period length",
    "timetable": "Best timetable",
    "capacity": "Capacity",
    "mix": "Mix of ships",
    "solvers": "ITS against exact",
}
QUESTIONS = {
    "periods": "What does each length of the channel's periods cost? The paper's Table 5.",
    "timetable": "Which inbound length, outbound length and offset suit these ships best?",
    "capacity": "What is it worth to these ships to dredge, add a berth, or work cargo faster?",
    "mix": "What do mostly small, medium or large ships cost in this port? The paper's Table 4.",
    "solvers": "How near, and how fast, is the tabu search in this port? The paper's Table 3.",
}
_HEADERS = {
    "period_min": "Period (min)",
    "inbound_min": "Inbound (min)",
    "outbound_min": "Outbound (min)",
    "first_inbound": "Offset (min)",
    "lower_bound": "No plan costs less than",
    "gap_percent": "Gap (%)",
    "its_cost": "ITS cost",
    "its_seconds": "ITS seconds",
}


def settings_form(workspace: Workspace, name: str) -> StudySettings:
    given: dict[str, Any] = {}
    generated = name in ("mix", "solvers") or (
        name == "periods" and st.toggle("On generated traffic")
    )
    with st.container(horizontal=True):
        if name == "periods":
            given["lengths"] = _numbers("Lengths (min)", PAPER_LENGTHS)
        if generated:
            given["ships"] = _numbers("Numbers of ships", PAPER_FLEETS)
            given["days"] = st.number_input("Arriving over (days)", 0.1, 90.0, 1.0, 0.5, width=150)
            given["repeats"] = st.number_input("Fleets of each size", 1, 30, 3, width=150)
        given["seed"] = st.number_input("Seed", 0, 10**6, 0, width=130)
        most = workspace.longest_solve
        given["time_limit"] = st.number_input("Seconds per solve", 1, most, 3, width=150)
    return StudySettings.from_dict(given)


def _numbers(label: str, usual: tuple[int, ...]) -> list[str]:
    return st.text_input(label, ", ".join(map(str, usual)), width=260).replace(",", " ").split()


@dataclass(frozen=True)
class _Running:
    scenario: Scenario
    settings: StudySettings
    job: Job[Study]


def study_runner(
    workspace: Workspace, name: str, scenario: Scenario, settings: StudySettings, label: str
) -> None:
    runs: dict[str, _Running] = workspace.studies

    def work(job: Job[Study]) -> Study:
        def progress(done: int, total: int) -> None:
            job.news = done, total

        return run_study(name, scenario, settings, stop=job.stop, progress=progress)

    def start() -> None:
        for other in runs.values():  # One at a time, so that no browser takes every worker.
            if not other.job.done:
                other.job.cancel()
        runs[name] = _Running(scenario, settings, Job.queued(work, long=True))

    run = runs.get(name)
    if run and not run.job.done:
        watch(run.job, partial(_progress, run.job))
        return
    st.button(label, type="primary", on_click=start)
    if run and run.job.error:
        st.error(plain(run.job.error))
    elif run and run.job.result:
        if (run.scenario, run.settings) != (scenario, settings) and not _applied(run, scenario):
            st.warning("Stale: the scenario or the settings have changed since this was run.")
        _result(workspace, run.job.result)


def _applied(run: _Running, scenario: Scenario) -> bool:
    return run.job.result is not None and run.job.result.best == scenario


def _progress(job: Job[Study]) -> None:
    done, total = job.news or (0, 0)
    with st.container(horizontal=True, vertical_alignment="center"):
        st.button("Stop the study", on_click=job.cancel)
        st.progress(
            done / (total or 1),
            queue_note(job) or (f"{done} of {total} cases" if total else "Starting…"),
        )


def _result(workspace: Workspace, study: Study) -> None:
    st.markdown(f"**{plain(study.finding)}**")
    if not study.complete:
        st.warning("Stopped early: this covers only the cases that were finished.")
    if study.best:
        _apply_button(workspace, study.best)
    show_chart(study_chart(study), "study_chart")
    if "lowest" in study.table:
        st.caption(
            "Each point is a mean over seeds; its whisker runs from the lowest to the highest."
        )
    titled = study.table.rename(
        columns=lambda key: _HEADERS.get(key, key.replace("_", " ").capitalize())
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


def _apply_button(workspace: Workspace, best: Scenario) -> None:
    timetable = best.channel.model_dump(
        include={"mode", "inbound_min", "outbound_min", "first_inbound"}
    )

    def apply() -> str:
        workspace.change(release_pins(workspace.scenario).with_channel(**timetable))
        return "The port now runs on this timetable, with no pins. Undo takes it back."

    action("Apply this timetable", apply, "study", disabled=best == workspace.scenario)
    outcome("study")
