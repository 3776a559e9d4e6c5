"""The harbour master's figures, and the way from a past month to a scenario."""

from calendar import monthrange
from datetime import date
from functools import partial

import pandas as pd
import streamlit as st

from tidal_core.charts.logbook import by_certainty, side_by_side
from tidal_core.files.exports.spreadsheets import workbook_bytes
from tidal_core.model.clock import Clock
from tidal_core.model.inputs.scenario import Scenario
from tidal_core.model.wording.words import count, listing, roughly
from tidal_core.office.figures import AHEAD, ALL, GROUPS, ON_TIME_MIN, PLACE, TIMES, Figures
from tidal_core.office.history import Certainty, History, Span, kept_span
from tidal_core.office.past_traffic import past_traffic
from tidal_core.ui.state.live import LiveWorkspace
from tidal_core.ui.widgets.actions import action, outcome
from tidal_core.ui.widgets.display import plain, show_chart, show_table
from tidal_core.ui.widgets.fields import DATE_RANGE, remembered

_OTHER_DAYS, _PLACE = "Other days", "replay"
_MOST_BARS = 20
_NOT_IN_THE_SUMMARY = ["Longest alongside (h)", "Held against an order", "On time"]
_CHARTS = {  # And whether the certainties add up.
    "Calls": True,
    "Median wait (h)": False,
    "Worst wait (h)": False,
    "Median alongside (h)": False,
    "Occupied (h)": True,
    "On a quay (metre-hours)": True,
    "On time (%)": False,
    "Out of turn": True,
}
_APART = (
    "Recorded times were given by a person or a list. Estimated ones lie between two lists, or are "
    "the last ETA. Unconfirmed ones are published orders that nobody has answered for. On time is "
    f"within {ON_TIME_MIN} min of the last published order, and only recorded times are judged."
)


def figures_tab(live: LiveWorkspace, own: Scenario) -> None:
    """The logbook outlasts a live plan but its port does not, so then `own` stands in."""
    current = live.office.current()
    port = current.port if current else own.edit(ships=(), now=None)
    row = st.container(horizontal=True, vertical_alignment="bottom")
    with row:
        days = _choose_days(port.clock, kept_span(live.office))
    if days is None:
        st.caption("Choose a first day, and a last day that is not before it.")
        return
    title, first, last = days
    span = Span.of_days(port.clock, first, last)
    history = History.read(live.office, span.begin)
    figures = Figures(history, port, span)
    notes = figures.gaps()
    if not current:
        notes.append(f"No plan is live, so the berths and time zone are those of “{port.name}”.")
    with row:
        st.download_button(
            "Download workbook",
            lambda: workbook_bytes(figures.sheets(), [f"{port.name}: {title}", _APART, *notes]),
            f"figures-{first}-{last}.xlsx",
            on_click="ignore",
            disabled=not figures.measurements,
        )
        is_month = st.session_state.get("kept Span") != _OTHER_DAYS
        action(
            "Replay this month" if is_month else "Replay these days",
            partial(_replay, live, history, port, span, title),
            _PLACE,
            disabled=not figures.measurements,
            help="Opens these calls in your own workspace, to plan again or to study.",
        )
    outcome(_PLACE, next_page="Studies")
    if not figures.measurements:
        st.caption("The logbook has nothing in these days.")
        return
    _summary(figures, notes)
    _groups(figures)
    _occupancy(figures)
    _eta_errors(figures)
    if not (passed := figures.out_of_turn()).empty:
        with st.expander(f"{count(len(passed), 'ship')} served out of turn"):
            show_table(passed)


