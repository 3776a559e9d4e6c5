"""Go live, and look after the live plan: its logbook, register and log, and the pilots' link."""

from functools import partial

import streamlit as st

from tidal_core.ui.frame.navigation import link
from tidal_core.ui.frame.shell import page
from tidal_core.ui.office.figures import figures_tab
from tidal_core.ui.office.records import log_tab, logbook_tab
from tidal_core.ui.office.register import register_tab
from tidal_core.ui.office.set_up import board_tab, go_live_form, on_to_the_plan, settings_tab
from tidal_core.ui.state.session import current_browser
from tidal_core.ui.widgets.display import lazy_tabs

on_to_the_plan()
with page("Office") as workspace:
    browser = current_browser()
    if (live := browser.live) is None:
        st.info("The office's live plan needs the access code.")
        link("Scenarios", "Enter the code")
        st.stop()
    if not (is_live := browser.office_is_live):
        go_live_form(browser, live)
    clock = (live if is_live and live.refresh() else workspace).scenario.clock
    if live.office.log(1):
        tabs = {
            "Logbook": partial(logbook_tab, live, clock),
            "Figures": partial(figures_tab, live, browser.own.scenario),
            "Register": partial(register_tab, live),
            "Log of changes": partial(log_tab, live.office, clock),
            "Pilots and agents": partial(board_tab, live),
            "Settings": partial(settings_tab, live),
        }
        lazy_tabs(tabs, "office tab")
