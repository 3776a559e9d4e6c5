"""The port's rules as sentences, and the pools that they call for."""

from functools import partial

import streamlit as st

from tidal_core.model.errors import InputError
from tidal_core.model.inputs.regulations import PortRule
from tidal_core.model.inputs.scenario import Scenario
from tidal_core.model.inputs.ship import Ship
from tidal_core.model.rules.book import RuleBook
from tidal_core.model.rules.local.cover import uncovered_cautions
from tidal_core.model.wording.cautions import overriding_ships, shortfall
from tidal_core.model.wording.rule_text import rule_sentence
from tidal_core.model.wording.words import count, listing
from tidal_core.ui.port.preview import windows_preview
from tidal_core.ui.port.rule_draft import USUAL_RULES, RuleDraft, UnansweredError
from tidal_core.ui.port.rule_form import RuleForm
from tidal_core.ui.sheets.editor import edit_sheet
from tidal_core.ui.sheets.pools import PoolSheet, ShortageSheet
from tidal_core.ui.state.workspace import Edit, Workspace
from tidal_core.ui.widgets.actions import attempt, outcome
from tidal_core.ui.widgets.display import plain

_DRAFT, _SHOWN, _MENU, _PRESSED = "rule draft", "rule shown", "rule menu", "rule save pressed"


def rules_tab(workspace: Workspace) -> None:
    scenario = workspace.scenario
    draft: RuleDraft | None = st.session_state.get(_DRAFT)
    shown = next((rule for rule in scenario.rules if rule == st.session_state.get(_SHOWN)), None)
    rules = list(enumerate(scenario.rules))
    edited = next((at for at, rule in rules if draft and rule == draft.replaces), len(rules))
    above, editor, below = (st.container(gap="xsmall") for _ in range(3))
    for index, rule in rules:
        if index != edited:
            with above if index < edited else below:
                _rule_row(workspace, index, rule, busy=draft is not None)
    if cautions := list(uncovered_cautions(scenario)):
        below.warning(plain("\n".join(cautions)))
    with editor:
        if draft is None:
            _menu(scenario)
        else:
            scenario, shown = _editor(workspace, draft) or (scenario, None)
        outcome("rules")
    windows_preview(workspace, scenario, shown)
    if workspace.scenario.pools:
        _pools(workspace)
    outcome("pools sheet")


def _rule_row(workspace: Workspace, index: int, rule: PortRule, busy: bool) -> None:
    card = st.container(border=True, key=f"port_rule_{index}")
    with card.container(horizontal=True, vertical_alignment="center"):
        st.markdown(_described(workspace.scenario, rule), width="stretch")
        for label, act in (
            ("Windows", partial(st.session_state.update, {_SHOWN: rule})),
            ("Edit", lambda: st.session_state.update({_DRAFT: RuleDraft.of(rule)})),
            ("Remove", partial(_remove, workspace, rule)),
        ):
            st.button(label, key=f"{label} rule {index}", on_click=act, disabled=busy)
    for pool, ships in overriding_ships(workspace.scenario, rule).items():
        with card.container(horizontal=True, vertical_alignment="center"):
            st.warning(plain(shortfall(rule, pool, ships)))
            st.button(
                "Clear their own figure",
                key=f"clear rule {index} {pool}",
                on_click=clear_own_need,
                args=(workspace, pool, {ship.id for ship in ships}),
                disabled=busy,
            )


def clear_own_need(workspace: Workspace, pool: str, ship_ids: set[str]) -> None:
    def cleared(ship: Ship) -> Ship:
        others = {name: number for name, number in (ship.needs or {}).items() if name != pool}
        return ship.edit(needs=others or None) if ship.id in ship_ids else ship

    _change(workspace, lambda scenario: scenario.edit(ships=list(map(cleared, scenario.ships))))


def _change(workspace: Workspace, edit: Edit) -> None:
    attempt(partial(workspace.change, edit), "rules")


def _described(scenario: Scenario, rule: PortRule) -> str:
    ships, everyone = RuleBook(scenario).ships_held(rule), len(scenario.calls)
    ships = list({(first := scenario.call_of(ship.id)[0]).id: first for ship in ships}.values())
    if not everyone:
        cover = "There are no ships yet."
    elif len(ships) == everyone:
        cover = "It covers every ship."
    else:
        names = f": {listing([ship.title for ship in ships])}" if ships else ""
        cover = f"It covers {len(ships) or 'none'} of {count(everyone, 'ship')}{names}."
    words = plain(rule_sentence(rule, scenario.pools))
    return f"**{words}**  \n:small[{plain(f'{rule.name}. {cover}')}]"


def _menu(scenario: Scenario) -> None:
    def begin() -> None:
        if title := st.session_state[_MENU]:
            st.session_state.update({_DRAFT: RuleDraft.usual(scenario, title), _MENU: None})

    if not scenario.rules:
        st.caption("A port's written rules say when certain ships may sail, and with what help.")
    st.selectbox(
        "Add a rule",
        list(USUAL_RULES),
        index=None,
        placeholder="Choose a kind",
        key=_MENU,
        on_change=begin,
        width=280,
    )


def _editor(workspace: Workspace, draft: RuleDraft) -> tuple[Scenario, PortRule] | None:
    """The port as it would be with the rule, once the rule is sound."""
    applied = None
    with st.container(border=True):
        RuleForm(workspace.scenario, draft).show()
        pressed = st.session_state.pop(_PRESSED, False)
        try:
            applied = draft.applied(workspace.scenario)
            st.markdown(_described(*applied))
        except InputError as error:
            is_calm = isinstance(error, UnansweredError) and not pressed
            (st.info if is_calm else st.error)(plain(error))
        with st.container(horizontal=True):
            st.button("Save rule", type="primary", on_click=_save, args=(workspace, draft))
            st.button("Cancel", on_click=lambda: st.session_state.update({_DRAFT: None}))
    return applied


def _save(workspace: Workspace, draft: RuleDraft) -> None:
    try:
        _, rule = draft.applied(workspace.scenario)
    except InputError:
        st.session_state[_PRESSED] = True  # The editor gives the reason.
        return
    _change(workspace, lambda scenario: draft.applied(scenario)[0])
    st.session_state.update({_DRAFT: None, _SHOWN: rule})


def _remove(workspace: Workspace, rule: PortRule) -> None:
    def removed(scenario: Scenario) -> Scenario:
        rules = list(scenario.rules)
        if rule in rules:
            rules.remove(rule)
        return scenario.edit(rules=rules)

    _change(workspace, removed)


def _pools(workspace: Workspace) -> None:
    usual, other = st.columns(2)
    with usual:
        st.markdown("**Pools**")
        edit_sheet(workspace, PoolSheet())
    with other:
        st.markdown("**Shortages**")
        edit_sheet(workspace, ShortageSheet())
