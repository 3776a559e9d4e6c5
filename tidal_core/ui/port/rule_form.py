"""The questions that make up one rule."""

from collections.abc import Callable
from typing import Any

import streamlit as st

from tidal_core.model.inputs.scenario import Scenario
from tidal_core.model.wording.labels import CHOICES, LABELS
from tidal_core.ui.port.details import DEGREES, POSITION_HELP, ZONES
from tidal_core.ui.port.places import TIDE_IMPORT, go_button
from tidal_core.ui.port.rule_draft import SPANS, RuleDraft, pool_id
from tidal_core.ui.widgets.display import plain

_USUAL_POOLS = ("Pilots", "Tugs", "Mooring gangs")


class RuleForm:
    """The answers live in the draft, so they outlast a visit to another tab or page."""

    def __init__(self, scenario: Scenario, draft: RuleDraft) -> None:
        self.scenario, self.draft, self.answers = scenario, draft, draft.answers

    def show(self) -> None:
        which, when, what = st.columns([4, 4, 3], gap="medium")
        with which:
            self._which_ships()
        with when:
            self._when()
        with what:
            self._needs()
            about = (
                "From 1 to 9. A higher class is served first, and loses nothing against its turn."
            )
            self._number("priority", step=1, placeholder="None", help=about)
            self._ask(st.text_input, "name", "Name of the rule")

    def _which_ships(self) -> None:
        scenario = self.scenario
        st.markdown("**Which ships**", help="Those that meet all that you fill in.")
        with st.container(horizontal=True, wrap=False):
            for key in ("min_length_m", "min_beam_m", "min_draft_m"):
                self._number(key, step=1.0, format="%g", placeholder="Any")
        words = [word for berth in scenario.berths for word in berth.cargo]
        words += [word for rule in scenario.rules for word in rule.cargo]
        words += [ship.cargo for ship in scenario.ships if ship.cargo]
        cargoes = sorted({word.strip().casefold(): word for word in words}.values())
        with st.container(horizontal=True, wrap=False):
            self._several("cargo", cargoes, placeholder="Any", accept_new_options=True)
            self._several("berths", list(scenario.berth_by_id), placeholder="All")
        self._choice("way")

    def _when(self) -> None:
        st.markdown("**When they may sail**", help="All that you tick must hold.")
        if self._ask(st.checkbox, "daylight", help="From sunrise to sunset."):
            self._position()
        if self._ask(st.checkbox, "hours", "Between set hours", help="They may span midnight."):
            with st.container(horizontal=True, wrap=False):
                for label in SPANS["hours"]:
                    self._ask(st.text_input, label, label, placeholder="hh:mm")
        for key in ("high_water", "low_water"):
            if self._ask(st.checkbox, key, help="With both high and low water, either will do."):
                about = "A minus sign turns before into after, and after into before."
                with st.container(horizontal=True, wrap=False):
                    for label in SPANS[key]:
                        self._number(label, label, step=15, help=about)
        if self.draft.lacks_tide(self.scenario):
            st.caption("High and low water come from a tide table. This rule will wait here.")
            go_button("Import a tide table first", TIDE_IMPORT, "import for rule")
        if any(self.answers.get(key) for key in ("daylight", *SPANS)):
            self._choice("at")

    def _position(self) -> None:
        with st.container(horizontal=True, wrap=False):
            for key, about in POSITION_HELP.items():
                if getattr(self.scenario, key) is None:
                    self._number(key, help=about, **DEGREES)
        if self.scenario.timezone is None:
            self._ask(st.selectbox, "timezone", options=ZONES, index=None)

    def _needs(self) -> None:
        scenario = self.scenario
        st.markdown("**What they need**", help="Of several rules, the highest need holds.")
        pools = [pool.id for pool in scenario.pools] + [pool_id(scenario, n) for n in _USUAL_POOLS]
        chosen = self._several("pools", pools, placeholder="Nothing", accept_new_options=True)
        for name in chosen:
            with st.container(horizontal=True, wrap=False):
                self._number(f"need {name}", f"{plain(name)} for each ship", step=1)
                if name in self.draft.new_pools(scenario):
                    self._number(f"count {name}", f"{plain(name)} in the port", step=1)

    def _number(self, key: str, label: str | None = None, **options: Any) -> None:
        self._ask(st.number_input, key, label, value=None, **options)

    def _several(self, key: str, known: list[str], **options: Any) -> list[str]:
        """What was chosen stays on offer: a berth that is gone is refused, not dropped."""
        offered = list(dict.fromkeys([*known, *self.answers.get(key, ())]))
        return self._ask(st.multiselect, key, options=offered, **options)

    def _choice(self, key: str) -> None:
        names = dict(CHOICES[key])
        if self.answers.get(key) != "shift" and not any(ship.after for ship in self.scenario.ships):
            names.pop("shift", None)
        elif key == "way":
            names[None] = "Every movement"
        self._ask(st.radio, key, options=list(names), format_func=names.get, horizontal=True)

    def _ask(
        self, widget: Callable[..., Any], key: str, label: str | None = None, **options: Any
    ) -> Any:
        state_key = f"rule {self.draft.number} {key}"
        if state_key not in st.session_state and self.answers.get(key) is not None:
            st.session_state[state_key] = self.answers[key]

        def keep() -> None:  # At once, as the button that saves may be pressed in the same run.
            self.answers[key] = st.session_state[state_key]

        answer = widget(label or LABELS[key], key=state_key, on_change=keep, **options)
        self.answers[key] = answer
        return answer
