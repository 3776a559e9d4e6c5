"""The Plan page's first screen: a dispatcher's, or a student's for a small case."""

from collections.abc import Callable
from functools import partial
from textwrap import shorten

import streamlit as st

from tidal_core.charts.stays import Marks
from tidal_core.desk.explaining.situation import Situation
from tidal_core.desk.publishing.changes import aside_sentence
from tidal_core.files.examples import PAPER_NOTE, is_paper_case
from tidal_core.model.plans.planned import Planned
from tidal_core.model.wording.cautions import scenario_warnings
from tidal_core.model.wording.words import count, listing, roughly
from tidal_core.office.tides import tide_warnings
from tidal_core.ui.desk.chart import choose_ship, desk_chart, focus, move_outcome, plan_chart
from tidal_core.ui.desk.figures_row import figures_row
from tidal_core.ui.desk.firm_orders import FIRM, firm_order_needs
from tidal_core.ui.desk.plan_view import (
    footnotes,
    gist,
    hold_warnings,
    own_warnings,
    unheld_warning,
)
from tidal_core.ui.desk.ship_panel import pins_row, ship_card, ship_panel, ship_picker
from tidal_core.ui.office.confirming import CONFIRM, to_confirm
from tidal_core.ui.office.publishing import PUBLISH, publishing_state
from tidal_core.ui.state.live import LiveWorkspace
from tidal_core.ui.state.workspace import Workspace
from tidal_core.ui.widgets.actions import outcome
from tidal_core.ui.widgets.display import plain

Need = tuple[str, Callable[[], None]]  # In a few words, and in full.
_MOST_NEXT, _MOST_QUEUED, _LONGEST_GIST = 5, 40, 150
_STYLE = """<style>
.stMainBlockContainer > div, .st-key-desk_screen { gap: .45rem; }
.st-key-desk_screen :is(button, [role=radio]) { min-height: 2.1rem; }
.st-key-side { gap: .3rem; }
.st-key-said { max-height: 11rem; overflow-y: auto; }
.st-key-said > div { flex: none; }
.st-key-lists { gap: 0; max-height: max(20rem, 100vh - 13.6rem); overflow-y: auto; }
.st-key-lists > div { flex: none; }
.st-key-lists button { min-height: 0; padding: .14rem .3rem; font-variant-numeric: tabular-nums; }
.st-key-lists button:is(:hover, :focus-visible) { background: #8882; }
.st-key-lists button > div { justify-content: start; text-align: left; }
.st-key-lists p { font-size: .9rem; }
.st-key-lists [data-testid=stMarkdownContainer] { margin: 0; }
.st-key-lists .stMarkdown p { margin: .4rem .3rem .15rem; border-bottom: 1px solid #8885; }
.st-key-needs { max-height: 46vh; overflow-y: auto; gap: .4rem; scrollbar-color: gray #8882; }
.st-key-needs > div { flex: none; }
.st-key-needs summary, .st-key-needs summary * { opacity: 1; color: inherit; font-size: 1rem; }
div:has(> :is(.st-key-hold, .st-key-said, .st-key-changes, .st-key-needs)):not(:has(p)) {
  display: none;
}
@media (max-width: 640px) { .st-key-desk_screen .stColumn:has(.st-key-side) { order: -1; } }
</style>"""


def small_case(workspace: Workspace, planned: Planned) -> None:
    hold_warnings(planned)
    unheld_warning(planned.source)
    figures_row(workspace, planned)
    plan_chart(workspace, planned)
    with st.container(key="panel"):
        move_outcome(workspace, planned)
        ship_panel(workspace, planned)
    pins_row(workspace)
    with st.container():
        for warning in own_warnings(workspace, planned):
            st.warning(plain(warning))
        footnotes(planned.source, *[PAPER_NOTE] * is_paper_case(planned.scenario))


def desk(workspace: Workspace, planned: Planned) -> None:
    """Who is where, who waits, what moves next, and what needs the dispatcher."""
    st.html(_STYLE)
    situation = Situation(planned)
    live = workspace if isinstance(workspace, LiveWorkspace) else None
    asked = live.live.to_confirm() if live else []
    marks = Marks(
        {change.ship for change in workspace.changes(planned)}, {fact.ship for fact in asked}
    )
    with st.container(key="desk_screen"):
        hold_warnings(planned)
        status_row(workspace, planned, situation.summary)
        chart, side = st.columns([5, 2])
        with chart:
            desk_chart(workspace, planned, marks)
        with side, st.container(key="side"):
            ship_picker(workspace)
            with st.container(key="said", gap=None):
                move_outcome(workspace, planned)
                for place in (PUBLISH, CONFIRM, FIRM):
                    outcome(place)
            if ship := workspace.scenario.ship_by_id.get(focus(workspace).ship or ""):
                ship_card(workspace, planned, ship)
            else:
                _lists(workspace, situation)
    pins_row(workspace)
    figures_row(workspace, planned)
    footnotes(planned.source)


