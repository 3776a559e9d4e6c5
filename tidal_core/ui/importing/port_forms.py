"""What a line-up asks of the port: berths and rates for its cargoes, pools, room for each ship."""

from dataclasses import dataclass, field
from functools import partial
from typing import Any

import streamlit as st

from tidal_core.files.line_up.calls.cargoes import CargoUse
from tidal_core.files.line_up.read import LineUp
from tidal_core.files.line_up.settings import LEAST_TONNES_PER_DAY, MOST_TONNES_PER_DAY, cargo_key
from tidal_core.model.inputs.scenario import Scenario
from tidal_core.model.wording.words import count, listing
from tidal_core.store.database import Database
from tidal_core.ui.importing.dialogue import bullets
from tidal_core.ui.importing.layout import KnownLayout
from tidal_core.ui.importing.line_up_forms import cargo_column_form
from tidal_core.ui.widgets.display import plain
from tidal_core.ui.widgets.fields import bound

_RATES = "tonnes per day"
_MOST_CARGOES = 30
_REASONS_PX = 180


@dataclass
class _Choices:
    berths: dict[str, list[str]] = field(default_factory=dict)  # By cargo word.
    pools: dict[str, int | None] = field(default_factory=dict)
    leave_out: bool = False


class PortForms:
    """They follow from the reading, so their choices are kept for the next one."""

    def __init__(self, database: Database, port: Scenario, key: str) -> None:
        self._database, self._port, self._key = database, port, key
        self._chosen: _Choices = st.session_state.setdefault(f"{key} port choices", _Choices())
        self._rates: dict[str, float] = database.preference(_RATES) or {}

    @property
    def options(self) -> dict[str, Any]:
        known = self._port.berth_by_id
        return {
            "cargo_berths": {
                word: [berth for berth in berths if berth in known]
                for word, berths in self._chosen.berths.items()
            },
            "tonnes_per_day": self._rates,
            "pools": {name: number for name, number in self._chosen.pools.items() if number},
            "leave_out_unfit": self._chosen.leave_out,
        }

    def forget(self) -> None:
        """Once the port has them, lest they undo a later change to it."""
        self._chosen.berths.clear()
        self._chosen.pools.clear()

    def show(self, line_up: LineUp, known: KnownLayout) -> None:
        if line_up.cargoes and self._port.berths:
            self._cargoes(line_up.cargoes, known)
        with st.container(horizontal=True):
            for name, most in line_up.lacking_pools.items():
                bound(
                    st.number_input,
                    plain(f"{name} on duty"),
                    self._chosen.pools.get(name),
                    partial(self._chosen.pools.__setitem__, name),
                    key=f"{self._key} pool {name}",
                    min_value=1,
                    max_value=1000,
                    placeholder="No pool",
                    help=f"Adds the pool to the port. A ship in the file asks for up to {most}.",
                    width=200,
                )
        if line_up.unfit:
            st.markdown(f"**No berth can take {count(len(line_up.unfit), 'ship')}**")
            with st.container(height=_REASONS_PX if len(line_up.unfit) > 3 else "content"):
                st.markdown(bullets(map(str, line_up.unfit)))
            bound(
                st.checkbox,
                "Leave out the ships that no berth can take",
                self._chosen.leave_out,
                partial(setattr, self._chosen, "leave_out"),
                key=f"{self._key} leave out",
            )

    def _cargoes(self, uses: list[CargoUse], known: KnownLayout) -> None:
        unlisted = [use for use in uses if not use.named_by]
        opened = st.session_state.setdefault(f"{self._key} cargoes open", bool(unlisted))
        with st.expander(f"Berths and rates for {count(len(uses), 'cargo word')}", opened):
            cargo_column_form(known)
            if suggested := {use.word: use.shown_at for use in unlisted if use.shown_at}:
                st.button(
                    "Give each the berths that the file shows",
                    on_click=self._chosen.berths.update,
                    args=(suggested,),
                    help="Only for the words that no berth lists yet.",
                )
                st.caption(
                    "These are only the berths seen in the dates and rows that you chose. "
                    "Others may take the cargo too: add them below."
                )
            shown = uses[:_MOST_CARGOES]
            shown += [use for use in unlisted if use not in shown][:_MOST_CARGOES]
            for use in shown:
                self._cargo(use)
            if len(shown) < len(uses):
                st.caption(
                    f"And {len(uses) - len(shown):,} rarer words. If the file has the ships' "
                    "types, map that column to Cargo."
                )

    def _cargo(self, use: CargoUse) -> None:
        berths, rate, hint = st.columns([5, 1.4, 2.6], vertical_alignment="bottom")
        with berths:
            bound(
                st.multiselect,
                plain(f"{use.word} ({count(use.ships, 'ship')})"),
                use.named_by,
                partial(self._chosen.berths.__setitem__, use.word),
                key=f"{self._key} berths for {use.word}",
                options=list(self._port.berth_by_id),
                placeholder="Any berth without cargo words" if use.open_to else "No berth takes it",
            )
        if use.with_tonnes:
            with rate:
                bound(
                    st.number_input,
                    "Tonnes a day",
                    self._rates.get(cargo_key(use.word)),
                    partial(self._set_rate, cargo_key(use.word)),
                    key=f"rate of {use.word}",
                    min_value=LEAST_TONNES_PER_DAY,
                    max_value=MOST_TONNES_PER_DAY,
                    step=500,
                    placeholder="No rate",
                )
        shown = f"berth {listing(use.shown_at, 8)}" if use.shown_at else "none of the port's berths"
        hint.caption(plain(f"The file shows {shown}."))

    def _set_rate(self, word: str, tonnes: int | None) -> None:
        rates = self._rates | {word: tonnes}
        self._database.remember(_RATES, {word: rate for word, rate in rates.items() if rate})
