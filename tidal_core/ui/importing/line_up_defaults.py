"""The figures that stand in for what a line-up does not give. They are remembered."""

from functools import partial
from typing import Any

import streamlit as st

from tidal_core.files.line_up.settings import Defaults
from tidal_core.model.inputs.port import SIZES
from tidal_core.store.database import Database
from tidal_core.ui.widgets.fields import bound

_GENERAL = {
    "small_up_to_m": "Small up to (m)",
    "medium_up_to_m": "Medium up to (m)",
    "cost_per_tonne_day": "Time cost per tonne-day",
    "working_share_of_stay": "Share of the stay worked",
    "handling_min": "Else cargo work (min)",
}
_BY_SIZE = {
    "teu_per_hour": "TEU per hour",
    "time_cost": "time in port (per min)",
    "demurrage_cost": "demurrage (per min)",
    "deviation_cost": "other berth (per m)",
}


def defaults_form(database: Database) -> Defaults:
    defaults = Defaults.from_dict(database.preference("defaults") or {})

    def set_general(name: str, value: Any) -> None:
        database.remember("defaults", defaults.edit(**{name: value}).to_dict())

    def set_by_size(size: str, name: str, value: float) -> None:
        set_general(size, getattr(defaults, size).edit(**{name: value}))

    with st.popover("Defaults for what is missing"), st.container(width=680):
        cells = [*st.columns(3), *st.columns(3)]
        for cell, (name, label) in zip(cells, _GENERAL.items(), strict=False):
            with cell:
                bound(
                    st.number_input,
                    label,
                    getattr(defaults, name),
                    partial(set_general, name),
                    step=1 if name == "handling_min" else 0.1,
                )
        with cells[-1]:
            write = partial(set_general, "size_without_length")
            bound(
                st.selectbox,
                "Size with no length",
                defaults.size_without_length,
                write,
                options=SIZES,
            )
        for cell, size in zip(st.columns(3), SIZES, strict=True):
            with cell:
                for name, label in _BY_SIZE.items():
                    value = getattr(getattr(defaults, size), name)
                    bound(
                        st.number_input,
                        f"{size.title()}: {label}",
                        value,
                        partial(set_by_size, size, name),
                        step=0.1,
                    )
    return defaults
