"""The button that starts a study, and its progress."""

from functools import partial

import streamlit as st

from tidal_core.model.inputs.scenario import Scenario
from tidal_core.studies import Study, StudySettings, run_study
from tidal_core.ui.frame.status import queue_note, watch
from tidal_core.ui.state.jobs import Job
from tidal_core.ui.state.workspace import Workspace
from tidal_core.ui.study.result import study_result
from tidal_core.ui.study.run import StudyRun
from tidal_core.ui.widgets.display import plain


def study_runner(
    workspace: Workspace, name: str, scenario: Scenario, settings: StudySettings, label: str
) -> None:
    runs = workspace.studies

    def work(job: Job[Study]) -> Study:
        def progress(done: int, total: int) -> None:
            job.news = done, total

        return run_study(name, scenario, settings, stop=job.stop, progress=progress)

    def start() -> None:
        for other in runs.values():  # One at a time, so that no browser takes every worker.
            if not other.job.done:
                other.job.cancel()
        runs[name] = StudyRun(scenario, settings, Job.queued(work, "studies"))

    run = runs.get(name)
    if run and not run.job.done:
        watch(run.job, partial(_progress, run.job))
        return
    st.button(label, type="primary", on_click=start)
    if run and run.job.error:
        st.error(plain(run.job.error))
    elif run and run.job.result:
        if run.settings != settings or not run.is_about(scenario):
            st.warning("Stale: the scenario or the settings have changed since this was run.")
        study_result(workspace, run, run.job.result)


def _progress(job: Job[Study]) -> None:
    done, total = job.news or (0, 0)
    with st.container(horizontal=True, vertical_alignment="center"):
        st.button("Stop the study", on_click=job.cancel)
        st.progress(
            done / (total or 1),
            queue_note(job) or (f"{done} of {total} cases" if total else "Starting…"),
        )
