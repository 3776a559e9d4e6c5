"""Reach into a store from outside."""

import sqlite3
from contextlib import closing


def sql(database, statement):
    with closing(sqlite3.connect(database.path)) as db, db:
        return db.execute(statement).fetchall()


def fill_the_disk(database, *tables):
    for table in tables:
        for verb in ("INSERT", "UPDATE"):
            failing = "BEGIN SELECT RAISE(ABORT, 'database or disk is full'); END"
            sql(database, f"CREATE TRIGGER {table}{verb} BEFORE {verb} ON {table} {failing}")
