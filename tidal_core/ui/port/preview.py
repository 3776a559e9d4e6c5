"""A live picture of when a ship can move."""

import streamlit as st

from tidal_core.charts.sailing_windows import sailing_windows
from tidal_core.model.inputs.port import Berth
from tidal_core.model.inputs.regulations import PortRule
from tidal_core.model.inputs.scenario import Scenario
from tidal_core.model.inputs.ship import Ship
from tidal_core.model.rules.book import RuleBook
from tidal_core.ui.state.workspace import Workspace
from tidal_core.ui.widgets.display import plain, show_chart


def windows_preview(workspace: Workspace, scenario: Scenario, rule: PortRule | None = None) -> None:
    """It opens on a ship that `rule` covers, or that needs the tide, at its berth in the plan."""
    covered = {ship.id for ship in RuleBook(scenario).ships_held(rule)} if rule else set()
    ships = sorted(scenario.ships, key=lambda s: (s.id not in covered, not scenario.needs_tide(s)))
    ship = berth = None
    with st.container(horizontal=True, vertical_alignment="center"):
        st.markdown("**When a ship can move**", width="content")
        if ships:
            ship = scenario.ship(_pick("Ship", {ship.id: ship.menu_label for ship in ships}))
            if berths := _berths(workspace, scenario, ship, rule):
                berth = scenario.berth(_pick("Berth", {b.id: f"Berth {b.id}" for b in berths}))
            else:
                st.caption(plain(f"No berth takes {ship.label}. These hold at the entrance."))
        elif rule:
            ship = _smallest_covered(rule)
            berth = scenario.berth_by_id.get(rule.berths[0]) if rule.berths else None
            st.caption(plain(f"For the smallest ship that “{rule.name}” covers."))
    show_chart(sailing_windows(scenario, ship, berth), "windows_chart")


def _smallest_covered(rule: PortRule) -> Ship:
    """It stands in while the port has no ships."""
    return Ship(
        id="any",
        name="such a ship",
        eta=0,
        handling_min=1,
        cargo=next(iter(rule.cargo), None),
        length_m=rule.min_length_m,
        beam_m=rule.min_beam_m,
        draft_m=rule.min_draft_m,
    )


def _pick(label: str, names: dict[str, str]) -> str:
    return st.selectbox(
        label, list(names), format_func=names.__getitem__, label_visibility="collapsed", width=240
    )


def _berths(
    workspace: Workspace, scenario: Scenario, ship: Ship, rule: PortRule | None
) -> list[Berth]:
    """Those that take the ship, the likeliest first."""
    book, planned = RuleBook(scenario), workspace.solving.best()
    booked = [call.berth for call in planned.plan.calls if call.ship == ship.id] if planned else []
    return sorted(
        (berth for berth in scenario.berths if book.misfit(ship, berth) is None),
        key=lambda berth: (
            bool(rule and berth.id not in rule.berths),
            berth.id != ship.pinned.berth,
            berth.id not in booked,
            berth.id != ship.preferred_berth,
            berth.sail_min,
        ),
    )
