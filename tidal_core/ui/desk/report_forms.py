"""A form for each thing that a phone call can report, and the reports that stand."""

import secrets
from collections.abc import Callable
from dataclasses import dataclass
from functools import partial
from typing import Any

import streamlit as st

from tidal_core.model.errors import InputError
from tidal_core.model.inputs.ship import Ship
from tidal_core.model.inputs.tide import TideTable
from tidal_core.model.wording.words import count
from tidal_core.office import reports
from tidal_core.office.reports import Report
from tidal_core.ui.desk.chart import focus
from tidal_core.ui.state.live import LiveWorkspace
from tidal_core.ui.state.workspace import Workspace
from tidal_core.ui.widgets.actions import action, attempt, outcome
from tidal_core.ui.widgets.display import plain
from tidal_core.ui.widgets.fields import DATE_RANGE, remembered

_ID = "report id"
_MOST_STANDING = 30
MENU_PX = 470
_OF_A_SHIP = {  # The label of its button, and whether it can be true of a ship that is in.
    "A late ship": ("Late", False),
    "A new ETA": ("New ETA", False),
    "Arrived at anchor": ("Anchored", False),
    "Not ready": ("Not ready", True),
    "Slower cargo work": ("Slower work", True),
    "A cancelled call": ("Cancelled", False),
}
Reading = Callable[[], Report]  # Reads the form.


@dataclass(frozen=True)
class _Form:
    workspace: Workspace
    name: str
    ship: str | None = None  # If it is not to be asked for.

    def key(self, field: str) -> str:
        return f"{self.name} {field}"

    def held(self, field: str) -> Any:
        if (value := st.session_state.get(self.key(field))) is None:
            raise InputError(f"Nothing is reported yet: “{field}” is empty.")
        return value

    def ask_ship(self, *, entered_too: bool) -> Callable[[], str]:
        """A ship that is only assumed to have entered may well not have."""
        if ship_id := self.ship:
            return lambda: ship_id
        scenario, chosen = self.workspace.scenario, focus(self.workspace).ship
        ships = {
            ship.id: ship.menu_label
            for ship in scenario.ships
            if entered_too or not self.workspace.is_known_in(ship)
        }
        first = list(ships).index(chosen) if chosen in ships else None
        st.selectbox(
            "Which ship", ships, first, ships.__getitem__, self.key("Which ship"), width=240
        )
        return partial(self.held, "Which ship")

    def ask_time(self, label: str, *, or_now: bool = False) -> Callable[[], int]:
        about = "Leave it empty for now." if or_now else None
        st.datetime_input(label, None, key=self.key(label), help=about, width=210, **DATE_RANGE)

        def instant() -> int:
            moment = st.session_state.get(self.key(label)) if or_now else self.held(label)
            return self.workspace.instant_of(moment)

        return instant

    def ask_span(self) -> Callable[[], dict[str, Any]]:
        begin = self.ask_time("From", or_now=True)
        st.number_input("For (min)", 1, 43_200, None, 30, key=self.key("For (min)"), width=150)
        return lambda: {"begin": (first := begin()), "end": first + self.held("For (min)")}


def report_form(workspace: Workspace, place: str) -> None:
    kind = remembered(st.radio, "Report", list(_kinds(workspace)), horizontal=True)
    _draw(_Form(workspace, f"{kind} {focus(workspace).ship} {_report_id(workspace)}"), kind, place)


def report_menus(workspace: Workspace, ship: Ship, place: str) -> None:
    """A button for each report that can be true of this ship, with its form behind it."""
    is_in = workspace.is_known_in(ship)
    for kind in _kinds(workspace) if not workspace.scenario.has_left(ship) else ():
        label, entered_too = _OF_A_SHIP.get(kind, ("", False))
        if label and (entered_too or not is_in):
            name = f"menu {kind} {ship.id} {_report_id(workspace)}"
            with st.popover(label, key=f"open {name}"), st.container(width=MENU_PX):
                _draw(_Form(workspace, name, ship.id), kind, place)


def _report_id(workspace: Workspace) -> str:
    """Each form has the id of its one report, so that no second click can send it again."""
    if st.session_state.get(_ID) in (None, *workspace.heard):
        st.session_state[_ID] = secrets.token_hex(8)
    return st.session_state[_ID]


def _draw(form: _Form, kind: str, place: str) -> None:
    with (
        st.form(form.name, border=False, enter_to_submit=bool(form.ship)),
        st.container(horizontal=True, vertical_alignment="bottom"),
    ):
        read = _kinds(form.workspace)[kind](form)
        send = partial(_send, form.workspace, read, _report_id(form.workspace))
        label = "Cancel this call" if form.ship and kind == "A cancelled call" else "Replan"
        st.form_submit_button(label, type="primary", on_click=attempt, args=(send, place))


def _send(workspace: Workspace, read: Reading, report_id: str) -> str:
    return workspace.report(read().edit(id=report_id))


