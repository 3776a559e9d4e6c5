"""Two plans side by side."""

import pandas as pd
import streamlit as st

from tidal_core.charts.comparison import cost_components, gains_by_ship
from tidal_core.charts.gantt import common_spans, gantt
from tidal_core.files.exports.tables import figures_table, outcome_table
from tidal_core.model.compare import Planned, ship_outcomes
from tidal_core.model.differences import differences
from tidal_core.model.labels import CHOICES
from tidal_core.model.limits import DAY
from tidal_core.model.visits import saving
from tidal_core.model.words import money
from tidal_core.ui.display import plain, show_chart, show_table
from tidal_core.ui.solving import first_come
from tidal_core.ui.status import result_of
from tidal_core.ui.workspace import Workspace

CURRENT, FIRST_COME, PUBLISHED = "Current plan", "First come, first served", "Published plan"


def choose_side(workspace: Workspace, label: str, default: str) -> tuple[str, Planned | None]:
    """Any plan to hand, or one that is solved for the comparison."""
    scenario = workspace.scenario
    modes = {
        f"Current ships, channel {name[0].lower()}{name[1:]}": mode
        for mode, name in CHOICES["mode"].items()
        if mode and mode != scenario.channel.mode
    }
    saved = {f"Saved: {entry.name}": entry.id for entry in workspace.library.latest()}
    names = [CURRENT, FIRST_COME, *[PUBLISHED] * bool(workspace.published), *modes, *saved]
    name = st.selectbox(
        label, names, names.index(default), key=f"side {label}", persist_state="session"
    )
    if name in (CURRENT, PUBLISHED):
        return name, workspace.planned() if name == CURRENT else workspace.published
    if name == FIRST_COME:
        plan = first_come(scenario)
        if plan is None:
            st.info("First come, first served finds no plan for this scenario.")
            return name, None
    else:
        scenario, plan = (
            workspace.library.open(saved[name])
            if name in saved
            else (scenario.with_mode(modes[name]), None)
        )
    if plan:
        return name, Planned(scenario, plan)
    return name, result_of(workspace.solve_aside(label, scenario), "Solving…")


def compare(before_name: str, before: Planned, after_name: str, after: Planned) -> None:
    if before_name == after_name:
        st.info("Choose two different plans.")
        return
    old, new, currency = before.figures.cost, after.figures.cost, after.scenario.currency
    share = saving(new.total, old.total)
    st.markdown(
        f"**{plain(after_name)}** {'saves' if share >= 0 else 'adds'} "
        f"**{plain(money(abs(old.total - new.total), currency))}**: {abs(share) * 100:.1f} % "
        f"of the cost of “{plain(before_name)}”."
    )
    plans = {before_name: before, after_name: after}
    spans = common_spans(before, after)
    # At half the width, names on more than a day and a half cannot be read.
    fits_half = spans[0][1] - spans[0][0] <= 1.5 * DAY
    places = st.columns(2) if fits_half else [st.container(), st.container()]
    sides = zip(places, plans.items(), spans, strict=True)
    for side, (column, (name, planned), span) in enumerate(sides):
        with column:
            st.metric(
                plain(name), plain(money(planned.figures.cost.total, planned.scenario.currency))
            )
            show_chart(gantt(planned, span=span).update_layout(showlegend=False), f"side_{side}")
    show_table(figures_table(plans))
    if found := differences(before.scenario, after.scenario):
        st.markdown("**Inputs that differ**")
        rows = [(item.subject, item.before, item.after) for item in found]
        show_table(pd.DataFrame(rows, columns=["Input", *plans]))
    else:
        st.caption("The two have the same inputs.")
    components, ships = st.columns(2)
    with components:
        st.markdown("**Cost by component**")
        show_chart(cost_components({before_name: old, after_name: new}), "components")
    with ships:
        st.markdown("**Who gains and who loses**")
        show_chart(gains_by_ship(ship_outcomes(before, after)), "gains")
    show_table(outcome_table(before, after))