def status_row(workspace: Workspace, planned: Planned, summary: str) -> None:
    looking = focus(workspace)
    with st.container(key="unseen_watching"):
        needs = _needs(workspace, planned)
    with st.container(horizontal=True, vertical_alignment="center", key="situation"):
        st.markdown(f"**{plain(summary)}**", width="stretch")
        with st.container(width="content"):
            if needs:
                first, *others = (title for title, _ in needs)
                more = [f"{len(others)} more"] if len(others) > 1 else others
                st.button(
                    f":orange[**Needs you:**] {', '.join([first, *more])}",
                    "needs you",
                    on_click=setattr,
                    args=(looking, "needs_open", not looking.needs_open),
                    icon=f":material/expand_{'less' if looking.needs_open else 'more'}:",
                )
        if isinstance(workspace, LiveWorkspace):
            publishing_state(workspace, planned)
        elif not workspace.is_current(planned):
            st.markdown(
                ":red-badge[Stale] This plan is older than the last change.", width="content"
            )
    with st.container(border=True, key="needs"):
        for _, draw in needs if looking.needs_open else ():
            draw()


def _needs(workspace: Workspace, planned: Planned) -> list[Need]:
    """The worst first."""
    needs: list[Need] = []
    if aside := [each for each in planned.aside if not each.ship.after]:
        title = f"{plain(listing([each.ship.label for each in aside], 1))} set aside"
        needs.append((title, partial(_lines, list(map(aside_sentence, aside)))))
    if isinstance(workspace, LiveWorkspace) and (asked := workspace.live.to_confirm()):
        needs.append((f"{len(asked)} to confirm", partial(to_confirm, workspace)))
    needs += firm_order_needs(workspace, planned)
    warnings = tide_warnings(workspace.scenario) if workspace.follows_clock else []
    if warnings := [
        *warnings,
        *own_warnings(workspace, planned),
        *scenario_warnings(planned.source),
    ]:
        needs.append((count(len(warnings), "warning"), partial(_lines, warnings)))
    return needs


def _lines(texts: list[str]) -> None:
    """One line for each, and the rest a click away."""
    for text in texts:
        if len(text) <= _LONGEST_GIST:
            st.markdown(f":orange[:material/warning:] {plain(text)}")
        else:
            line = plain(shorten(gist(text), _LONGEST_GIST, placeholder=" …"))
            st.expander(line, icon=":material/warning:", type="compact").markdown(plain(text))


def _lists(workspace: Workspace, situation: Situation) -> None:
    scenario, looking = situation.planned.scenario, focus(workspace)

    def row(key: str, ship_id: str, text: str) -> None:
        st.button(
            text,
            key,
            on_click=choose_ship,
            args=(looking, ship_id),
            type="tertiary",
            width="stretch",
        )

    with st.container(key="lists"):
        st.markdown("**Next**" if scenario.now is not None else "**First movements**")
        for move in situation.coming[:_MOST_NEXT]:
            ship, way = move.stay.ship, move.way.lower()
            berth = f"{'from' if way == 'out' else 'to'} {move.stay.berth.id}"
            what = f"**{plain(ship.title)}** :gray[{plain(berth)} ]"
            when = plain(scenario.clock.label(move.start, beside=scenario.now))
            row(f"next {way} {ship.id}", ship.id, f"{when} {way} {what}")
        waits = "At anchor" if scenario.now is not None else "Waiting at anchor"
        st.markdown(
            f"**{waits}, in order of turn**" if situation.queue else "**No ship waits at anchor**"
        )
        for turn, stay in enumerate(situation.queue[:_MOST_QUEUED], start=1):
            why = " · ".join(
                filter(None, [roughly(situation.waited(stay)), situation.main_cause(stay)])
            )
            row(
                f"queue {stay.ship.id}",
                stay.ship.id,
                f"{turn}\N{EN SPACE}**{plain(stay.ship.title)}** :gray[{plain(why)}]",
            )
        if more := situation.queue[_MOST_QUEUED:]:
            st.caption(f"And {len(more):,} more, under Why ships wait.")
