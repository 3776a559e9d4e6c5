"""Going live, the links for pilots and agents, and ending the live plan."""

from functools import partial
from urllib.parse import urljoin, urlsplit

import streamlit as st

from tidal_core.desk.policy import has_policy, with_usual_policy
from tidal_core.model.wording.words import count, listing
from tidal_core.office.agents import agents
from tidal_core.office.board_link import (
    agent_links,
    board_key,
    make_agent_link,
    make_link,
    revoke_agent_link,
    revoke_link,
)
from tidal_core.office.office import bygone
from tidal_core.ui.frame.navigation import link, page_path
from tidal_core.ui.office.header import name_form
from tidal_core.ui.port.details import zone_field
from tidal_core.ui.port.policy import usual_policy
from tidal_core.ui.state.access import is_loopback
from tidal_core.ui.state.browser import Browser
from tidal_core.ui.state.live import LiveWorkspace
from tidal_core.ui.widgets.actions import action, attempt, outcome
from tidal_core.ui.widgets.display import plain

_PLACE = "office"


def go_live_form(browser: Browser, live: LiveWorkspace) -> None:
    scenario = browser.own.scenario
    st.markdown(
        f"**Go live** makes a copy of “{plain(scenario.name)}” the office's one plan. Every "
        "dispatcher then sees the same ships, the clock runs, and ships that have sailed go to a "
        "logbook. Nothing is planned before this minute, so the figures may change. Your own "
        "workspace stays as it is."
    )
    if not scenario.berths:
        link("Port", "First add the port's berths")
        return
    with st.container(width=320):
        zone_field(scenario)
    old = bygone(scenario, live.office.minute)

    def go_live() -> None:
        live.sign(st.session_state["first name"])
        left_out = old if st.session_state.get("leave out") else []
        port = browser.own.scenario
        port = with_usual_policy(port) if st.session_state.get("usual policy") else port
        live.office.go_live(
            port.with_calls(lambda ship: not ship.after and ship not in left_out), live.author
        )
        live.office.last_plan = browser.own.planned()  # The first solve starts from it.
        browser.show("live")
        st.session_state["just live"] = True

    with st.form("go live", border=False):
        st.text_input(
            "Your name", live.author.name, key="first name", width=320, help="For the log."
        )
        if old:
            names = listing([ship.label for ship in old], 3)
            label = f"Leave out the {count(len(old), 'ship')} that should have left by now: {names}"
            st.checkbox(plain(label), True, key="leave out")
        if not has_policy(scenario):
            about = "You can change each figure later, under Port → Policy."
            st.checkbox(plain(usual_policy(scenario)), True, key="usual policy", help=about)
        st.form_submit_button("Go live", type="primary", on_click=attempt, args=(go_live, _PLACE))
    outcome(_PLACE)


def on_to_the_plan() -> None:
    if st.session_state.pop("just live", False):
        st.switch_page(page_path("Plan"))


def board_tab(live: LiveWorkspace) -> None:
    if is_loopback(urlsplit(st.context.url or "").hostname):
        st.caption(
            "Links with this address work on this machine only. For phones, start the server with "
            "--host and put its name in the link."
        )
    pilots, of_agents = st.columns(2, gap="large")
    with pilots:
        _pilots_link(live)
    with of_agents:
        _agents_links(live)


def _pilots_link(live: LiveWorkspace) -> None:
    st.markdown(
        "**For pilots.** The board shows every ship in the next 48 hours of the published plan, on "
        "a phone, with no costs. Anyone who has its link can read it, and nothing else."
    )
    if (key := board_key(live.database)) is None:
        action(
            "Make a link", lambda: make_link(live.office, live.signed()), "board", type="primary"
        )
    else:
        _address(key)
        action("Revoke the link", lambda: revoke_link(live.office, live.signed()), "board")
    outcome("board")


def _agents_links(live: LiveWorkspace) -> None:
    def make() -> None:
        make_agent_link(live.office, live.signed(), st.session_state.get("agent to link") or "")
        st.session_state["agent to link"] = None

    def revoke(agent: str) -> str:
        revoke_agent_link(live.office, live.signed(), agent)
        return f"The link of {agent} is revoked."

    st.markdown(
        "**For agents.** Each agent's link shows its own ships: status, turn, berth, times, why "
        "they wait and what changed. It shows no costs and names no other ship."
    )
    links, now = agent_links(live.database), live.office.current()
    known = agents(now) if now else {}
    if unlinked := [name for key, (name, _) in known.items() if key and key not in links]:
        with st.container(horizontal=True, vertical_alignment="bottom"):
            st.selectbox("Agent", unlinked, None, key="agent to link", placeholder="Choose one")
            action("Make their link", make, "agents")
    if "" in known:
        st.caption(
            f"No agent is named for {count(known[''][1], 'ship')}. Map the list's column to Agent "
            "when you import it, or type it on the Ships page."
        )
    outcome("agents")
    for key, (agent, secret) in links.items():
        with st.container(border=True):
            with st.container(horizontal=True, vertical_alignment="center"):
                ships = count(known[key][1] if key in known else 0, "ship")
                st.markdown(f"**{plain(agent)}** · {ships}", width="stretch")
                action("Revoke", partial(revoke, agent), "agents", key=f"revoke agent {key}")
            _address(secret)


def _address(key: str) -> None:
    st.code(urljoin(st.context.url or "/", f"board?key={key}"), None, wrap_lines=True)


def settings_tab(live: LiveWorkspace) -> None:
    def end() -> str:
        saved = listing([f"“{name}”" for name in live.office.end(live.signed())])
        return "The live plan is ended." + (f" Saved as scenarios: {saved}." if saved else "")

    name_form(live)
    with st.popover("End the live plan"):
        st.markdown(
            "For everyone. Its last state and any open what-ifs are saved as scenarios. The "
            "logbook, the log and the register stay, and the links show no plan."
        )
        action("End it", end, _PLACE, type="primary")
