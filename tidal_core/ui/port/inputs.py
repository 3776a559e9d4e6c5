"""Fields that several of the Port page's forms share."""

from typing import Any

import streamlit as st

from tidal_core.model.inputs.scenario import Scenario
from tidal_core.model.wording.labels import CHOICES, LABELS
from tidal_core.ui.widgets.fields import Edit, field

DEPTH_HELP = "Below chart datum, where it is shallowest."


def minutes_field(label: str, value: int | None, edit: Edit, step: int = 10) -> None:
    field(st.number_input, label, value, edit, step=step)


def choice_field(key: str, value: Any, edit: Edit, **options: Any) -> None:
    label, names = LABELS[key], CHOICES[key]
    keys = {name: choice for choice, name in names.items()}
    style = {"options": list(keys), "horizontal": True} | options
    field(st.radio, label, names[value], lambda s, name: edit(s, keys[name]), **style)


def depth_field(scenario: Scenario) -> None:
    depth, edit = scenario.channel.depth_m, channel_edit("depth_m")
    field(st.number_input, LABELS["depth_m"], depth, edit, step=0.1, help=DEPTH_HELP)


def channel_edit(key: str) -> Edit:
    return lambda scenario, value: scenario.with_channel(**{key: value})
