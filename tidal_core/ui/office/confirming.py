"""Published movements whose time has passed: as planned, at another time, or not yet."""

from collections.abc import Callable
from datetime import datetime
from functools import partial

import streamlit as st

from tidal_core.model.wording.words import count, sentence
from tidal_core.office.records import Fact
from tidal_core.ui.state.live import LiveWorkspace
from tidal_core.ui.widgets.actions import action, attempt
from tidal_core.ui.widgets.display import plain
from tidal_core.ui.widgets.fields import DATE_RANGE

CONFIRM = "confirm"
_MOST_SHOWN = 30
_LATER_MIN = 60  # What "Not yet" proposes.


def to_confirm(workspace: LiveWorkspace) -> None:
    asked = workspace.live.to_confirm()
    shown, more = asked[:_MOST_SHOWN], asked[_MOST_SHOWN:]
    title = f"**{count(len(asked), 'movement')} to confirm**"
    if doubted := [fact for fact in asked if fact.doubt]:
        title += f", {len(doubted)} of them not taken as done"
    st.markdown(title)
    for fact in shown:
        _row(workspace, fact)
    # Below the rows, so that nobody confirms what they have not scrolled past.
    if len(undoubted := [fact for fact in shown if not fact.doubt]) > 1:
        label = f"These {len(undoubted)} went as planned"
        action(label, partial(_confirm, workspace, undoubted), CONFIRM, type="primary")
    if more:
        st.caption(f"And {len(more)} more, once these are answered.")


def _row(workspace: LiveWorkspace, fact: Fact) -> None:
    live, key = workspace.live, f"{fact.event} {fact.call} {fact.at}"
    way = f"in to berth {fact.berth}" if fact.inbound else f"out from berth {fact.berth}"
    if fact.event == "shifted":
        way = f"shift to berth {fact.berth}"
    elif not fact.inbound and fact.stay + 1 < live.call(fact.call).stay_count:
        way += " to anchor"
    ship = sentence(live.call(fact.call).label)
    text = f"**{plain(ship)}** " + plain(f"{way}, {live.label(fact.at)}")
    if fact.doubt:
        text += f"  \n:orange[{plain(f'Not taken as done: {fact.doubt}.')}]"

    def at_another_time(moment: datetime) -> None:
        at = workspace.instant_of(moment, near=fact.at)
        workspace.act(lambda dispatcher: dispatcher.answer(fact, at))

    def not_yet(moment: datetime | None) -> None:
        until = workspace.instant_of(moment, near=live.instant + _LATER_MIN) if moment else None
        workspace.act(lambda dispatcher: dispatcher.answer(fact, None, not_until=until))

    def ask(menu: str, label: str, instant: int, button: str, answer: Callable[..., None]) -> None:
        name, clock = f"{key} {menu}", live.scenario.clock
        with (
            st.popover(menu, key=f"{name} menu"),
            st.form(name, border=False, width=380),
            st.container(horizontal=True, vertical_alignment="bottom"),  # The calendar opens below.
        ):
            moment = clock.local(clock.at_instant(instant))
            st.datetime_input(label, moment, key=f"{name} at", width=220, **DATE_RANGE)
            send = partial(attempt, lambda: answer(st.session_state[f"{name} at"]), CONFIRM)
            st.form_submit_button(button, type="primary", on_click=send)
            if answer is not_yet:
                at_once = partial(attempt, partial(not_yet, None), CONFIRM)
                st.form_submit_button("As soon as it can", on_click=at_once)

    with st.container(horizontal=True, vertical_alignment="center"):
        st.markdown(text, width="stretch")
        action("As planned", partial(_confirm, workspace, [fact]), CONFIRM, key=f"{key} yes")
        ask("At another time", f"It {fact.event} at", fact.at or 0, "Record it", at_another_time)
        later = (live.instant + _LATER_MIN) // 15 * 15
        ask("Not yet", "Until when?", later, "Not before then", not_yet)


def _confirm(workspace: LiveWorkspace, asked: list[Fact]) -> None:
    workspace.act(lambda dispatcher: dispatcher.confirm(asked))
