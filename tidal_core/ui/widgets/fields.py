"""Widgets bound to the workspace: they show its value and write every change back at once."""

from collections.abc import Callable
from dataclasses import dataclass
from datetime import datetime
from typing import Any

import streamlit as st

from tidal_core.model.errors import InputError, TidalError
from tidal_core.model.inputs.scenario import Scenario
from tidal_core.ui.state.session import current_workspace
from tidal_core.ui.widgets.display import plain, without_keys

Edit = Callable[[Scenario, Any], Scenario]
DATE_RANGE: dict[str, Any] = {"min_value": datetime(1950, 1, 1), "max_value": datetime(2200, 1, 1)}


@dataclass
class _Binding:
    generation: int = 0
    refused_at: Any = None  # The workspace's value when a change was refused.
    reason: str | None = None

    def key(self, name: str) -> str:
        return f"{name} {self.generation}"

    def reset(self) -> None:
        self.generation, self.reason = self.generation + 1, None


def refused_fields() -> list[_Binding]:
    """Those on the page that show a value which was not applied."""
    return [
        state
        for name, state in st.session_state.items()
        if isinstance(state, _Binding) and state.reason
        if state.key(str(name).removeprefix("bound ")) in st.session_state
    ]


def bound(
    widget: Callable[..., Any], label: str, value: Any, write: Callable[[Any], None], **options: Any
) -> Any:
    """Show `value` and pass changes to `write`. A refused value stays, with the reason.

    Returns what the widget holds. With `optional=True` a number can be cleared.
    """
    name = options.pop("key", label)
    state = st.session_state.setdefault(f"bound {name}", _Binding())
    if state.refused_at != value or state.key(name) not in st.session_state:
        state.reason = None
    if state.reason is None and st.session_state.get(state.key(name), value) != value:
        # A new widget: one in a closed tab or menu would miss a value set through its key.
        state.generation += 1

    def changed() -> None:
        state.reason = None
        try:
            write(st.session_state[state.key(name)])
        except TidalError as error:
            state.refused_at, state.reason = value, _reason(error)

    if options.pop("optional", False):
        st.session_state.setdefault(state.key(name), value)
        options["value"] = None  # Only a number that has no default may be emptied.
    elif "options" not in options:
        options["value"] = value
    elif isinstance(value, list):
        options["default"] = value
    else:
        options["index"] = list(options["options"]).index(value)
    with st.container(gap="xsmall"):
        held = widget(label, key=state.key(name), on_change=changed, **options)
        if state.reason:
            st.error(plain(f"Not applied: {without_keys(state.reason)}"))
    return held


def field(widget: Callable[..., Any], label: str, value: Any, edit: Edit, **options: Any) -> Any:
    """A widget for one value of the scenario."""

    def write(new: Any) -> None:
        current_workspace().change(lambda scenario: edit(scenario, new))

    return bound(widget, label, value, write, **options)


def time_field(label: str, minute: int, edit: Edit) -> None:
    """A date and clock time for one minute of the scenario."""
    moment = current_workspace().scenario.clock.local(minute)
    field(
        st.datetime_input, label, moment, lambda s, new: edit(s, s.clock.minute(new)), **DATE_RANGE
    )


def remembered(widget: Callable[..., Any], label: str, *args: Any, **options: Any) -> Any:
    """A widget for a setting of the view, which outlasts a change of tab or page."""
    return widget(label, *args, **{"key": f"kept {label}", "persist_state": "session"} | options)


def seed_input(purpose: str, **options: Any) -> int:
    about = "The same seed draws the same random numbers."
    return remembered(
        st.number_input, "Seed", 0, 10**6, 0, key=f"{purpose} seed", help=about, **options
    )


def _reason(error: TidalError) -> str:
    if isinstance(error, InputError) and len(error.complaints) == 1:
        complaint = error.complaints[0]
        if complaint.path[:1] not in (("ships",), ("berths",), ("rules",)):
            return complaint.message  # It stands beside its cause, so needs no place.
    return str(error)