def _choose_days(clock: Clock, kept: Span) -> tuple[str, date, date] | None:
    began, today = (clock.local(clock.at_instant(instant)).date() for instant in kept)
    numbers = range(12 * today.year + today.month - 1, 12 * began.year + began.month - 2, -1)
    months = {f"{day:%B %Y}": day for day in (date(n // 12, n % 12 + 1, 1) for n in numbers)}
    chosen = remembered(st.selectbox, "Span", [*months, _OTHER_DAYS], width=190)
    if first := months.get(chosen):
        return chosen, first, first.replace(day=monthrange(first.year, first.month)[1])
    first, last = (
        remembered(st.date_input, label, day, key=f"figures {label}", width=150, **DATE_RANGE)
        for label, day in (("First day", began), ("Last day", today))
    )
    return (f"{first} to {last}", first, last) if first and last and first <= last else None


def _replay(live: LiveWorkspace, history: History, port: Scenario, span: Span, title: str) -> str:
    scenario, left_out = past_traffic(history, port, span, f"{port.name[:110]} ({title})")
    live.open(scenario)
    ships: dict[str, list[str]] = {}
    for ship, why in left_out:
        ships.setdefault(why, []).append(ship)
    opened = (
        f"Your own workspace now has {count(len(scenario.calls), 'call')}, each with its arrival, "
        "and its time alongside as cargo work. Fog and other reports are not replayed."
    )
    lines = (
        f"Left out ({why.removesuffix('.')}): {listing(names, 20)}." for why, names in ships.items()
    )
    return "\n".join([opened, *lines])


def _summary(figures: Figures, notes: list[str]) -> None:
    table = figures.summary()
    rows = table.set_index(TIMES).to_dict("index")
    sure, every = rows[Certainty.RECORDED.label], rows[ALL]

    def hours(column: str) -> str | None:
        return None if pd.isna(sure[column]) else roughly(60 * sure[column])

    def among(column: str, noun: str) -> str:
        return f"of {count(int(sure[column]), f'recorded {noun}')}"

    share = None if pd.isna(sure["On time (%)"]) else f"{sure['On time (%)']:.0f} %"

    def counted(column: str) -> tuple[str, str]:
        more = every[column] - sure[column]
        return f"{sure[column]:,.0f}", f"and {more:,.0f} by unsure times" if more else ""

    metrics = {
        "Calls": counted("Calls"),
        "Median wait": (hours("Median wait (h)"), among("Waits measured", "wait")),
        "Worst wait": (hours("Worst wait (h)"), among("Waits measured", "wait")),
        "Median alongside": (hours("Median alongside (h)"), among("Calls that have left", "call")),
        "On time": (share, among("Held against an order", "movement")),
        "Out of turn": counted("Out of turn"),
    }
    for column, (label, (value, about)) in zip(st.columns(6), metrics.items(), strict=True):
        column.metric(label, value, delta_description=about)
    _show(table.drop(columns=_NOT_IN_THE_SUMMARY))
    st.caption(plain(" ".join([_APART, *notes])))


def _groups(figures: Figures) -> None:
    group = remembered(
        st.segmented_control, "By", GROUPS, default=GROUPS[0], required=True, key="figures by"
    )
    if (table := figures.by(group)).empty:
        return
    totals = table[table[TIMES] == ALL]
    busiest = table[table[group].isin(totals.nlargest(_MOST_BARS, "Calls")[group])]
    if len(totals) > _MOST_BARS:
        st.caption(f"The charts show the {_MOST_BARS} with most calls. The table has all.")
    charts = [name for name in _CHARTS if name in table]
    for index, name in enumerate(charts):
        if index % 2 == 0:
            columns = st.columns(2)
        with columns[index % 2]:
            st.markdown(f"**{plain(name)}**")
            if busiest[name].isna().all():
                st.caption("No times give this figure.")
            elif _CHARTS[name] and not busiest[name].any():
                st.caption("None.")
            else:
                show_chart(by_certainty(busiest, group, name, stacked=_CHARTS[name]), name)
    with st.expander(f"The table by {group.lower()}"):
        _show(table)
    if not (errors := figures.eta_errors(group)).empty:
        with st.expander(f"ETA errors by {group.lower()}"):
            _show(errors)


def _occupancy(figures: Figures) -> None:
    if (table := figures.occupancy()).empty:
        return
    clock = figures.port.clock
    begin, end = (clock.label(clock.at_instant(instant)) for instant in figures.covered)
    st.markdown(f"**Occupancy**, {begin} to {end}")
    chart, numbers = st.columns(2)
    with chart:
        show_chart(by_certainty(table, PLACE, "Occupancy (%)", stacked=True), "occupancy")
    with numbers:
        _show(table[table[TIMES] == ALL].drop(columns=TIMES))


def _eta_errors(figures: Figures) -> None:
    st.markdown("**Error of ETAs**, by how far ahead they were given")
    table = figures.eta_errors()
    if table.empty or not table["ETAs measured"].any():
        st.caption("No ETA in these days can be held against a recorded arrival at anchor.")
        return
    columns = ["Median error (h)", "9 in 10 within (h)"]
    show_chart(side_by_side(table, AHEAD, columns, "Hours, early or late"), "eta errors")
    _show(table)


def _show(table: pd.DataFrame) -> None:
    show_table(table.round(1))
