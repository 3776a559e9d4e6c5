"""Who is where, what moves next, is the plan good, and what if?"""

from tidal_core.desk.publishing.ahead import from_now
from tidal_core.ui.desk import screen
from tidal_core.ui.desk.plan_view import is_a_desk, movement_list, plan_or_stop, waiting_causes
from tidal_core.ui.desk.replan_tab import replan_tab
from tidal_core.ui.desk.report_forms import standing_reports
from tidal_core.ui.desk.risk_tab import risk_tab
from tidal_core.ui.frame.shell import page
from tidal_core.ui.office.publishing import PUBLISH
from tidal_core.ui.port.policy import policy_offer
from tidal_core.ui.state.live import LiveWorkspace
from tidal_core.ui.widgets.actions import outcome
from tidal_core.ui.widgets.display import lazy_tabs

with page("Plan") as workspace:
    live = workspace if isinstance(workspace, LiveWorkspace) else None
    if live and not live.scenario.ships and live.published and (empty := live.planned()):
        screen.status_row(live, empty, "No ships")  # Pilots must hear that the last call is off.
        outcome(PUBLISH)
        standing_reports(live)
    # The desk's status row marks it: a banner would move every colleague's page.
    planned = plan_or_stop(workspace, mark_stale=not is_a_desk(workspace))
    (screen.desk if is_a_desk(workspace) else screen.small_case)(workspace, planned)
    if live:
        policy_offer(live, "policy")
    now = planned.scenario.now
    ahead = planned if now is None else from_now(planned, now)
    lazy_tabs(
        {
            "Movements": lambda: movement_list(ahead),
            "Why ships wait": lambda: waiting_causes(planned, workspace.ahead(planned).since),
            "Publish and replan": lambda: replan_tab(workspace, planned),
            "Risk of delay": lambda: risk_tab(workspace, planned),
        },
        key="desk",
    )
