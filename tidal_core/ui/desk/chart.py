"""The plan's chart, on which a click chooses a ship and a drag moves it."""

from dataclasses import asdict, dataclass
from datetime import UTC, datetime
from functools import partial
from html import escape
from pathlib import Path
from statistics import median

import plotly.graph_objects as go
import streamlit as st

from tidal_core.charts.gantt import gantt, plan_lanes, time_span
from tidal_core.charts.lanes import Lanes, berths_to_show, cargo_kinds, lay_out
from tidal_core.charts.stays import Marks, cargo_colours
from tidal_core.desk.editing.moves import describe_pin, move_ship
from tidal_core.model.inputs.scenario import Scenario
from tidal_core.model.limits import DAY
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
_ZOOMED = "zoomed"
_HURRY_S = 0.6
_SPANS = {"12 h": DAY // 2, "2 d": 2 * DAY, "Week": 7 * DAY, "All": None}
_STAYS_IN_VIEW = 3
_SLIDE_WORTH_TELLING_M = 10
_CSS = """
.ship-ghost { position: fixed; z-index: 1000; pointer-events: none; display: flex;
  align-items: center; padding-left: 6px; box-sizing: border-box; white-space: nowrap;
  font-size: 13px; color: white; background: #9166dcd0; border-radius: 3px; }
.over-ship .nsewdrag { cursor: grab !important; }
.st-key-lanes { max-height: max(20rem, 100vh - 13.6rem); overflow: hidden auto; gap: 0; }
.time-scale { position: sticky; top: 0; z-index: 9; height: 0; width: 100%; flex: none;
  font-size: 12px; }
.time-scale > div { position: absolute; inset: 0 0 auto; height: 36px; background: Canvas;
  border-bottom: 1px solid #868e99; }
.time-scale span { position: absolute; transform: translateX(-50%); text-align: center;
  white-space: pre; line-height: 1.35; }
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
    zoomed: tuple[int, int] | None = None  # In the browser, since the chart was drawn.
    looks_back: bool = False  # The user has moved the view to the past, so it stays there.
    cargo: str | None = None
    unused_berths: bool = False
    span: str | None = None  # Of `_SPANS`. With none, a few of the port's usual stays.
    detailed: bool = False
    needs_open: bool = False
    moved: tuple[Figures, Scenario] | None = None  # Before their last move, and after it.
    effect: str = ""


def focus(workspace: Workspace) -> Focus:
    scenario = workspace.scenario
    name = "live" if workspace.follows_clock else f"{scenario.name} {scenario.start}"
    current = st.session_state.setdefault(f"focus {name}", Focus(scenario.start))
    if current.start != scenario.start:
        shift = scenario.clock.minute(current.start)  # The live plan counts from each midnight.
        current.view = current.view and (current.view[0] + shift, current.view[1] + shift)
        current.start, current.zoomed = scenario.start, None
    if current.ship not in scenario.ship_by_id:
        current.ship = None
    if current.cargo not in cargo_kinds(scenario):
        current.cargo = None
    return current


def choose_ship(looking: Focus, ship_id: str | None) -> None:
    looking.ship = ship_id
    if ship_id:
        looking.view = looking.zoomed = None
    st.session_state["acted"] = None


def _keep_zoom(looking: Focus, now: int | None) -> None:
    """Streamlit makes a new chart of any changed figure, so the user's zoom must be in it.

    The run that only reports a zoom leaves the figure alone, or each pan would flicker.
    """
    if reported := st.session_state.pop(_ZOOMED, None):
        looking.zoomed = reported
    elif view := looking.zoomed:
        looking.view, looking.zoomed = view, None
        looking.looks_back = now is not None and sum(view) <= 2 * now


def plan_chart(workspace: Workspace, planned: Planned) -> None:
    looking = focus(workspace)
    _keep_zoom(looking, planned.scenario.now)
    with st.container(horizontal=True, vertical_alignment="center"):
        berths = _pick_berths(planned, looking)
    lanes = plan_lanes(planned, berths)
    _show(
        workspace,
        planned,
        gantt(planned, chosen=looking.ship, view=looking.view, lanes=lanes),
        lanes,
    )


def desk_chart(workspace: Workspace, planned: Planned, marks: Marks) -> None:
    """The berths get the screen. The legend, the stretches and the pools open on demand."""
    looking = focus(workspace)
    _keep_zoom(looking, planned.scenario.now)

    def zoom() -> None:
        looking.span = st.session_state["span"]
        looking.view = looking.zoomed = None

    with st.container(horizontal=True, vertical_alignment="center", key="chart_tools"):
        st.segmented_control(
            "Time in view",
            _SPANS,
            default=looking.span,
            key="span",
            on_change=zoom,
            label_visibility="collapsed",
        )
        with st.popover("Show", key="show"):
            about = "The legend, the stretches and the pools"
            bound(st.toggle, about, looking.detailed, partial(setattr, looking, "detailed"))
            berths = _pick_berths(planned, looking)
        st.html(_key_to_the_chart(planned, marks), width="stretch")
    begin, end = looking.view = _view(planned, looking)
    lanes = lay_out(planned, berths, end - begin, brief=not looking.detailed)
    first, last = time_span(planned)
    span = min(first, begin), max(last, end)
    figure = gantt(
        planned, chosen=looking.ship, span=span, view=looking.view, lanes=lanes, marks=marks
    )
    with st.container(key="lanes"):
        _show(workspace, planned, figure, lanes)


def _view(planned: Planned, looking: Focus) -> tuple[int, int]:
    """It stays as it is from plan to plan, until now has passed its middle."""
    now, (first, last) = planned.scenario.now, time_span(planned)
    is_held = looking.ship or looking.looks_back
    if looking.view and (now is None or is_held or 2 * now < sum(looking.view)):
        return looking.view
    looking.looks_back = False
    if looking.span == "All":
        return first if now is None else max(first, now - (last - now) // 20), last
    usual = _STAYS_IN_VIEW * median([stay.leave - stay.enter for stay in planned.visits] or [DAY])
    length = _SPANS.get(looking.span or "") or min(max(round(usual), DAY), 10 * DAY)
    at = first + length // 8 if now is None else now
    stay = planned.visit_by_ship.get(looking.ship or "")
    if stay and not at <= stay.leave <= at + length * 3 // 4 + stay.leave - stay.enter:
        at = stay.enter - length // 8
    return at - length // 8, at - length // 8 + length


def _key_to_the_chart(planned: Planned, marks: Marks) -> str:
    scenario, colours = planned.scenario, cargo_colours(planned.scenario)
    cargoes = [
        f'<b style="color:{colour}">■</b>&nbsp;{escape(word[:16])}'
        for word, colour in colours.items()
    ]
    if cargoes and not all((s.cargo or "").strip().casefold() in colours for s in scenario.ships):
        cargoes.append('<b style="color:gray">■</b>&nbsp;other')
    signs = {
        "◆&nbsp;pinned": any(map(scenario.open_pin, scenario.ships)),
        "<b>!</b>&nbsp;late": any(stay.late for stay in planned.visits),
        "<b>?</b>&nbsp;unconfirmed": marks.unconfirmed,
        "Δ&nbsp;changed": marks.changed,
        "▧&nbsp;outlook": scenario.firm_min and scenario.now is not None,
    }
    items = [*cargoes, *(sign for sign, is_used in signs.items() if is_used)]
    return f'<div style="font-size:.8rem;line-height:1.2">{" &ensp;".join(items)}</div>'


def _show(workspace: Workspace, planned: Planned, figure: go.Figure, lanes: Lanes) -> None:
    scenario, looking = planned.scenario, focus(workspace)
    figure.update_layout(meta=str(planned.plan.total))  # Tells a script which plan is drawn.
    show_plan(figure, "plan_chart")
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
        "scroller": ".st-key-lanes",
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
    if "ship" not in gesture:
        st.session_state[_ZOOMED] = tuple(gesture["view"])
        return
    looking = focus(workspace)
    looking.ship, looking.zoomed = gesture["ship"], tuple(gesture["view"])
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
