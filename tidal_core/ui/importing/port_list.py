"""The port's list on the live plan: one screen of differences, and one click to accept them."""

from collections.abc import Callable, Sequence
from dataclasses import replace
from functools import partial
from itertools import groupby
from typing import Any

import streamlit as st

from tidal_core.files.containers.grid import Grid
from tidal_core.files.line_up.port_list import PortList
from tidal_core.files.line_up.settings import LineUpOptions
from tidal_core.files.line_up.tables.header import Table
from tidal_core.model.errors import InputError
from tidal_core.model.wording.words import count, listing
from tidal_core.office.dispatcher import Dispatcher
from tidal_core.office.lists import Comparison, Row
from tidal_core.office.whereabouts import Kind
from tidal_core.ui.importing.dialogue import bullets
from tidal_core.ui.importing.layout import KnownLayout
from tidal_core.ui.importing.line_up_defaults import defaults_form
from tidal_core.ui.importing.line_up_forms import filter_form
from tidal_core.ui.importing.line_up_preview import show_findings, show_preview
from tidal_core.ui.importing.port_forms import PortForms
from tidal_core.ui.state.live import LiveWorkspace
from tidal_core.ui.widgets.actions import action, attempt, outcome
from tidal_core.ui.widgets.display import plain
from tidal_core.ui.widgets.fields import DATE_RANGE, bound

_PLACE = "port list"
_COMPLETE = {
    True: "Every ship: a missing one has left, or is not coming",
    False: "Only some: a missing one changes nothing",
}
_ROUTINE = (Kind.ETA, Kind.PARTICULARS, Kind.NEW, Kind.NOTE)  # Folded where they are many.
_MOST_UNFOLDED, _MOST_PLACES = 6, 12
_ANCHORAGE, _ANYWHERE = "An anchorage", "Any berth"


def port_list_import(
    workspace: LiveWorkspace, grids: list[Grid], table: Table, answer: str | None, key: str
) -> None:
    database, port = workspace.database, workspace.scenario
    differences, forms = st.container(), PortForms(database, port, key)
    known = KnownLayout(database, table, port.berths, for_live=True)
    how = st.expander("How the list is read", icon=":material/tune:")
    with how:
        filters: dict[str, Any] = filter_form(known, key) | forms.options | {"table": answer}
        with st.container(horizontal=True, vertical_alignment="bottom"):
            filters["defaults"] = defaults_form(database)
            about = "If it is older, what has happened since is left alone."
            as_of = st.datetime_input(
                "The list's time", None, key=f"{key} as of", help=about, width=220, **DATE_RANGE
            )
    dispatcher = Dispatcher(workspace.office, workspace.author)

    def read(options: LineUpOptions) -> PortList:
        return dispatcher.read_list(grids, options, workspace.instant_of(as_of) if as_of else None)

    with differences:
        port_list = known.read(read, key, **filters)
        known.review(port_list.reading if port_list else None)
        if port_list is None:
            return
        if st.session_state.get(f"{key} accepted"):
            outcome(_PLACE, next_page="Plan")
            st.caption("This list has been merged.")
            st.button("Compare it again", on_click=st.session_state.pop, args=(f"{key} accepted",))
            return
        complete = _complete_form(workspace, table)
        _places_form(dispatcher, port_list, list(port.berth_by_id), key)
        if any(concern.is_warning for concern, _ in port_list.reading.findings):
            show_findings(port_list.reading)
        if complete is not None:
            _differences(workspace, port_list, complete, (forms.forget, known.keep), key)
    with how:
        forms.show(port_list.reading, known)
        show_preview(port_list.reading)


def _complete_form(workspace: LiveWorkspace, table: Table) -> bool | None:
    """It is asked once for each layout."""
    name = f"complete {table.signature}"
    said = workspace.database.preference(name)
    label, remember = "Which ships does this list have?", partial(workspace.database.remember, name)
    options: dict[str, Any] = {
        "options": list(_COMPLETE),
        "format_func": _COMPLETE.get,
        "horizontal": True,
    }
    if said is None:
        st.radio(
            label,
            index=None,
            key=name,
            on_change=lambda: remember(st.session_state[name]),
            **options,
        )
    else:
        bound(st.radio, label, said, remember, key=name, label_visibility="collapsed", **options)
    return said


