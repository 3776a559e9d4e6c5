"""The plan's chart, on which a click chooses a ship and a drag moves it."""

from dataclasses import asdict, dataclass
from datetime import UTC, datetime
from functools import partial
from pathlib import Path

import streamlit as st

from tidal_core.charts.gantt import gantt, plan_lanes
from tidal_core.charts.lanes import berths_to_show, cargo_kinds
from tidal_core.desk.editing.moves import describe_pin, move_ship
from tidal_core.model.inputs.scenario import Scenario
from tidal_core.model.plans.planned import Planned
from tidal_core.model.plans.stays import Figures
from tidal_core.model.wording.figures import extra
from tidal_core.model.wording.words import count, listing, sentence
from tidal_core.office.dispatcher import Edit
from tidal_core.ui.desk.plan_figure import show_plan
from tidal_core.ui.state import tab
from tidal_core.ui.state.workspace import Workspace
from tidal_core.ui.widgets.actions import attempt, outcome
from tidal_core.ui.widgets.fields import bound

MOVE = "move"
_HURRY_S = 0.6
_SLIDE_WORTH_TELLING_M = 10
_CSS = """
.ship-ghost { position: fixed; z-index: 1000; pointer-events: none; display: flex;
  align-items: center; padding-left: 6px; box-sizing: border-box; white-space: nowrap;
  font-size: 13px; color: white; background: #9166dcd0; border-radius: 3px; }
.over-ship .nsewdrag { cursor: grab !important; }
/* Under a tall chart, what a click or a drag has to say would be off the screen. */
div:has(> .st-key-docked_panel) { position: sticky; bottom: 0; z-index: 99; }
.st-key-docked_panel { max-height: 26vh; overflow-y: auto; padding: .5rem; background: Canvas;
  border-top: 1px solid #868e99; }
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

    start: datetime  # From which `view` counts.
    ship: str | None = None
    view: tuple[int, int] | None = None
    cargo: str | None = None
    unused_berths: bool = False
    moved: tuple[Figures, Scenario] | None = None  # Before their last move, and after it.
    effect: str = ""


def focus(workspace: Workspace) -> Focus:
    scenario = workspace.scenario
    name = "live" if workspace.follows_clock else f"{scenario.name} {scenario.start}"
    current = st.session_state.setdefault(f"focus {name}", Focus(scenario.start))
    if current.start != scenario.start:
        current.start, current.view = scenario.start, None
    if current.ship not in scenario.ship_by_id:
        current.ship = None
    if current.cargo not in cargo_kinds(scenario):
        current.cargo = None
    return current


def plan_chart(workspace: Workspace, planned: Planned) -> None:
    scenario, looking = planned.scenario, focus(workspace)
    with st.container(horizontal=True, vertical_alignment="center"):
        berths = _pick_berths(planned, looking)
    lanes = plan_lanes(planned, berths)
    show_plan(gantt(planned, chosen=looking.ship, view=looking.view, lanes=lanes), "plan_chart")
    ships = [
        {
            "id": v.ship.id,
            "berth": v.berth.id,
            "enter": v.enter,
            "berthed": v.berthed,
            "leave": v.leave,
            "at_m": v.at_m,
            "metres": v.ship.metres,
            "box": asdict(lanes.box(v)),
        }
        for v in lanes.shown(planned.visits)
    ]
    data = {
        "chart": ".st-key-plan_chart",
        "panel": ".st-key-docked_panel",
        "origin": scenario.start.replace(tzinfo=UTC).timestamp() * 1000,  # On the chart's axis.
        "epoch": scenario.clock.epoch_ms,
        "zone": scenario.timezone or "UTC",
        "lanes": [asdict(lane) for lane in lanes.places],
        "ships": ships,
        "chosen": looking.ship,
    }
    with st.container(key="unseen_gestures"):
        _gestures(key="gestures", data=data, on_gesture_change=partial(_on_gesture, workspace))


def _pick_berths(planned: Planned, looking: Focus) -> set[str]:
    """The chosen ship's berth shows whatever is picked."""
    if len(kinds := cargo_kinds(planned.scenario)) > 1:
        bound(
            st.selectbox,
            "Show cargo",
            looking.cargo,
            partial(setattr, looking, "cargo"),
            options=[None, *kinds],
            format_func=lambda cargo: "All cargo" if cargo is None else f"Berths for {cargo}",
            label_visibility="collapsed",
            placeholder="All cargo",
            width=240,
        )
    used, every = (berths_to_show(planned, looking.cargo, unused) for unused in (False, True))
    if folded := len(every - used):
        with st.container(width="content"):
            bound(
                st.toggle,
                f"Show {count(folded, 'unused berth')}",
                looking.unused_berths,
                partial(setattr, looking, "unused_berths"),
                key="unused berths",
            )
    chosen = planned.visit_by_ship.get(looking.ship or "")
    return (every if looking.unused_berths else used) | ({chosen.berth.id} if chosen else set())


def _on_gesture(workspace: Workspace) -> None:
    if not (gesture := st.session_state["gestures"].get("gesture")):
        return
    looking = focus(workspace)
    looking.ship, looking.view = gesture["ship"], tuple(gesture["view"])
    st.session_state["acted"] = None
    if "berth" in gesture:
        drop = gesture["berth"], gesture["enter"], gesture.get("at_m")
        attempt(partial(move, workspace, gesture["ship"], *drop), MOVE)


def move(
    workspace: Workspace, ship_id: str, berth_id: str, minute: int | None, at_m: int | None
) -> str:
    around = planned.visits if (planned := workspace.planned()) else ()
    counted_from = (tab.drawn() or workspace.scenario).start

    def moved(scenario: Scenario) -> Scenario:
        shift = scenario.clock.minute(counted_from)  # The start may have rolled on since.
        at = None if minute is None else minute + shift
        return move_ship(scenario, ship_id, berth_id, at, at_m, around=() if shift else around)

    said = pin(workspace, moved, ship_id)
    mark = workspace.scenario.ship(ship_id).pinned.at_m
    if at_m is not None and mark is not None and abs(mark - at_m) >= _SLIDE_WORTH_TELLING_M:
        said += f" It slid {abs(mark - at_m)} m from {at_m} m, to free room on berths that take it."
    return said


def pin(workspace: Workspace, edit: Edit, ship_id: str) -> str:
    def pinned(latest: Scenario) -> Scenario:
        given = edit(workspace.plannable(latest)).ship(ship_id).pin
        return latest.with_ship(ship_id, pin=given)

    overrule(workspace, pinned)
    ship = workspace.scenario.ship(ship_id)
    return sentence(f"{ship.label} is pinned: {describe_pin(workspace.scenario, ship)}.")


def overrule(workspace: Workspace, edit: Edit, *, corrects: bool = False) -> None:
    """The answer to a move on the chart is wanted at once."""
    looking, before = focus(workspace), workspace.planned()
    workspace.change(edit, corrects=corrects)
    looking.moved, looking.effect = (before.figures, workspace.scenario) if before else None, ""
    workspace.solve_again(_HURRY_S)


def move_outcome(workspace: Workspace, planned: Planned) -> None:
    """With what it costs, by the plan for that very move: later news has its own price."""
    looking = focus(workspace)
    if looking.moved and planned.source == looking.moved[1]:
        costs = extra(planned.scenario, looking.moved[0], planned.figures)
        looking.effect = f" The plan costs {costs}. Undo takes it back."
        if aside := list(dict.fromkeys(each.ship.label for each in planned.aside)):
            looking.effect = f" No time is left for {listing(aside, 3)}: see above, or undo this."
    outcome(MOVE, after=looking.effect)
