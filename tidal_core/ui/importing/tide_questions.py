"""The unit, time zone and datum of a tide table. What a file leaves open is asked once."""

from collections.abc import Callable
from dataclasses import dataclass
from functools import partial
from typing import Any

import streamlit as st
from streamlit.delta_generator import DeltaGenerator

from tidal_core.files.cells.zones import standard_time
from tidal_core.files.tides.columns.opening import TideFile
from tidal_core.files.tides.curve.clocks import names_its_zone
from tidal_core.files.tides.datums import Datum
from tidal_core.files.tides.options import UNIT_NAMES, TideOptions
from tidal_core.model.clock import Clock
from tidal_core.store.database import Database
from tidal_core.ui.port.details import ZONES
from tidal_core.ui.widgets.display import plain
from tidal_core.ui.widgets.fields import bound

_OFFSET = ("Add to reach chart datum (m)", -20.0, 20.0)
_NO_ZONE = "The file names no time zone. Its times are in"


@dataclass(frozen=True)
class Answers:
    options: TideOptions
    open: list[str]  # What is still to be answered.
    unsafe: str | None  # Why not even the curve can be drawn yet.
    keep: Callable[[], None]  # For the next file of this layout.


class _Memory:
    """The answers for every file of one layout, at a port in this time zone.

    Until the table is used they are this browser's own, so that trying one out misleads nobody.
    """

    def __init__(self, database: Database, key: str) -> None:
        self._database, self._key = database, key
        self._tried: dict[str, Any] = st.session_state.setdefault(f"tried {key}", {})
        self.kept: dict[str, Any] = database.preference(key) or {}
        self.answers = self.kept | self._tried

    def ask(self, name: str, widget: Callable[..., Any], label: str, **options: Any) -> Any:
        value = self.answers.get(name)
        if "options" in options and value not in options["options"]:
            value, options["options"] = None, [None, *options["options"]]
        write = partial(self._tried.__setitem__, name)
        bound(widget, label, value, write, key=f"{self._key} {name}", **options)
        return value

    def keep(self) -> None:
        self._database.remember(self._key, self.answers)
        self._tried.clear()

    def forget(self) -> None:
        self.answers = {}
        self.keep()


def ask_about_file(
    row: DeltaGenerator, database: Database, file: TideFile, clock: Clock, key: str
) -> Answers:
    """What the file says can be overruled, but only for this file."""
    memory = _Memory(database, f"tide {file.signature} {clock.timezone}")
    unit, datum, waiting = None, file.datum, []
    with row:
        if not file.unit:
            label = "The file names no unit. Its heights are in"
            if not (unit := _choose(memory, "unit", label, UNIT_NAMES, width=280)):
                waiting.append("unit")
        zones = _zone_names(clock)
        if names_its_zone(file, clock):
            zone = st.selectbox(
                "The file's time zone",
                zones,
                None,
                zones.__getitem__,
                f"{key} zone",
                placeholder="As the file says",
                width=280,
            )
        elif not (zone := _choose(memory, "zone", _NO_ZONE, zones, width=320)):
            waiting.append("time zone")
        if datum and datum.kind == "chart":
            level, offset = (
                None,
                st.number_input(*_OFFSET, 0.0, 0.1, key=f"{key} offset", width=220),
            )
        else:
            level, offset = _ask_datum(memory, datum, file.suggested_offset)
            if level != "chart" and not offset:
                waiting.append("datum")
    if memory.kept:
        with st.container(horizontal=True, vertical_alignment="center"):
            st.caption("The answers last used for this layout are filled in.", width="content")
            st.button("Forget them", on_click=memory.forget, type="tertiary")
    unsafe = None
    if datum and datum.kind == "gauge" and "datum" in waiting:
        unsafe = (
            f"The heights count from {datum.name}, which is not a chart datum. As they stand, "
            "they may show water that is not there. Give what must be added to reach chart datum."
        )
    options = TideOptions(unit, offset, zone, datum="chart" if level == "chart" else None)
    return Answers(options, waiting, unsafe, memory.keep)


def _choose(memory: _Memory, name: str, label: str, names: dict[str, str], width: int) -> Any:
    def shown(answer: str | None) -> str:
        return names[answer] if answer else "Choose…"

    with st.container(width=width):
        return memory.ask(name, st.selectbox, label, options=list(names), format_func=shown)


def _zone_names(clock: Clock) -> dict[str, str]:
    winter = str(standard_time(clock))
    usual = {"local": "The port's own clock", "UTC": "UTC"}
    usual.setdefault(winter, f"Standard time all year ({winter})")
    return usual | {name: name for name in ZONES if name not in usual}


def _ask_datum(
    memory: _Memory, datum: Datum | None, suggested: float | None
) -> tuple[str | None, float]:
    if datum:
        label = plain(f"The heights count from {datum.name}. At this port that is")
    else:
        label = "The file names no datum. Its heights count from"
    levels = {"chart": "Chart datum", "other": "Another level"}
    if (level := _choose(memory, "datum", label, levels, width=340)) != "other":
        return level, 0.0
    name, least, most = _OFFSET
    hint = f"The file suggests {suggested:g}" if suggested else "Such as 2.5 or -3"
    about = "Negative if that level lies below chart datum, positive if above it."
    limits = {"min_value": least, "max_value": most, "step": 0.1, "placeholder": hint}
    with st.container(width=220):
        return level, memory.ask("offset", st.number_input, name, help=about, **limits) or 0.0
