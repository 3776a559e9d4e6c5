"""Two plans side by side."""

import streamlit as st

from tidal_core.charts.comparison import cost_components, gains_by_ship
from tidal_core.charts.gantt import gantt, time_span
from tidal_core.files.exports.tables import outcome_table
from tidal_core.model.compare import Planned, ship_outcomes
from tidal_core.model.visits import saving
from tidal_core.model.words import money
from tidal_core.ui.display import plain, show_chart, show_table


def compare(before_name: str, before: Planned, after_name: str, after: Planned) -> None:
    old, new, currency = before.figures.cost, after.figures.cost, after.scenario.currency
    share = saving(new.total, old.total)
    st.markdown(
        f"**{plain(after_name)}** {'saves' if share >= 0 else 'adds'} "
        f"**{plain(money(abs(old.total - new.total), currency))}**: {abs(share) * 100:.1f} % "
        f"of the cost of “{plain(before_name)}”."
    )
    span = time_span(before, after)
    for column, name, planned in zip(
        st.columns(2), (before_name, after_name), (before, after), strict=True
    ):
        with column:
            st.metric(plain(name), plain(money(planned.figures.cost.total, currency)))
            show_chart(gantt(planned, span=span), f"chart {name}")
    components, ships = st.columns(2)
    with components:
        st.markdown("**Cost by component**")
        show_chart(cost_components({before_name: old, after_name: new}), "components")
    with ships:
        st.markdown("**Who gains and who loses**")
        show_chart(gains_by_ship(ship_outcomes(before, after)), "gains")
    show_table(outcome_table(before, after))