def _places_form(dispatcher: Dispatcher, port_list: PortList, berths: list[str], key: str) -> None:
    if not (places := list(port_list.unknown_places.items())[:_MOST_PLACES]):
        return

    def remember() -> None:
        for place, _ in places:
            chosen = st.session_state[f"{key} place {place}"]
            if _ANCHORAGE in chosen and chosen != [_ANCHORAGE]:
                raise InputError(f"{place} is either an anchorage or has berths. Choose one.")
            if chosen:
                named = berths if _ANYWHERE in chosen else [b for b in chosen if b != _ANCHORAGE]
                dispatcher.name_place(place, named)

    names = listing([place for place, _ in places], 8)
    with st.expander(plain(f"Not among the port's berths: {names}. Say what is meant."), True):
        with st.form(f"{key} places", border=False):
            with st.container(horizontal=True):
                for place, ships in places:
                    st.multiselect(
                        plain(place[:40]),
                        [_ANCHORAGE, _ANYWHERE, *berths],
                        key=f"{key} place {place}",
                        placeholder="An anchorage, or its berths",
                        help=plain(listing(ships)),
                        select_all=False,
                        width=290,
                    )
            st.form_submit_button("Remember these", on_click=attempt, args=(remember, "places"))
        outcome("places")


def _differences(
    workspace: LiveWorkspace,
    port_list: PortList,
    complete: bool,
    once_accepted: Sequence[Callable[[], None]],
    key: str,
) -> None:
    found = Dispatcher(workspace.office, workspace.author).compare(port_list, complete=complete)
    toggled: set[str] = st.session_state.setdefault(f"{key} toggled", set())
    found = replace(found, toggled=frozenset(toggled))

    def accept() -> str:
        merged: list[Comparison] = []
        # A tick just before the click comes with it, and its own callback may run after this one.
        ticks = {row.key: st.session_state.get(_tick(found, row, key)) for row in found.rows}
        late = {r.key for r in found.rows if ticks[r.key] == (not found.is_accepted(r))}
        chosen = found.toggled ^ late

        def merge(dispatcher: Dispatcher) -> list[str]:
            merged.append(dispatcher.accept(port_list, complete=complete, toggled=chosen))
            return []

        workspace.act(merge)
        for step in once_accepted:
            step()
        st.session_state.update({f"{key} accepted": True, f"{key} toggled": set()})
        return f"The list is merged: {merged[0].summary} Undo takes it back."

    if found.warnings:
        st.warning(bullets(found.warnings))
    with st.container(horizontal=True, vertical_alignment="center"):
        taken = sum(found.is_accepted(row) for row in found.rows if row.records)
        label = f"Accept {count(taken, 'difference')}" if taken else "Accept the list"
        action(label, accept, _PLACE, type="primary", key="accept list")
        about = " Untick any that is wrong." if taken else ""
        st.markdown(
            plain(f"{found.summary[:1].upper()}{found.summary[1:]}{about}"), width="stretch"
        )
    outcome(_PLACE)
    for kind, group in groupby(found.rows, lambda row: None if row.against else row.kind):
        rows = list(group)
        if kind is None:
            box = st.container(border=True, gap=None)
            box.markdown(":orange[**Contradicts a person's entry.**] Tick it if the list is right.")
        elif kind in _ROUTINE and len(rows) > _MOST_UNFOLDED:
            box = st.expander(f"**{kind.heading}** ({len(rows)})", type="compact").container(
                gap=None
            )
        else:
            box = st.container(gap=None)
            box.markdown(f"**{kind.heading}** ({len(rows)})")
        with box:
            _rows(found, rows, toggled, key)


def _tick(found: Comparison, row: Row, key: str) -> str:
    return f"{key} {row.key} {found.is_accepted(row)}"


def _rows(found: Comparison, rows: Sequence[Row], toggled: set[str], key: str) -> None:
    for row in rows:
        text = f"**{plain(row.ship)}** {plain(row.text)}"
        if not row.records:
            st.markdown(text)
            continue
        st.checkbox(
            text,
            found.is_accepted(row),
            key=_tick(found, row, key),
            on_change=toggled.symmetric_difference_update,
            args=([row.key],),
            disabled=not found.is_possible(row),
            width="stretch",
        )
