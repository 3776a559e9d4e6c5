"""The chosen ship: why it waits, why not another berth, and a form to move it."""

import re
from functools import partial
from textwrap import shorten
from typing import Any

import streamlit as st

from tidal_core.desk.editing.moves import describe_pin, release_pins
from tidal_core.desk.explaining.situation import status
from tidal_core.desk.explaining.story import explain
from tidal_core.model.inputs.scenario import Scenario
from tidal_core.model.inputs.ship import Pin, Ship
from tidal_core.model.plans.planned import Planned
from tidal_core.model.plans.stays import Stay
from tidal_core.model.rules.book import RuleBook
from tidal_core.model.wording.words import count
from tidal_core.ui.desk.actual_times import MARK, actual_times_form, optional_number
from tidal_core.ui.desk.chart import MOVE, choose_ship, focus, move
from tidal_core.ui.desk.crane_offers import other_cranes
from tidal_core.ui.desk.report_forms import MENU_PX, report_menus
from tidal_core.ui.desk.shift_form import shift_form
from tidal_core.ui.desk.why_not import other_berths
from tidal_core.ui.state.workspace import Workspace
from tidal_core.ui.widgets.actions import action, attempt, outcome
from tidal_core.ui.widgets.display import plain
from tidal_core.ui.widgets.fields import DATE_RANGE, bound

_MOST_PINS_SHOWN, _MOST_LETTERS = 6, 220
_FIND = "Find a ship"


def ship_picker(workspace: Workspace) -> None:
    looking, ships = focus(workspace), workspace.scenario.ship_by_id
    bound(
        st.selectbox,
        _FIND,
        looking.ship,
        partial(choose_ship, looking),
        options=[None, *ships],
        placeholder=_FIND,
        format_func=lambda ship_id: ships[ship_id].menu_label if ship_id in ships else _FIND,
        label_visibility="collapsed",
    )


def ship_panel(workspace: Workspace, planned: Planned) -> None:
    """Under a small port's chart, where all of it has room."""
    looking = focus(workspace)
    picker, story = st.columns([1, 4], vertical_alignment="top" if looking.ship else "center")
    with picker:
        ship_picker(workspace)
    stay = planned.visit_by_ship.get(looking.ship or "")
    if stay is None:
        story.caption("Click a ship to ask why it waits. Drag it to move it.")
        return
    told = explain(planned, stay.ship.id)
    story.markdown(
        "  \n".join([f"**{plain(told.why)}**", *map(plain, filter(None, [told.turn, told.facts]))])
    )
    if not workspace.is_current(planned):
        return
    if planned.scenario.is_fact(stay.ship.pinned.enter):
        with st.container(border=True):
            actual_times_form(workspace, stay.ship, stay)
            if not planned.scenario.has_left(stay.ship):
                with st.expander("Shift it, or send it to anchor", type="compact"):
                    shift_form(workspace, stay)
        return
    form, alternatives = st.columns(2, border=True)
    with form:
        _move_form(workspace, stay)
    with alternatives:
        other_cranes(workspace, planned, stay)
        other_berths(workspace, planned, stay)


