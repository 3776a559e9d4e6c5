"""Saving, and the list of saved scenarios."""

from datetime import datetime
from functools import partial

import streamlit as st

from tidal_core.model.errors import InputError
from tidal_core.model.wording.words import count
from tidal_core.store.library import Revision
from tidal_core.ui.state.access import CODE_VARIABLE, code_is_set
from tidal_core.ui.state.session import admit
from tidal_core.ui.state.workspace import Workspace
from tidal_core.ui.widgets.actions import action, attempt, outcome
from tidal_core.ui.widgets.display import plain

_PLACE = "library"
_TAKEN = "name taken"
_MOST_SHOWN = 30


def access_form() -> None:
    def enter() -> None:
        if not admit(st.session_state.pop("access code")):
            raise InputError("That is not the access code.")

    st.info("This workspace is private to your browser. The port's own scenarios need its code.")
    if not code_is_set():
        st.caption(f"No code is set on this server ({CODE_VARIABLE}), so they stay closed to all.")
        return
    with (
        st.form("access", border=False),
        st.container(horizontal=True, vertical_alignment="bottom"),
    ):
        st.text_input("Access code", type="password", key="access code", width=300)
        st.form_submit_button("Unlock", on_click=attempt, args=(enter, "access"))
    outcome("access")


def save_form(workspace: Workspace) -> None:
    key = f"save as {workspace.scenario.name}"

    def save(replacing: bool = False) -> str | None:
        name, library = st.session_state[key].strip(), workspace.library
        other = next((entry for entry in library.latest() if entry.name == name), None)
        revisions = [each.id for each in library.history(other.scenario)] if other else []
        is_own = workspace.draft.based_on in revisions or name == workspace.scenario.name
        st.session_state[_TAKEN] = name if other and not (is_own or replacing) else None
        if st.session_state[_TAKEN]:
            return None
        if workspace.save(name) and is_own:
            return (
                f"Saved, but “{name}” had been saved elsewhere since you opened it. "
                "Both versions are kept: the other is under Revisions."
            )
        return (
            f"Saved “{name}”{' with its plan' * (workspace.library.latest()[0].cost is not None)}."
        )

    with st.form("save", border=False), st.container(horizontal=True, vertical_alignment="bottom"):
        st.text_input("Save the current scenario as", workspace.scenario.name, key=key, width=480)
        st.form_submit_button("Save", type="primary", on_click=attempt, args=(save, _PLACE))
    if taken := st.session_state.get(_TAKEN):
        st.warning(
            plain(f"Not saved yet: another scenario is called “{taken}”. Type a new name, or:")
        )
        action("Save this as its latest revision", partial(save, True), _PLACE)
    outcome(_PLACE)


def saved_list(workspace: Workspace) -> None:
    library, saved = workspace.library, workspace.library.latest()
    if not saved:
        st.caption("Nothing is saved yet. Your current work is kept as you go, saved or not.")
    if len(saved) > _MOST_SHOWN:
        wanted = st.text_input(f"Find one of {len(saved)}", width=480).casefold()
        saved = [entry for entry in saved if wanted in entry.name.casefold()]
    for entry in saved[:_MOST_SHOWN]:
        with st.container(border=True, horizontal=True, vertical_alignment="center"):
            st.markdown(
                f"**{plain(entry.name.strip())}**  \n:gray[{_about(entry)}]", width="stretch"
            )
            action("Open", partial(_open, workspace, entry), _PLACE, key=f"open {entry.scenario}")
            action("Copy", partial(library.copy, entry.id), _PLACE, key=f"copy {entry.scenario}")
            _rename_menu(workspace, entry)
            _revisions_menu(workspace, entry)
            action(
                "Delete", partial(_delete, workspace, entry), _PLACE, key=f"delete {entry.scenario}"
            )
    if deleted := library.latest(deleted=True):
        with st.expander("Deleted scenarios"):
            for entry in deleted:
                with st.container(horizontal=True, vertical_alignment="center"):
                    st.markdown(f"{plain(entry.name)} :gray[{_about(entry)}]", width="stretch")
                    restore = partial(library.restore, entry.scenario)
                    action("Restore", restore, _PLACE, key=f"restore {entry.scenario}")


def _about(revision: Revision) -> str:
    cost = "no plan" if revision.cost is None else f"cost {revision.cost:,.0f}"
    saved = f"{datetime.fromtimestamp(revision.saved_at):%a %d %b %Y %H:%M:%S}"
    return f"{saved} · {count(revision.ships, 'ship')} · {cost}"


def _open(workspace: Workspace, revision: Revision) -> str:
    newest = workspace.library.history(revision.scenario)[0]
    workspace.open(*workspace.library.open(revision.id), revision=newest.id)
    return f"Opened “{revision.name}”. Undo brings back what you were working on."


def _delete(workspace: Workspace, entry: Revision) -> str:
    workspace.library.delete(entry.scenario)
    return f"Deleted “{entry.name}”. It can be restored below."


def _rename_menu(workspace: Workspace, entry: Revision) -> None:
    key = f"rename {entry.scenario}"

    def rename() -> None:
        name = st.session_state[key].strip()
        workspace.library.rename(entry.scenario, name)
        if workspace.scenario.name == entry.name and not workspace.follows_clock:
            workspace.rename(name)

    with st.popover("Rename"):
        st.text_input("New name", entry.name, key=key, on_change=attempt, args=(rename, _PLACE))


def _revisions_menu(workspace: Workspace, entry: Revision) -> None:
    with st.popover("Revisions"):
        revision = st.selectbox(
            "Revision",
            workspace.library.history(entry.scenario),
            format_func=_about,
            key=f"revision {entry.id}",
            width=420,
        )
        action(
            "Open this revision",
            partial(_open, workspace, revision),
            _PLACE,
            key=f"reopen {entry.scenario}",
        )
