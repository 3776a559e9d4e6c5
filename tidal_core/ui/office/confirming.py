"""Published movements whose time has passed: as planned, at another time, or not yet."""

from datetime import datetime
from functools import partial

import streamlit as st

from tidal_core.model.wording.words import count, sentence
from tidal_core.office.ledger import Order
from tidal_core.ui.state.live import LiveWorkspace
from tidal_core.ui.widgets.actions import action, attempt, outcome
from tidal_core.ui.widgets.display import plain
from tidal_core.ui.widgets.fields import DATE_RANGE

_PLACE = "confirm"
_MOST_SHOWN, _OPEN_UP_TO = 30, 3


def to_confirm(workspace: LiveWorkspace) -> None:
    orders = workspace.live.ledger.to_confirm()
    doubted = [order for order in orders if order.doubt]
    with st.container(key="to_confirm"):
        outcome(_PLACE)
        if not orders:
            return
        title = f":orange[**{count(len(orders), 'movement')} to confirm**]"
        title += f", {len(doubted)} of them not taken as done" * bool(doubted)
        with st.expander(
            title,
            bool(doubted) or len(orders) <= _OPEN_UP_TO,
            icon=":material/fact_check:",
            key="confirm list",
        ):
            shown, more = orders[:_MOST_SHOWN], orders[_MOST_SHOWN:]
            if len(undoubted := [order for order in shown if not order.doubt]) > 1:
                label = f"These {len(undoubted)} went as planned"
                action(label, partial(_confirm, workspace, undoubted), _PLACE, type="primary")
            for order in shown:
                _row(workspace, order)
            if more:
                st.caption(f"And {len(more)} more, once these are answered.")


def _row(workspace: LiveWorkspace, order: Order) -> None:
    scenario, key = workspace.scenario, f"{order.key} {order.instant}"
    clock, ship = scenario.clock, scenario.ship(order.ship)
    minute = clock.at_instant(order.instant)
    way = f"in to berth {order.berth}" if order.inbound else f"out from berth {order.berth}"
    text = f"**{plain(sentence(ship.label))}** {plain(f'{way}, {clock.label(minute)}')}"
    if order.doubt:
        text += f"  \n:orange[{plain(f'Not taken as done: {order.doubt}.')}]"

    def at_another_time() -> None:
        moment: datetime = st.session_state[f"{key} at"]
        _answer(workspace, order, clock.instant(clock.minute(moment)))

    with st.container(horizontal=True, vertical_alignment="center"):
        st.markdown(text, width="stretch")
        action("As planned", partial(_confirm, workspace, [order]), _PLACE, key=f"{key} yes")
        with (
            st.popover("At another time", key=f"{key} menu"),
            st.form(key, border=False, width=360),
            st.container(horizontal=True, vertical_alignment="bottom"),  # The calendar opens below.
        ):
            label = "It entered at" if order.inbound else "It left at"
            st.datetime_input(label, clock.local(minute), key=f"{key} at", width=220, **DATE_RANGE)
            st.form_submit_button("Record it", on_click=attempt, args=(at_another_time, _PLACE))
        action("Not yet", partial(_answer, workspace, order, None), _PLACE, key=f"{key} no")


def _confirm(workspace: LiveWorkspace, orders: list[Order]) -> None:
    workspace.act(lambda dispatcher: dispatcher.confirm(orders))


def _answer(workspace: LiveWorkspace, order: Order, instant: int | None) -> None:
    workspace.act(lambda dispatcher: dispatcher.answer(order, instant))
