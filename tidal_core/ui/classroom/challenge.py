"""Beat the solver."""

import streamlit as st

from tidal_core.charts.gantt import common_spans, gantt
from tidal_core.lesson.challenge import challenge, first_attempt, timed
from tidal_core.model.plans.stays import excess
from tidal_core.model.rules.book import RuleBook
from tidal_core.model.wording.words import duration, money, percent
from tidal_core.ui.desk.plan_figure import show_plan
from tidal_core.ui.widgets.fields import bound


def beat_the_solver() -> None:
    best = challenge()
    attempt = st.session_state.setdefault("attempt", list(first_attempt()))
    mine, currency = timed(attempt), best.scenario.currency
    choices, result = st.columns(2, gap="medium")
    with choices:
        st.markdown("Choose the order of entry and the berths. The rules set the times.")
        for place in range(len(attempt)):
            _row(attempt, place)
    with result:
        above = excess(mine.plan.total, best.plan.total)
        yours, optimum, distance = st.columns(3)
        yours.metric("Your plan", money(mine.plan.total, currency))
        optimum.metric("The proven optimum", money(best.plan.total, currency))
        distance.metric("You are above it by", percent(above))
        span = common_spans(mine, best)[0]
        show_plan(gantt(mine, span=span), "attempt_chart")
        if above <= 0:
            st.success("You have matched the optimum. No plan is cheaper.")
        elif st.toggle("Show the optimum"):
            show_plan(gantt(best, span=span), "optimum_chart")


def _row(attempt: list[tuple[str, str]], place: int) -> None:
    scenario = challenge().scenario
    ship, at = scenario.ship(attempt[place][0]), scenario.clock.label

    def move_up() -> None:
        attempt[place - 1], attempt[place] = attempt[place], attempt[place - 1]

    def set_berth(berth: str) -> None:
        attempt[place] = ship.id, berth

    wishes = [f"prefers berth {ship.preferred_berth}"] * bool(ship.preferred_berth) + [
        "needs the tide"
    ] * ship.tidal
    due = f"due out {at(ship.etd or 0, beside=ship.eta)}"
    rate = f"{money(ship.demurrage_cost, scenario.currency)} a minute late"
    with st.container(horizontal=True, vertical_alignment="center", wrap=False):
        st.button(
            "Earlier",
            key=f"earlier {ship.id}",
            on_click=move_up,
            disabled=place == 0,
            icon=":material/arrow_upward:",
        )
        with st.container(width=105):
            fitting = [
                berth.id for berth in scenario.berths if RuleBook(scenario).offers(ship, berth)
            ]
            label = f"Berth of ship {ship.id}"
            bound(
                st.selectbox,
                label,
                attempt[place][1],
                set_berth,
                options=fitting,
                format_func="Berth {}".format,
                label_visibility="collapsed",
            )
        st.markdown(
            f"**Ship {ship.id}**, {', '.join(filter(None, [ship.size, *wishes]))}  \n"
            f":small[Arrives {at(ship.eta, beside=0)}, works {duration(ship.handling_min or 0)}, "
            f"{due}, {rate}]",
            width="stretch",
        )
