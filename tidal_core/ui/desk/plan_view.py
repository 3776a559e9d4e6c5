"""The parts of the Plan page that every visitor sees first."""

import re
from textwrap import shorten
from typing import Any

import streamlit as st

from tidal_core.charts.lanes import is_tall
from tidal_core.charts.waiting import waiting_by_cause
from tidal_core.desk.explaining.queue import all_warnings
from tidal_core.files.exports.tables import arrival_table, movement_table, turn_table
from tidal_core.model.inputs.scenario import Scenario
from tidal_core.model.limits import DAY
from tidal_core.model.plans.movements import sailing_order
from tidal_core.model.plans.planned import Planned
from tidal_core.model.plans.waiting import Waiting
from tidal_core.model.primitives.windows import NEVER
from tidal_core.model.rules.under_way import held_ships
from tidal_core.model.wording.cautions import scenario_cautions, scenario_warnings
from tidal_core.model.wording.words import listing, roughly
from tidal_core.ui.desk.ship_panel import pins_row
from tidal_core.ui.port.next_step import next_step
from tidal_core.ui.state.workspace import Workspace
from tidal_core.ui.widgets.display import plain, show_chart, show_table, without_keys

_MOST_GISTS, _MOST_GIST_LETTERS = 4, 340


def ships_or_stop(workspace: Workspace) -> None:
    """With nothing to plan, the page says what to add and ends."""
    next_step(workspace)
    if not (workspace.scenario.berths and workspace.scenario.ships):
        st.stop()


def plan_or_stop(workspace: Workspace, *, mark_stale: bool = True) -> Planned:
    """The plan to show. With none, the page ends."""
    ships_or_stop(workspace)
    planned = workspace.planned()
    if planned is None:
        pins_row(workspace)  # They may be why there is no plan.
        st.stop()
    with st.container():
        if mark_stale and not workspace.is_current(planned):
            st.warning("Stale: this plan is older than the last change.")
    return planned


def is_a_desk(workspace: Workspace) -> bool:
    """Whether it is a working port's plan, and not a small case to learn from."""
    scenario = workspace.scenario
    is_running = scenario.now is not None and any(ship.name for ship in scenario.ships)
    return workspace.follows_clock or is_running or is_tall(scenario)


def hold_warnings(planned: Planned) -> None:
    with st.container(key="hold"):
        for warning in held_ships(planned.scenario, planned.visits):
            st.error(plain(warning), icon=":material/front_hand:")


def own_warnings(workspace: Workspace, planned: Planned) -> list[str]:
    """A ship that must be held is told above them all."""
    held = list(held_ships(planned.scenario, planned.visits))
    flagged = [
        f"{listing(list(map(_row_name, rows)))}: a flagged cell among the {sheet} is not in this "
        "plan, which has the values from before."
        for sheet, rows in workspace.unfinished.items()
        if rows
    ]
    return flagged + [without_keys(text) for text in all_warnings(planned) if text not in held]


def _row_name(row: dict[str, Any]) -> str:
    return str(row["cells"].get("name") or row["cells"].get("id") or "A row")


def unheld_warning(scenario: Scenario) -> None:
    """Several fold into one line, which leaves the first screen to the chart."""
    warnings = scenario_warnings(scenario)
    with st.container():
        if len(warnings) == 1:
            st.warning(plain(warnings[0]))
        elif warnings:
            with st.expander(
                f":orange[**{len(warnings)} warnings:**] {plain(folded_line(warnings))}",
                icon=":material/warning:",
            ):
                st.warning(plain("\n".join(warnings)))


def folded_line(warnings: list[str]) -> str:
    """What each is about and whom. Each gets a share of the line, so the last is not lost."""
    gists = list(dict.fromkeys(map(gist, warnings)))
    shown = gists[:_MOST_GISTS]
    cut = [shorten(each, _MOST_GIST_LETTERS // len(shown), placeholder=" …") for each in shown]
    return " · ".join(cut + [f"{len(gists) - len(shown)} more"] * (gists != shown))


def gist(warning: str) -> str:
    """Its first sentence, without the consequence. A full stop after "St" or "M" ends none."""
    first = re.split(r"(?<!\b[A-Z])(?<!\b[A-Z][a-z])\. (?=[A-Z])", warning)[0].removesuffix(".")
    return re.sub(r", (so|though) [^:]*", "", first)


def footnotes(scenario: Scenario, *more: str) -> None:
    """The cautions that `unheld_warning` has not shown at the top."""
    shown = scenario_warnings(scenario)
    notes = [note for note in scenario_cautions(scenario) if note not in shown]
    if notes or more:
        st.caption(plain(" ".join([*notes, *more])))


def movement_list(planned: Planned) -> None:
    table = movement_table(planned)
    spans = [column for column in ("Waited (min)", "Late (min)") if column in table]
    if any(table[column].gt(DAY).any() for column in spans):
        for column in spans:
            in_words = table.pop(column).map(lambda span: roughly(span) if span > 0 else "")
            table[column.removesuffix(" (min)")] = in_words
    # A table keeps its columns' widths when other data arrives, which would cut names short.
    show_table(table, key=f"movements {list(table)} {table['Ship'].str.len().max()}")
    for inbound, name in ((True, "Inbound"), (False, "Outbound")):
        since = -NEVER if planned.since is None else planned.since
        to_come = [v for v in planned.visits if (v.enter if inbound else v.leave) >= since]
        st.markdown(f"**{name} order:** {plain(', '.join(sailing_order(to_come, inbound)))}")
    if planned.since is not None and len(table := arrival_table(planned, planned.since)):
        st.markdown("**Ships that will anchor over an hour** keep their turn if they arrive by:")
        show_table(table)


def waiting_causes(planned: Planned, since: int | None) -> None:
    waiting = Waiting(planned)
    totals = waiting.by_cause(since)
    if not totals:
        st.markdown("No ship waits.")
        return
    cause, minutes = next(iter(totals.items()))
    st.markdown(
        f"The bottleneck: **{plain(waiting.titles[cause])}**, {roughly(sum(minutes))} of "
        f"{roughly(sum(map(sum, totals.values())))} "
        + ("waited in all." if since is None else "of waiting from now on.")
    )
    show_chart(waiting_by_cause(totals, waiting.titles), "waiting_chart")
    if len(table := turn_table(planned)):
        st.markdown("**Ships that wait at anchor, in order of turn**")
        show_table(table)
