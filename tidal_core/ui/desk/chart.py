"""The plan's chart, on which a click chooses a ship and a drag moves it."""

from dataclasses import dataclass
from datetime import UTC
from functools import partial
from pathlib import Path

import streamlit as st

from tidal_core.charts.gantt import gantt
from tidal_core.desk.moves import describe_pin, move_ship
from tidal_core.model.inputs.scenario import Scenario
from tidal_core.model.plans.planned import Planned
from tidal_core.model.wording.words import money, sentence
from tidal_core.ui.state.workspace import Workspace
from tidal_core.ui.widgets.actions import attempt, outcome
from tidal_core.ui.widgets.display import show_chart

MOVE = "move"
_CSS = """
.ship-ghost { position: fixed; z-index: 1000; pointer-events: none; display: flex;
  align-items: center; padding-left: 6px; box-sizing: border-box; white-space: nowrap;
  font-size: 13px; color: white; background: #9166dcd0; border-radius: 3px; }
.over-ship .nsewdrag { cursor: grab !important; }
"""
_gestures = st.components.v2.component(
    "ship_gestures",
    js=Path(__file__).with_name("gestures.js").read_text("utf-8"),
    css=_CSS,
    isolate_styles=False,
)


@dataclass
class Focus:
    """What the dispatcher is looking at. It is kept for one scenario at a time."""

    ship: str | None = None
    view: tuple[int, int] | None = None
    cost_before_move: float = 0.0


def focus(workspace: Workspace) -> Focus:
    scenario = workspace.scenario
    current = st.session_state.setdefault(f"focus {scenario.name} {scenario.start}", Focus())
    if current.ship not in scenario.ship_by_id:
        current.ship = None
    return current


def plan_chart(workspace: Workspace, planned: Planned) -> None:
    scenario, looking = planned.scenario, focus(workspace)
    lanes = list(scenario.berth_by_id)
    show_chart(gantt(planned, chosen=looking.ship, view=looking.view), "plan_chart")
    ships = [
        {"id": v.ship.id, "lane": lanes.index(v.berth.id), "enter": v.enter, "leave": v.leave}
        for v in planned.visits
    ]
    data = {
        "chart": ".st-key-plan_chart",
        "origin": scenario.start.replace(tzinfo=UTC).timestamp() * 1000,  # On the chart's axis.
        "epoch": scenario.clock.epoch_ms,
        "zone": scenario.timezone or "UTC",
        "berths": lanes,
        "ships": ships,
    }
    with st.container(key="unseen_gestures"):
        _gestures(key="gestures", data=data, on_gesture_change=partial(_on_gesture, workspace))


def _on_gesture(workspace: Workspace) -> None:
    if not (gesture := st.session_state["gestures"].get("gesture")):
        return
    looking = focus(workspace)
    looking.ship, looking.view = gesture["ship"], tuple(gesture["view"])
    st.session_state["acted"] = None
    if "berth" in gesture:
        attempt(partial(move, workspace, gesture["ship"], gesture["berth"], gesture["enter"]), MOVE)


def move(workspace: Workspace, ship_id: str, berth_id: str, minute: int | None) -> str:
    moved = move_ship(workspace.scenario, ship_id, berth_id, minute)
    overrule(workspace, moved)
    ship = moved.ship(ship_id)
    return sentence(f"{ship.label} is pinned: {describe_pin(moved, ship)}.")


def overrule(workspace: Workspace, scenario: Scenario) -> None:
    if before := workspace.planned():
        focus(workspace).cost_before_move = before.plan.total
    workspace.change_in_a_hurry(scenario)


def move_outcome(workspace: Workspace, planned: Planned) -> None:
    """With the change in cost, which is known only once the rest has replanned."""
    rise = planned.plan.total - focus(workspace).cost_before_move
    amount = money(abs(rise), planned.scenario.currency)
    effect = f"costs {amount} {'more' if rise > 0 else 'less'}" if round(rise) else "costs the same"
    fresh = planned.scenario == workspace.scenario
    outcome(MOVE, after=f" The plan {effect}. Undo takes it back." if fresh else "")
