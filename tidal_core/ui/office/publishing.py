"""Above the live plan's chart: what needs attention, and whether the pilots have this plan."""

from typing import Any

import streamlit as st

from tidal_core.desk.changes import aside_sentence
from tidal_core.files.exports.movement_sheet import sheet_bytes
from tidal_core.files.names import file_name
from tidal_core.model.plans.planned import Planned
from tidal_core.model.wording.words import count
from tidal_core.office.tides import tide_warnings
from tidal_core.ui.desk.replan_tab import change_list
from tidal_core.ui.state.live import LiveWorkspace
from tidal_core.ui.state.workspace import Workspace
from tidal_core.ui.widgets.actions import action, outcome
from tidal_core.ui.widgets.display import plain

_PLACE = "publish"
_MOST_ASIDE_SHOWN = 3


def live_warnings(workspace: Workspace, planned: Planned) -> None:
    aside = [aside_sentence(each) for each in planned.aside]
    with st.container():
        if aside:
            st.error(plain("\n".join(aside[:_MOST_ASIDE_SHOWN])), icon=":material/block:")
        if more := aside[_MOST_ASIDE_SHOWN:]:
            title = f"{count(len(more), 'more ship')} set aside"
            st.expander(title, type="compact").markdown(plain("\n".join(more)))
        if warnings := tide_warnings(workspace.scenario):
            st.warning(plain("\n".join(warnings)), icon=":material/waves:")


def publishing_line(workspace: LiveWorkspace, planned: Planned) -> None:
    issue, final = workspace.office.published(), workspace.is_final(planned)
    changes, clock = workspace.changes(planned), planned.scenario.clock
    if issue is None:
        text = ":orange-badge[Draft] Pilots have no plan yet. Until it is published, no ship is "
        text += "taken to have moved."
    else:
        state = ":orange-badge[Draft]" if changes else ":green-badge[Published]"
        when = clock.label(clock.at_instant(issue.instant), beside=planned.scenario.now)
        text = f"{state} Pilots have {'the' if changes else 'this'} plan that "
        text += plain(f"{issue.by} published at {when}.")
    with st.container(horizontal=True, vertical_alignment="center", key="publishing"):
        st.markdown(text, width="stretch")
        if changes:
            with st.popover(f"{count(len(changes), 'change')} since", key="changes since"):
                change_list(changes)
        action(
            "Publish",
            lambda: workspace.office.publish(planned, workspace.author),
            _PLACE,
            type="primary" if changes or issue is None else "secondary",
            disabled=not final,
            help=None if final else "Wait for the solve, or stop it.",
        )
    outcome(_PLACE)


def sheet_button(workspace: LiveWorkspace, planned: Planned, **options: Any) -> None:
    office = workspace.office

    def sheet() -> bytes:
        issue = workspace.issue(planned)
        return sheet_bytes(issue, office.instant - 1, office.published(before=issue.published))

    name = file_name(f"{planned.scenario.name} movements", "html")
    st.download_button("Movement sheet, to print", sheet, name, on_click="ignore", **options)
