"""What a read-only link opens. It has no workspace and no cookie, and changes nothing."""

import streamlit as st

from tidal_core.files.exports.board import board_html
from tidal_core.model.errors import TidalError
from tidal_core.office.board_link import agent_of, opens_board
from tidal_core.office.office import Office
from tidal_core.ui.office.agent_page import agent_html
from tidal_core.ui.state.session import the_office

_REFRESH_S = 5
_ENDED = "The port has ended its live plan, so no plan is in force here. Call the port."
_STYLE = """<style>
.stMainBlockContainer { padding: .5rem .75rem 2rem; max-width: 60rem; }
[data-testid="stHeader"] { display: none; }
</style>"""


def pilots_board() -> None:
    st.set_page_config(page_title="Movements")
    st.html(_STYLE)
    _board(st.query_params.get("key", ""))


@st.fragment(run_every=_REFRESH_S)
def _board(key: str) -> None:
    """The link is checked each time, so revoking it also closes the boards that are open."""
    office = the_office()
    try:
        if agent := agent_of(office.database, key):
            _agents_page(office, agent)
        elif not opens_board(office.database, key):
            st.info("This link is not valid, or no longer. Ask the port for a new one.")
        elif issue := office.published():
            st.html(board_html(issue, office.minute, office.published(before=True)))
        elif office.current() is None:
            st.info(_ENDED)
        else:
            st.info("The port has not published a plan yet.")
    except TidalError:
        st.error("The plan cannot be read just now. Call the port.")


def _agents_page(office: Office, agent: str) -> None:
    if live := office.current():
        issues = office.published(), office.published(before=True)
        st.html(agent_html(agent, live, office.minute, *issues))
    else:
        st.info(_ENDED)
