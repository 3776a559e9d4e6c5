"""Above the live plan's chart: what needs attention, and whether the pilots have this plan."""

from typing import Any

import streamlit as st

from tidal_core.desk.publishing.changes import MINOR_MIN, Change, aside_sentence
from tidal_core.files.exports.movement_sheet import sheet_bytes
from tidal_core.files.names import file_name
from tidal_core.model.plans.planned import Planned
from tidal_core.model.wording.words import count
from tidal_core.office.tides import tide_warnings
from tidal_core.ui.desk.firm_orders import return_button
from tidal_core.ui.state.live import LiveWorkspace
from tidal_core.ui.state.workspace import Workspace
from tidal_core.ui.widgets.actions import action, outcome
from tidal_core.ui.widgets.display import plain

_PLACE = "publish"
_MOST_ASIDE_SHOWN, _MOST_CHANGES_SHOWN = 3, 60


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
    issue = workspace.office.published()
    changes, clock = workspace.changes(planned), planned.scenario.clock
    if not workspace.is_current(planned):
        text = ":red-badge[Stale] This plan is older than the last change."
    elif issue is None:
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
                if issue:
                    return_button(workspace, issue.planned, _PLACE)
                change_list(changes)
        publish_button(workspace, planned, _PLACE)
    outcome(_PLACE)


def sheet_button(workspace: LiveWorkspace, planned: Planned, **options: Any) -> None:
    office = workspace.office

    def sheet() -> bytes:
        issue = workspace.issue(planned)
        return sheet_bytes(issue, office.minute, office.published(before=issue.published))

    name = file_name(f"{planned.scenario.name} movements", "html")
    st.download_button("Movement sheet, to print", sheet, name, on_click="ignore", **options)


def publish_button(workspace: LiveWorkspace, planned: Planned, place: str) -> None:
    final, is_told = workspace.is_final(planned), workspace.issue(planned).published
    action(
        "Publish",
        lambda: workspace.publish(planned),
        place,
        key=f"publish from {place}",
        type="secondary" if is_told else "primary",
        disabled=not final,
        help=None if final else "Wait for the solve, or stop it.",
    )


def change_list(changes: list[Change]) -> None:
    for heading, minor in (("", False), (f"Under {MINOR_MIN} minutes:\n", True)):
        if some := [change for change in changes if change.minor == minor]:
            shown = (f"- {plain(change)}" for change in some[:_MOST_CHANGES_SHOWN])
            st.markdown(heading + "\n".join(shown))