def ship_card(workspace: Workspace, planned: Planned, ship: Ship) -> None:
    """Beside the chart. Its forms stay while a new plan is made, with what is typed in them."""
    scenario, stay = workspace.scenario, planned.visit_by_ship.get(ship.id)
    state = _state(scenario, ship, stay)
    with st.container(horizontal=True, vertical_alignment="center", wrap=False):
        st.markdown(f"**{plain(ship.title)}**  \n:gray[{plain(state)} ]", width="stretch")
        st.button(
            "Close",
            on_click=choose_ship,
            args=(focus(workspace), None),
            type="tertiary",
            icon=":material/close:",
        )
    told = explain(planned, ship.id) if stay else None

    def menu(label: str, **options: Any) -> Any:
        return st.popover(label, key=f"{label} {ship.id} {ship.pin}", **options)

    with st.container(horizontal=True, gap="xsmall", key="ship_actions"):
        report_menus(workspace, ship, MOVE)
        if stay and not scenario.has_entered(ship):
            with menu("Move"), st.container(width=MENU_PX):
                _move_form(workspace, stay)
        if scenario.has_entered(ship) or workspace.follows_clock:
            with menu("Actual times"), st.container(width=MENU_PX):
                actual_times_form(workspace, ship, stay)
        if stay and scenario.has_entered(ship) and not scenario.has_left(ship):
            with menu("Shift"), st.container(width=MENU_PX):
                shift_form(workspace, stay)
        if stay and told:
            with (more := menu("Why, in full", on_change="rerun")), st.container(width=MENU_PX):
                st.markdown(
                    "\n\n".join(map(plain, filter(None, [told.why, told.turn, told.facts])))
                )
                if more.open and workspace.is_current(planned) and not scenario.has_entered(ship):
                    other_cranes(workspace, planned, stay)
                    other_berths(workspace, planned, stay)
    if told is None:
        st.markdown("It has no plan. If it has moved all the same, record its actual times.")
        return
    st.markdown(f"**{plain(shorten(told.why, _MOST_LETTERS, placeholder=' …'))}**")
    first = [re.split(r"(?<=\.) (?=[A-Z])", text)[0] for text in (told.facts, told.turn)]
    st.markdown(plain("\n".join(filter(None, first))))


def _state(scenario: Scenario, ship: Ship, stay: Stay | None) -> str:
    parts: list[str] = [] if scenario.now is None else [status(scenario, ship)]
    if not (scenario.has_entered(ship) or ship.after):
        parts.append(f"ETA {scenario.clock.label(ship.eta, beside=scenario.now)}")
    if stay:
        parts.append(f"{'berth' if scenario.has_entered(ship) else 'for berth'} {stay.berth.id}")
    return " · ".join(parts)


def _move_form(workspace: Workspace, stay: Stay) -> None:
    scenario, book = workspace.scenario, RuleBook(workspace.scenario)
    key = f"move {stay.ship.id} {stay.berth.id} {stay.enter} {stay.at_m}"
    berths = [
        b.id for b in scenario.berths if b.id == stay.berth.id or not book.misfit(stay.ship, b)
    ]

    def pin(with_time: bool) -> str:
        berth, moment = (st.session_state[f"{key} {part}"] for part in ("berth", "time"))
        minute = scenario.clock.minute(moment) if with_time else None
        return move(workspace, stay.ship.id, berth, minute, st.session_state.get(f"{key} mark"))

    with st.form("move", border=False), st.container(horizontal=True, vertical_alignment="bottom"):
        st.selectbox(
            "Move to berth", berths, berths.index(stay.berth.id), key=f"{key} berth", width=150
        )
        if any(scenario.berth(berth).quay for berth in berths):
            optional_number(MARK, f"{key} mark", "Any")
        moment = scenario.clock.local(stay.enter)
        label = "Shifting at" if stay.ship.shifts_in else "Entering at"
        st.datetime_input(label, moment, key=f"{key} time", width=210, **DATE_RANGE)
        for label, with_time in (("Pin place and time", True), ("Pin place only", False)):
            st.form_submit_button(label, on_click=attempt, args=(partial(pin, with_time), MOVE))


def pins_row(workspace: Workspace) -> None:
    scenario = workspace.scenario
    pinned = [  # A shift's time is shown with the stay that it begins.
        ship
        for ship in scenario.ships
        if (pin := scenario.open_pin(ship))
        if pin != Pin(leave=pin.leave) or not scenario.shifts_out(ship)
    ]

    def release(ship_ids: list[str]) -> None:
        workspace.change(lambda latest: release_pins(latest, ship_ids))

    with st.container(horizontal=True):
        for ship in pinned[:_MOST_PINS_SHOWN]:
            label = plain(f"◆ Release {ship.label} ({describe_pin(scenario, ship)})")
            action(label, partial(release, [ship.id]), "pins", key=f"release {ship.id}")
        if len(pinned) > 1:
            action(
                f"Release all {count(len(pinned), 'pin')}",
                partial(release, [ship.id for ship in pinned]),
                "pins",
            )
    outcome("pins")
