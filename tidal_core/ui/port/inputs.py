"""What the channel's form and the tide's share."""

from typing import Any

import streamlit as st

from tidal_core.model.wording.labels import CHOICES, LABELS
from tidal_core.ui.widgets.fields import Edit, field


def minutes_field(label: str, value: int | None, edit: Edit, step: int = 10) -> None:
    field(st.number_input, label, value, edit, step=step)


def choice_field(key: str, value: Any, edit: Edit, **options: Any) -> Any:
    """Returns the choice on screen, which may have been refused."""
    label, names = LABELS[key], CHOICES[key]
    keys = {name: choice for choice, name in names.items()}
    style = {"options": list(keys), "horizontal": True} | options
    return keys[field(st.radio, label, names[value], lambda s, name: edit(s, keys[name]), **style)]


def channel_edit(key: str) -> Edit:
    return lambda scenario, value: scenario.with_channel(**{key: value})
