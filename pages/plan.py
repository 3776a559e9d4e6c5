"""Is the plan good, who is late, why, and what if?"""

import streamlit as st

from tidal_core.charts.lanes import is_tall
from tidal_core.ui.desk.chart import move_outcome, plan_chart
from tidal_core.ui.desk.figures_row import figures_row
from tidal_core.ui.desk.firm_orders import firm_orders
from tidal_core.ui.desk.plan_view import (
    cautions,
    movement_list,
    plan_or_stop,
    top_warnings,
    waiting_causes,
)
from tidal_core.ui.desk.replan_tab import replan_tab
from tidal_core.ui.desk.report_forms import standing_reports
from tidal_core.ui.desk.risk_tab import risk_tab
from tidal_core.ui.desk.ship_panel import pins_row, ship_panel
from tidal_core.ui.frame.shell import page
from tidal_core.ui.office.confirming import to_confirm
from tidal_core.ui.office.publishing import live_warnings, publishing_line
from tidal_core.ui.port.policy import policy_offer
from tidal_core.ui.state.live import LiveWorkspace
from tidal_core.ui.widgets.display import lazy_tabs

with page("Plan") as workspace:
    if live := workspace if isinstance(workspace, LiveWorkspace) else None:
        to_confirm(live)
        if not live.scenario.ships and live.published and (empty := live.planned()):
            publishing_line(live, empty)  # Pilots must hear that the last call is off.
            standing_reports(live)
    # The publishing line marks it there: a banner would move every colleague's page.
    planned = plan_or_stop(workspace, mark_stale=not live)
    ahead = workspace.ahead(planned)
    if workspace.follows_clock:
        live_warnings(workspace, planned)
    if live:
        publishing_line(live, planned)
        firm_orders(live, planned)
    top_warnings(planned)
    figures_row(workspace, planned)
    plan_chart(workspace, planned)
    with st.container(key="docked_panel" if is_tall(planned.scenario) else "panel"):
        move_outcome(workspace, planned)
        ship_panel(workspace, planned)
    pins_row(workspace)
    with st.container():
        cautions(planned)
        if live:
            policy_offer(live, "policy")
    lazy_tabs(
        {
            "Movements": lambda: movement_list(ahead),
            "Why ships wait": lambda: waiting_causes(planned, ahead.since),
            "Publish and replan": lambda: replan_tab(workspace, planned),
            "Risk of delay": lambda: risk_tab(workspace, planned),
        },
        key="desk",
    )
