"""The key in the link to the pilots' board. There is at most one, and it opens nothing else."""

import hmac
import secrets

from tidal_core.office.office import Office
from tidal_core.store.database import Database
from tidal_core.store.journal import Author

_PREFERENCE = "board key"


def board_key(database: Database) -> str | None:
    return database.preference(_PREFERENCE)


def make_link(office: Office, author: Author) -> None:
    _set(office, author, secrets.token_urlsafe(24), "Made a link to the pilots' board.")


def revoke_link(office: Office, author: Author) -> None:
    _set(office, author, None, "Revoked the link to the pilots' board.")


def opens_board(database: Database, key: str) -> bool:
    right = board_key(database)
    return right is not None and hmac.compare_digest(right.encode(), key.encode())


def _set(office: Office, author: Author, key: str | None, text: str) -> None:
    office.database.remember(_PREFERENCE, key)
    with office.database.transaction() as db:
        office.note(db, author, text)
