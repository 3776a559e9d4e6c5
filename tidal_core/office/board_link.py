"""The key in the link to the pilots' board. There is at most one, and it opens nothing else."""

import hmac
import secrets

from tidal_core.store.database import Database

_PREFERENCE = "board key"


def board_key(database: Database) -> str | None:
    return database.preference(_PREFERENCE)


def make_link(database: Database) -> None:
    database.remember(_PREFERENCE, secrets.token_urlsafe(24))


def revoke_link(database: Database) -> None:
    database.remember(_PREFERENCE, None)


def opens_board(database: Database, key: str) -> bool:
    right = board_key(database)
    return right is not None and hmac.compare_digest(right.encode(), key.encode())
