"""Whether the pilots have this plan, and publishing it."""

from typing import Any

import streamlit as st

from tidal_core.desk.publishing.changes import MINOR_MIN, Change
from tidal_core.files.exports.movement_sheet import sheet_bytes
from tidal_core.files.names import file_name
from tidal_core.model.plans.planned import Planned
from tidal_core.model.wording.words import count
from tidal_core.ui.desk.firm_orders import return_button
from tidal_core.ui.state.live import LiveWorkspace
from tidal_core.ui.widgets.actions import action
from tidal_core.ui.widgets.display import plain

PUBLISH = "publish"
_MOST_CHANGES_SHOWN = 60


def publishing_state(workspace: LiveWorkspace, planned: Planned) -> None:
    """In a row: whether the pilots have this plan, what they lack, and the button."""
    issue = workspace.office.published()
    changes, clock = workspace.changes(planned), planned.scenario.clock
    when = issue and clock.label(clock.at_instant(issue.instant), beside=planned.scenario.now)
    if not workspace.is_current(planned):
        text = ":red-badge[Stale] Replanning…"
    elif issue is None:
        text = ":orange-badge[Draft] Pilots have no plan yet"
    else:
        text = (
            ":orange-badge[Draft]"
            if changes
            else f":green-badge[Published] {plain(f'{when}, {issue.by[:20]}')}"
        )
    st.markdown(text, width="content")
    with st.container(width="content", key="changes"):
        if changes and issue:
            with st.popover(count(len(changes), "change"), key="changes since"):
                st.markdown(plain(f"Pilots have the plan that {issue.by} published at {when}."))
                return_button(workspace, issue.planned, PUBLISH)
                change_list(changes)
    publish_button(workspace, planned, PUBLISH)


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
        help="Until a plan is published, no ship is taken to have moved."
        if final and not workspace.published
        else None,
    )


def change_list(changes: list[Change]) -> None:
    for heading, minor in (("", False), (f"Under {MINOR_MIN} minutes:\n", True)):
        if some := [change for change in changes if change.minor == minor]:
            shown = (f"- {plain(change)}" for change in some[:_MOST_CHANGES_SHOWN])
            st.markdown(heading + "\n".join(shown))