def _kinds(workspace: Workspace) -> dict[str, Callable[[_Form], Reading]]:
    """A student's case has only the plain ones."""
    scenario, is_live = workspace.scenario, workspace.follows_clock
    kinds: list[tuple[str, Callable[[_Form], Reading], object]] = [
        ("A late ship", partial(_longer, reports.Late), True),
        ("A new ETA", _new_eta, is_live),
        ("Arrived at anchor", _anchored, is_live),
        ("Not ready", _not_ready, is_live),
        ("Slower cargo work", partial(_longer, reports.SlowerWork), True),
        ("Work stopped", _work_stopped, is_live),
        ("A cancelled call", _cancelled, True),
        ("A closed berth", _closed_berth, True),
        ("Fog", _fog, True),
        ("Off duty", _off_duty, scenario.pools),
        ("The tide runs low", _low_tide, isinstance(scenario.tide, TideTable)),
    ]
    return {name: form for name, form, is_offered in kinds if is_offered}


def _longer(report: type[reports.Late | reports.SlowerWork], form: _Form) -> Reading:
    ship = form.ask_ship(entered_too=True)
    st.number_input("By (min)", 1, 10_080, None, 15, key=form.key("By (min)"), width=150)
    return lambda: report(call=ship(), minutes=form.held("By (min)"))


def _new_eta(form: _Form) -> Reading:
    ship, at = form.ask_ship(entered_too=False), form.ask_time("It now arrives")
    return lambda: reports.NewEta(call=ship(), at=at())


def _anchored(form: _Form) -> Reading:
    ship, at = form.ask_ship(entered_too=False), form.ask_time("It arrived", or_now=True)
    return lambda: reports.Anchored(call=ship(), at=at())


def _not_ready(form: _Form) -> Reading:
    ship, until = form.ask_ship(entered_too=True), form.ask_time("Not ready until")
    about = "For a window, such as one that the pilots allow. Else leave it empty."
    closing = form.key("Must go before")
    st.datetime_input("Must go before", None, key=closing, help=about, width=210, **DATE_RANGE)
    ways = {None: "Its next movement", True: "To enter", False: "To leave"}
    st.selectbox("For", ways, 0, ways.__getitem__, form.key("For"), width=190)

    def read() -> Report:
        scenario, inbound = form.workspace.scenario, st.session_state.get(form.key("For"))
        if inbound is None:
            inbound = not scenario.has_entered(scenario.ship(ship()))
        moment = st.session_state.get(closing)
        closes = form.workspace.instant_of(moment) if moment else None
        return reports.NotReady(call=ship(), inbound=inbound, until=until(), closes=closes)

    return read


def _cancelled(form: _Form) -> Reading:
    ship = form.ask_ship(entered_too=False)
    return lambda: reports.Cancelled(call=ship())


def _work_stopped(form: _Form) -> Reading:
    scenario = form.workspace.scenario
    st.multiselect("At berths", scenario.berth_by_id, key=form.key("berths"), width=220)
    if cargoes := sorted({ship.cargo for ship in scenario.ships if ship.cargo}):
        st.multiselect("Or on cargoes", cargoes, key=form.key("cargoes"), width=220)
    span = form.ask_span()

    def read() -> Report:
        chosen = {key: st.session_state.get(form.key(key)) for key in ("berths", "cargoes")}
        return reports.WorkStopped.from_dict(chosen | span())

    return read


def _closed_berth(form: _Form) -> Reading:
    berths = form.workspace.scenario.berth_by_id
    st.selectbox("Which berth", berths, None, key=form.key("Which berth"), width=180)
    span = form.ask_span()
    return lambda: reports.BerthClosed(berth=form.held("Which berth"), **span())


def _fog(form: _Form) -> Reading:
    span = form.ask_span()
    return lambda: reports.Fog(**span())


def _off_duty(form: _Form) -> Reading:
    pools = [pool.id for pool in form.workspace.scenario.pools]
    first = 0 if len(pools) == 1 else None
    st.selectbox("Which pool", pools, first, key=form.key("Which pool"), width=170)
    st.number_input("How many", 1, 1000, 1, key=form.key("How many"), width=110)
    span = form.ask_span()
    return lambda: reports.OffDuty(
        pool=form.held("Which pool"), units=form.held("How many"), **span()
    )


def _low_tide(form: _Form) -> Reading:
    label, about = "Below the table by (m)", "It holds for the whole plan, until you report 0."
    st.number_input(label, 0.0, 10.0, None, 0.1, key=form.key(label), help=about, width=220)
    return lambda: reports.LowTide(begin=form.workspace.instant_of(None), metres=form.held(label))


def standing_reports(workspace: LiveWorkspace) -> None:
    live, place = workspace.live, "standing"

    def end(report: Report, withdraw: bool) -> None:
        workspace.act(lambda dispatcher: dispatcher.end_report(report.id, withdraw=withdraw))

    if standing := live.standing():
        st.markdown(f"**{count(len(standing), 'standing report')}**")
    for report, row in standing[:_MOST_STANDING]:
        with st.container(horizontal=True, vertical_alignment="center"):
            who = plain(f"{row.by}, {live.label(row.instant)}")
            st.markdown(f"{plain(live.said(report))} :gray[{who}]", width="stretch")
            has_begun = isinstance(report, reports.PortReport) and report.begin <= live.instant
            if has_begun or isinstance(report, reports.NotReady):
                key, about = f"end {report.id}", "It was true, and is over."
                action("End now", partial(end, report, False), place, key=key, help=about)
            key, about = f"withdraw {report.id}", "As if it had never been reported."
            action("Withdraw", partial(end, report, True), place, key=key, help=about)
    if more := standing[_MOST_STANDING:]:
        st.caption(f"And {len(more)} older ones, which the log has.")
    outcome(place)
