import shutil
import sqlite3
from contextlib import closing
from pathlib import Path

import pytest

from tests.store.tampering import sql
from tests.support.office import ANA, HandClock
from tidal_core import check, load
from tidal_core.files.line_up.settings import LineUpOptions
from tidal_core.model.limits import DAY
from tidal_core.office.board_link import board_key
from tidal_core.office.dispatcher import Dispatcher
from tidal_core.office.office import Office
from tidal_core.office.tables import logbook_table
from tidal_core.store.database import StoreError
from tidal_core.store.draft import Draft
from tidal_core.store.library import Library
from tidal_core.store.notice_board import NoticeBoard


def test_a_store_of_schema_1_opens_whole(database):
    shutil.copy(Path(__file__).with_name("schema-1.sqlite3"), database.path)
    library = Library(database)
    entries = [*library.latest(), *library.latest(deleted=True)]
    assert [entry.name for entry in entries] == ["Estuary 港 live", "Paper kept", "Thrown away"]
    revisions = [each for entry in entries for each in library.history(entry.scenario)]
    for revision in revisions:
        scenario, plan = library.open(revision.id)
        assert len(scenario.ships) == revision.ships
        assert revision.cost is None or (plan.total, check(scenario, plan)) == (revision.cost, [])
    assert len(revisions) == 4
    assert NoticeBoard(database).published("Estuary 港 live").plan.total == 87896.25
    draft = Draft(database, "0" * 32)
    (latest, _), (first, _) = draft.move(0), draft.move(-1)
    assert first == library.open(entries[0].id)[0] != latest
    draft.push(latest)
    assert Draft(database, "new").move(0)[0] == latest
    assert sql(database, "PRAGMA user_version") == [(3,)]


def test_a_newer_store_is_refused_and_left_untouched(database):
    with closing(sqlite3.connect(database.path)) as db:
        db.execute("PRAGMA user_version = 99")
    before = database.path.read_bytes()
    with pytest.raises(StoreError, match="version 99, from a newer"):
        Library(database).latest()
    assert database.path.read_bytes() == before


def office_of(database, name, minute):
    shutil.copy(Path(__file__).with_name(name), database.path)
    return Office(database, lambda: 60 * minute + 30)


def test_a_released_store_of_schema_2_opens_whole(database):
    office = office_of(database, "schema-2.sqlite3", 29_960_700)
    live, issue = office.current(), office.published()
    assert (live.troubles, len(office.log()), board_key(database)) == ([], 10, "released-board-key")
    assert (issue.by, [ship.name for ship in live.scenario.ships]) == ("Ana", ["Petrel 港"])
    assert (live.planned.plan.calls, live.scenario) == (
        issue.planned.plan.calls,
        issue.planned.source,
    )
    assert office.published(before=True).planned.scenario.ships[0].name == "Auk"
    table = logbook_table(office.past_calls(), office.register(), live.scenario.clock)
    assert table[["Ship", "Berth", "In, later by (min)", "Draft (m)"]].fillna(
        -1
    ).values.tolist() == [
        ["Tern", "2", 0, -1],
        ["Auk", "1", 0, 8],
    ]
    assert len(Library(database).latest()) == 1
    office.clock = lambda: 60 * 30_074_500
    assert [fact.event for fact in office.current().to_confirm()] == ["entered"]


def test_a_busy_office_of_schema_2_goes_on_where_it_was(database):
    """Its clock stood at 15:00 on the second day. The scenario is that release's own export."""
    clock = HandClock()
    office = office_of(database, "schema-2-busy.sqlite3", clock.instant(DAY + 900))
    live, ana = office.current(), Dispatcher(office, ANA)
    assert live.scenario == load(Path(__file__).with_name("schema-2-busy.json"))
    assert [(fact.call, fact.event, bool(fact.doubt)) for fact in live.to_confirm()] == [
        ("A", "entered", False),
        ("D", "entered", True),
    ]
    assert [(call.id, call.title) for call in office.past_calls()] == [("A (2)", "Auk")]
    rows = "Vessel,ETA\nLoon,2027-03-25 01:00\nShag,2027-03-26 01:00\nAuk,2027-03-22 01:00"
    found = ana.accept(ana.read_list(rows, LineUpOptions()), complete=False)
    assert [(row.kind.name, bool(row.against)) for row in found.rows] == [
        ("BACK", True),
        ("ETA", True),
    ]
    assert office.current().scenario == live.scenario
    assert "Harbour (what-if of a dispatcher)" in office.end(ANA)
