"""Import a tide table."""

from collections.abc import Callable
from dataclasses import replace
from typing import Any, TypeVar

import streamlit as st

from tidal_core.charts.tide_preview import tide_preview
from tidal_core.files.tides.columns.opening import TideFile, open_tide
from tidal_core.files.tides.options import TideOptions
from tidal_core.files.tides.read import TideImport, tide_from
from tidal_core.model.inputs.scenario import Scenario
from tidal_core.model.wording.labels import LABELS
from tidal_core.model.wording.words import listing
from tidal_core.ui.importing.dialogue import read_asking
from tidal_core.ui.importing.source import FileKind, table_source
from tidal_core.ui.importing.tide_questions import Answers, ask_about_file
from tidal_core.ui.port.inputs import DEPTH_HELP
from tidal_core.ui.state.workspace import Workspace
from tidal_core.ui.widgets.actions import action, outcome
from tidal_core.ui.widgets.display import plain, show_chart

T = TypeVar("T")

_KIND = FileKind(
    "Tide table",
    "As the tide office publishes it: text, CSV, JSON, XML, a web page or a workbook.",
    "tide-table.csv",
    "Made-up tides, on this scenario's dates. The sample's ships suit a channel 11 m deep.",
)


def tide_import(workspace: Workspace) -> None:
    if (source := table_source(workspace, _KIND)) is None:
        return
    (grids, key), port = source, workspace.scenario

    def open_file(given: dict[str, Any]) -> TideFile:
        options = TideOptions(**given)
        return _kept(
            "file", (key, port.clock, options), lambda: open_tide(grids, port.clock, options)
        )

    if (file := read_asking(open_file, key)) is None:
        return
    row = st.container(horizontal=True, gap="medium")
    depth = row.number_input(
        LABELS["depth_m"], -20.0, 200.0, port.channel.depth_m, 0.1, help=DEPTH_HELP, width=220
    )
    answers = ask_about_file(row, workspace.database, file, port.clock, key)
    if not (file.unit or answers.options.tide_unit):
        return
    if depth is None:  # The curve can be shown already, but not for ships with drafts.
        answers = replace(answers, open=[*answers.open, "channel's depth"])
    base = port.edit(ships=()) if depth is None else port.with_channel(depth_m=depth)

    def read(given: dict[str, Any]) -> TideImport:
        options = replace(answers.options, **given)
        return _kept("read", (file, base, options), lambda: tide_from(file, base, options))

    if answers.unsafe:
        st.error(plain(answers.unsafe))
    elif found := read_asking(read, f"{key} {answers.options}"):
        _offer(workspace, port, found, answers)


def _kept(name: str, inputs: tuple[Any, ...], work: Callable[[], T]) -> T:
    """A year's table takes seconds to read, and every click redraws the page."""
    slot = f"tide {name}"
    if slot not in st.session_state or st.session_state[slot][0] != inputs:
        st.session_state[slot] = inputs, work()
    return st.session_state[slot][1]


def _offer(workspace: Workspace, port: Scenario, found: TideImport, answers: Answers) -> None:
    def apply() -> str:
        workspace.change_from(port, found.scenario, "Imported a tide table.")
        answers.keep()
        return "The tide table is in."

    settings, curve = st.columns([1, 2.6])
    with settings.container(key="tide_settings", gap="xsmall"):
        for setting in found.settings:
            sure = setting.source != "assumed"
            source = "assumed, as you answered" if setting.source == "you say" else setting.source
            colour = "green" if setting.source == "the file says" else "blue" if sure else "orange"
            st.markdown(f"**{setting.name}** :{colour}-badge[{source}]  \n{plain(setting.value)}")
        waiting = bool(answers.open) or found.scenario == workspace.scenario
        action("Use this tide table", apply, "tide", type="primary", disabled=waiting)
        if answers.open:
            st.markdown(f"First give the {listing(answers.open)} above.")
    with curve:
        if found.warnings:
            st.warning(plain("\n".join(found.warnings)))
        show_chart(tide_preview(found.scenario), "tide_preview")
    outcome("tide", next_page="Plan")
    st.caption(plain(" ".join(found.summary)))
