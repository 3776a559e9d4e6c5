"""A browser's cookie changes when it unlocks the store. The browser stays the same one."""

from tidal_core.store.database import Database


def browser_id(database: Database, key: str) -> str:
    with database.transaction(writing=False) as db:
        row = db.execute("SELECT id FROM browsers WHERE key = ?", (key,)).fetchone()
    return row[0] if row else key


def hand_over(database: Database, old_key: str, new_key: str) -> None:
    known_as = browser_id(database, old_key)
    with database.transaction() as db:
        db.execute("REPLACE INTO browsers VALUES (?, ?)", (new_key, known_as))
