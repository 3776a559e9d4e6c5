"""Going live, the pilots' link, and ending the live plan."""

from urllib.parse import urljoin, urlsplit

import streamlit as st

from tidal_core.desk.policy import has_policy, with_usual_policy
from tidal_core.model.wording.words import count, listing
from tidal_core.office.board_link import board_key, make_link, revoke_link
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
    database = live.database
    st.markdown(
        "The board shows the next 48 hours of the published plan on a phone, with no costs. "
        "Anyone who has its link can read it, and nothing else."
    )
    if (key := board_key(database)) is None:
        action(
            "Make a link", lambda: make_link(live.office, live.signed()), "board", type="primary"
        )
    else:
        st.code(urljoin(st.context.url or "/", f"board?key={key}"), None, wrap_lines=True)
        if is_loopback(urlsplit(st.context.url or "").hostname):
            st.caption(
                "This address works on this machine only. For phones, start the server with --host "
                "and put its name in the link."
            )
        action("Revoke the link", lambda: revoke_link(live.office, live.signed()), "board")
    outcome("board")


def settings_tab(live: LiveWorkspace) -> None:
    def end() -> str:
        saved = listing([f"“{name}”" for name in live.office.end(live.signed())])
        return "The live plan is ended." + (f" Saved as scenarios: {saved}." if saved else "")

    name_form(live)
    with st.popover("End the live plan"):
        st.markdown(
            "For everyone. Its last state and any open what-ifs are saved as scenarios. The "
            "logbook, the log and the register stay, and the pilots' board shows no plan."
        )
        action("End it", end, _PLACE, type="primary")
