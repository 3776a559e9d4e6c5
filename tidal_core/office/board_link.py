"""The keys in the read-only links: one to the pilots' board, and one to each agent's page."""

import hmac
import secrets
import threading
from typing import NamedTuple

from tidal_core.model.errors import InputError
from tidal_core.office.agents import agent_id
from tidal_core.office.office import Office
from tidal_core.store.database import Database
from tidal_core.store.journal import Author

_PREFERENCE, _OF_AGENTS = "board key", "agent keys"
_changing = threading.Lock()  # Or one dispatcher's new link could bring back a revoked one.


class AgentLink(NamedTuple):
    agent: str
    key: str


def board_key(database: Database) -> str | None:
    return database.preference(_PREFERENCE)


def make_link(office: Office, author: Author) -> None:
    _set(office, author, _PREFERENCE, _new_key(), "Made a link to the pilots' board.")


def revoke_link(office: Office, author: Author) -> None:
    _set(office, author, _PREFERENCE, None, "Revoked the link to the pilots' board.")


def opens_board(database: Database, key: str) -> bool:
    right = board_key(database)
    return right is not None and _matches(right, key)


def agent_links(database: Database) -> dict[str, AgentLink]:
    """By `agent_id`, in its order."""
    links = (AgentLink(*link) for link in database.preference(_OF_AGENTS) or [])
    return dict(sorted((agent_id(link.agent), link) for link in links))


def make_agent_link(office: Office, author: Author, agent: str) -> str:
    """Returns its key. A link that the agent has already is kept, as it may have been sent."""
    if not agent_id(agent):
        raise InputError("Choose an agent first.")
    with _changing:
        links = agent_links(office.database)
        if (link := links.get(agent_id(agent))) is None:
            link = AgentLink(" ".join(agent.split()), _new_key())
            text = f"Made a link for the agent {link.agent}."
            _set(office, author, _OF_AGENTS, [*links.values(), link], text)
        return link.key


def revoke_agent_link(office: Office, author: Author, agent: str) -> None:
    with _changing:
        links = agent_links(office.database)
        if link := links.pop(agent_id(agent), None):
            text = f"Revoked the link of the agent {link.agent}."
            _set(office, author, _OF_AGENTS, list(links.values()), text)


def agent_of(database: Database, key: str) -> str | None:
    """The agent whose page this key opens."""
    links = agent_links(database).values()
    return next((link.agent for link in links if _matches(link.key, key)), None)


def _new_key() -> str:
    return secrets.token_urlsafe(24)


def _matches(right: str, key: str) -> bool:
    return hmac.compare_digest(right.encode(), key.encode())


def _set(office: Office, author: Author, preference: str, value: object, text: str) -> None:
    office.database.remember(preference, value)
    with office.database.transaction() as db:
        office.note(db, author, text)
