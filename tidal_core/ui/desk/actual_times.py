"""Record when a ship really entered and left, and where it lay."""

from datetime import datetime
from functools import partial
from typing import Any

import streamlit as st

from tidal_core.desk.editing.reports import record_actual
from tidal_core.model.errors import InputError
from tidal_core.model.inputs.scenario import Scenario
from tidal_core.model.inputs.ship import Ship
from tidal_core.model.plans.stays import Stay
from tidal_core.model.wording.words import sentence
from tidal_core.ui.desk.chart import MOVE, overrule
from tidal_core.ui.state.workspace import Workspace
from tidal_core.ui.widgets.actions import attempt
from tidal_core.ui.widgets.fields import DATE_RANGE

MARK = "From mark (m)"
_ON_A_QUAY = (MARK, "First crane", "Last crane")
_WAYS = {"entered": True, "left": False}


def actual_times_form(workspace: Workspace, ship: Ship, stay: Stay | None) -> None:
    """`stay` is where the plan has it."""
    scenario, key = workspace.scenario, f"actual {ship.id} {ship.pin}"
    berths, has_entered = list(scenario.berth_by_id), scenario.is_fact(ship.pinned.enter)
    berth = stay.berth.id if stay else ship.pinned.berth

    def record() -> str:
        held: dict[str, Any] = {
            name: st.session_state.get(f"{key} {name}") for name in ("berth", *_ON_A_QUAY)
        }
        times = [
            st.session_state[f"{key} {way} at"] if st.session_state[f"{key} {way}"] else None
            for way in _WAYS
        ]
        given = [held[label] for label in _ON_A_QUAY[1:] if held[label] is not None]
        at_m, cranes = held[MARK], (min(given), max(given)) if given else None
        if stay and held["berth"] == stay.berth.id:
            at_m, cranes = stay.at_m if at_m is None else at_m, cranes or stay.cranes

        def recorded(latest: Scenario) -> Scenario:
            _refuse_if_overtaken(latest, scenario, ship)
            enter, leave = map(partial(_minute, latest, ship.id), times, _WAYS.values())
            return record_actual(latest, ship.id, held["berth"], enter, leave, at_m, cranes)

        overrule(workspace, recorded, corrects=True)
        return sentence(f"{ship.label}'s actual times and place are recorded.")

    with (
        st.form("actual", border=False),
        st.container(horizontal=True, vertical_alignment="bottom"),
    ):
        for way, inbound in _WAYS.items():
            pinned = ship.pinned.time(inbound)
            is_fact = scenario.is_fact(pinned)
            moment = scenario.clock.local(pinned or 0 if is_fact else (scenario.now or 0) - 1)
            with st.container(width=210, gap="xxsmall"):
                ticked = is_fact or (inbound and not has_entered)
                verb = "shifted here" if inbound and ship.shifts_in else way
                st.checkbox(f"It has {verb}", ticked, key=f"{key} {way}")
                name = f"{key} {way} at"
                st.datetime_input(
                    f"It {way} at", moment, key=name, label_visibility="collapsed", **DATE_RANGE
                )
        first = berths.index(berth) if berth else 0
        st.selectbox("Berth", berths, first, key=f"{key} berth", width=200)
        for label in _ON_A_QUAY[: 3 if ship.crane_options else 1] if scenario.quays else ():
            optional_number(label, f"{key} {label}", "Unchanged")
        st.form_submit_button("Record", on_click=attempt, args=(record, MOVE))


def _refuse_if_overtaken(latest: Scenario, drawn: Scenario, ship: Ship) -> None:
    """The form sends both times, so it must not be older than the last of them."""
    if any(
        latest.is_fact(latest.ship(ship.id).pinned.time(way))
        and not drawn.is_fact(ship.pinned.time(way))
        for way in _WAYS.values()
    ):
        raise InputError(
            sentence(f"{ship.label} has just been recorded as moving. Look at its times again.")
        )


def _minute(scenario: Scenario, ship_id: str, moment: datetime | None, inbound: bool) -> int | None:
    known = scenario.ship(ship_id).pinned.time(inbound)
    near = known if scenario.is_fact(known) else scenario.now
    return None if moment is None else scenario.clock.minute_near(moment, near or 0)


def optional_number(label: str, key: str, if_empty: str) -> None:
    st.number_input(label, value=None, step=1, placeholder=if_empty, key=key, width=110)
