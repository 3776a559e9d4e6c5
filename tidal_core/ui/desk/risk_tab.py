"""What delays would do to the plan, and what a safety margin would cost."""

from contextlib import suppress
from dataclasses import replace

import pandas as pd
import streamlit as st

from tidal_core.charts.risk import cost_spread
from tidal_core.desk.replanning import following
from tidal_core.model.plans.planned import Planned
from tidal_core.model.wording.words import count, money
from tidal_core.office.eta_errors import MEASURED_DAYS, measured_errors
from tidal_core.store.database import StoreError
from tidal_core.studies.risk import Delays, EtaErrors, Risk, delay_risk, plan_with_margin
from tidal_core.ui.frame.status import result_of
from tidal_core.ui.state.jobs import Job
from tidal_core.ui.state.session import current_browser
from tidal_core.ui.state.workspace import Workspace
from tidal_core.ui.widgets.actions import action, outcome
from tidal_core.ui.widgets.display import plain, show_chart, show_table
from tidal_core.ui.widgets.fields import remembered, seed_input

_AS_IS, _MARGIN = "This plan", "With the margin"
_MARGIN_SOLVE_S = 3

Trials = dict[str, tuple[Planned, Risk]]


def risk_tab(workspace: Workspace, planned: Planned) -> None:
    measured = _chosen_errors()
    with st.container(horizontal=True):
        delays = Delays(
            eta_errors=measured,
            arrival_min=remembered(
                st.number_input,
                "Mean arrival delay (min)",
                0,
                1440,
                30,
                10,
                disabled=bool(measured),
            ),
            cargo_share=remembered(st.number_input, "Mean cargo overrun (%)", 0, 100, 5) / 100,
            draws=remembered(st.number_input, "Replays", 50, 1000, 300, 50),
            seed=seed_input("risk"),
        )
        margin = remembered(
            st.number_input,
            "Try a safety margin (min)",
            0,
            720,
            0,
            15,
            help="Plan as if every ship's cargo work took this much longer.",
        )
    if not workspace.is_final(planned):
        st.caption("The risk is worked out once the plan is final.")
        return

    def try_out(job: Job[Trials]) -> Trials:
        plans = {_AS_IS: planned}
        if margin:
            promises = following(planned.scenario, workspace.published, planned)["promises"]
            plan = plan_with_margin(
                planned.scenario,
                margin,
                time_limit=_MARGIN_SOLVE_S,
                stop=job.stop,
                promises=promises,
            )
            plans[_MARGIN] = replace(planned, plan=plan.edit(lower_bound=planned.plan.lower_bound))
        return {name: (plan, delay_risk(plan, delays)) for name, plan in plans.items()}

    if trials := result_of(
        workspace.errand("risk", (planned, delays, margin), try_out), "Replaying…"
    ):
        _show(workspace, trials)


def _chosen_errors() -> tuple[EtaErrors, ...]:
    """The logbook's, if it has enough and they are wanted. A visitor never sees them."""
    if (live := current_browser().live) is None:
        return ()
    errors: tuple[EtaErrors, ...] = ()
    with suppress(StoreError):
        errors = measured_errors(live.office)
    if not errors:
        if current_browser().office_is_live:
            st.caption("These delays are guesses: the logbook has too few recorded arrivals yet.")
        return ()
    if not remembered(st.toggle, "Use the port's measured ETA errors"):
        return ()
    etas = count(sum(len(band.late_min) for band in errors), "ETA")
    st.caption(
        f"Arrivals are drawn from the errors of {etas} in the logbook's last {MEASURED_DAYS} days, "
        "by how far ahead each ship is due. Ships that have arrived are not delayed. The cargo "
        "overrun is still your guess."
    )
    return errors


def _show(workspace: Workspace, trials: Trials) -> None:
    currency = workspace.scenario.currency
    summary = [
        {
            "Plan": name,
            "If all goes to plan": money(planned.figures.cost.total, currency),
            "Mean with delays": money(risk.mean, currency),
            "A bad day (1 in 10) costs over": money(risk.bad_day, currency),
            "Late ships, on average": sum(risk.late.values()),
            "Missed tides, on average": sum(risk.misses_tide.values()),
        }
        for name, (planned, risk) in trials.items()
    ]
    show_table(pd.DataFrame(summary))
    if stranded := max(risk.stranded for _, risk in trials.values()):
        st.warning(
            f"In {count(stranded, 'replay')} a delayed ship found no later window, as when the "
            "tide table ends too soon. It is priced as one day late, so the true cost may be more."
        )
    if _MARGIN in trials:
        (plain_plan, risk), (safe, safe_risk) = trials.values()
        price = money(safe.plan.total - plain_plan.plan.total, currency)
        removed = risk.bad_day - safe_risk.bad_day
        effect = f"{money(abs(removed), currency)} {'less' if removed >= 0 else 'more'}"
        with st.container(horizontal=True, vertical_alignment="center"):
            said = f"The margin costs {price} if all goes to plan. A bad day costs {effect}."
            st.markdown(plain(said))
            action(
                "Use the plan with the margin",
                lambda: workspace.use_plan(safe),
                "risk",
            )
        outcome("risk")
    spread, ships = st.columns(2)
    with spread:
        show_chart(cost_spread({name: risk for name, (_, risk) in trials.items()}), "cost_spread")
    with ships:
        show_table(_chances(trials), height=320)


def _chances(trials: Trials) -> pd.DataFrame:
    calls = trials[_AS_IS][0].scenario.calls
    table = pd.DataFrame({"Ship": [call[0].title for call in calls]})
    for name, (_, risk) in trials.items():
        which = "" if name == _AS_IS else ", margin"
        for title, chances in (("Late", risk.late), ("Misses tide", risk.misses_tide)):
            table[f"{title}{which} (%)"] = [
                round(100 * max(chances[s.id] for s in call)) for call in calls
            ]
    return table.sort_values(["Misses tide (%)", "Late (%)"], ascending=False)
