"""Widgets bound to the workspace: they show its value and write every change back at once."""

from collections.abc import Callable
from datetime import datetime
from typing import Any

import streamlit as st

from tidal_core.model.errors import InputError, TidalError
from tidal_core.model.scenario import Scenario
from tidal_core.ui.display import plain
from tidal_core.ui.session import current_workspace

Edit = Callable[[Scenario, Any], Scenario]
DATE_RANGE: dict[str, Any] = {"min_value": datetime(1950, 1, 1), "max_value": datetime(2200, 1, 1)}


def bound(
    widget: Callable[..., Any], label: str, value: Any, write: Callable[[Any], None], **options: Any
) -> None:
    """Show `value` and pass changes to `write`. A refused value stays, with the reason."""
    key = options.pop("key", label)
    refusal_key = f"refusal of {key}"

    def changed() -> None:
        st.session_state.pop(refusal_key, None)
        try:
            write(st.session_state[key])
        except TidalError as error:
            st.session_state[refusal_key] = (value, _reason(error))

    refused_at, reason = st.session_state.get(refusal_key, (None, None))
    if key not in st.session_state or reason is None or refused_at != value:
        reason = None
        st.session_state.pop(refusal_key, None)
        if key not in st.session_state or st.session_state[key] != value:
            st.session_state[key] = value
    with st.container(gap="xsmall"):
        widget(label, key=key, on_change=changed, **options)
        if reason:
            st.error(plain(f"Not applied: {reason}"))


def field(widget: Callable[..., Any], label: str, value: Any, edit: Edit, **options: Any) -> None:
    """A widget for one value of the scenario."""
    workspace = current_workspace()
    bound(
        widget, label, value, lambda new: workspace.change(edit(workspace.scenario, new)), **options
    )


def time_field(label: str, minute: int | None, edit: Edit, **options: Any) -> None:
    """A date and clock time for one minute of the scenario."""

    def edit_minute(scenario: Scenario, moment: datetime | None) -> Scenario:
        return edit(scenario, None if moment is None else scenario.clock.minute(moment))

    moment = None if minute is None else current_workspace().scenario.clock.local(minute)
    field(st.datetime_input, label, moment, edit_minute, **DATE_RANGE, **options)


def _reason(error: TidalError) -> str:
    if isinstance(error, InputError) and len(error.complaints) == 1:
        complaint = error.complaints[0]
        if complaint.path[:1] not in (("ships",), ("berths",)):
            return complaint.message  # It stands beside its cause, so needs no place.
    return str(error)
