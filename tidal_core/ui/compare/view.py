"""Two plans side by side."""

import pandas as pd
import streamlit as st

from tidal_core.charts.comparison import berth_use, cost_components, gains_by_ship
from tidal_core.charts.gantt import common_spans, gantt, plan_lanes
from tidal_core.charts.lanes import berths_to_show
from tidal_core.files.headline import figure_order
from tidal_core.model.inputs.objective import Objective
from tidal_core.model.limits import DAY
from tidal_core.model.plans.planned import Planned, ship_outcomes
from tidal_core.model.plans.stays import saving
from tidal_core.model.wording.differences import differences
from tidal_core.model.wording.figures import amount, figure_name
from tidal_core.model.wording.words import percent
from tidal_core.ui.compare.tables import figures_table, outcome_table
from tidal_core.ui.desk.plan_figure import show_plan
from tidal_core.ui.widgets.display import plain, show_chart, show_table


def compare(before_name: str, before: Planned, after_name: str, after: Planned) -> None:
    if before_name == after_name:
        st.info("Choose two different plans.")
        return
    old, new, lead = before.figures.cost, after.figures.cost, figure_order(after.scenario)[0]
    st.markdown(_verdict(lead, before_name, before, after_name, after))
    plans = {before_name: before, after_name: after}
    spans = common_spans(before, after)
    # At half the width, names on more than a day and a half cannot be read.
    fits_half = spans[0][1] - spans[0][0] <= 1.5 * DAY
    places = st.columns(2) if fits_half else [st.container(), st.container()]
    berths = berths_to_show(before) | berths_to_show(after)
    sides = zip(places, plans.items(), spans, strict=True)
    for side, (column, (name, planned), span) in enumerate(sides):
        with column:
            value = amount(lead, planned.figures.of(lead), planned.scenario.currency)
            st.metric(
                plain(name),
                plain(
                    value
                    if lead == "cost"
                    else f"{value} of {figure_name(lead, planned.figures).lower()}"
                ),
            )
            chart = gantt(planned, span=span, lanes=plan_lanes(planned, berths))
            show_plan(chart.update_layout(showlegend=False), f"side_{side}")
    show_table(figures_table(plans))
    _inputs(before_name, before, after_name, after)
    components, ships = st.columns(2)
    with components:
        st.markdown("**Cost by component**")
        show_chart(cost_components({before_name: old, after_name: new}), "components")
    with ships:
        st.markdown("**Who gains and who loses**")
        outcomes = ship_outcomes(before, after)
        if any(ship.gain for ship in outcomes):
            show_chart(gains_by_ship(outcomes), "gains")
        else:
            st.caption("No ship that is in both plans gains or loses.")
    st.markdown("**Berth use**")
    show_chart(berth_use({name: planned.berth_use for name, planned in plans.items()}), "berth_use")
    show_table(outcome_table(before, after))


def _verdict(
    lead: Objective, before_name: str, before: Planned, after_name: str, after: Planned
) -> str:
    old, new = before.figures.of(lead), after.figures.of(lead)
    if old == new:
        return f"**{plain(after_name)}** has the same {lead} as “{plain(before_name)}”."
    size = plain(amount(lead, abs(old - new), after.scenario.currency))
    share = f"{percent(abs(saving(new, old)))} of" if old > 0 else "all beyond"
    return (
        f"**{plain(after_name)}** {'saves' if new <= old else 'adds'} **{size}**: {share} "
        f"the {lead} of “{plain(before_name)}”."
    )


def _inputs(before_name: str, before: Planned, after_name: str, after: Planned) -> None:
    if found := differences(before.scenario, after.scenario):
        st.markdown("**Inputs that differ**")
        rows = [(item.subject, item.before, item.after) for item in found]
        show_table(pd.DataFrame(rows, columns=["Input", before_name, after_name]))
    else:
        st.caption("The two have the same inputs.")
