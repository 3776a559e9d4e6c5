import subprocess
import sys
import threading
import time
from dataclasses import replace
from functools import partial

import pytest

from tests.support.office import ANA, BEN, Staffed, harbour
from tests.support.ports import ROOT
from tidal_core import InputError
from tidal_core.desk.rebasing import rebase
from tidal_core.desk.reports import delay_ship
from tidal_core.office.board_link import board_key, make_link, opens_board, revoke_link
from tidal_core.office.dispatcher import Dispatcher
from tidal_core.office.steps import REVERTIBLE_LINES


def late(ship, minutes):
    return lambda scenario: delay_ship(scenario, ship, minutes)


def etas(desk):
    return [ship.eta for ship in desk.scenario.ships]


@pytest.fixture
def desk(tmp_path):
    return Staffed(tmp_path, harbour({"id": "A", "eta": 600}, {"id": "B", "eta": 700}))


def test_each_sees_the_others_report_and_undoes_only_their_own(desk):
    assert desk.ana.change(late("A", 60)) == desk.ben.change(late("B", 30)) == []
    assert etas(desk) == [660, 730]
    assert desk.ana.revert() == []
    assert etas(desk) == [600, 730]
    assert (desk.ana.can_revert(), desk.ben.can_revert()) == (False, True)
    desk.ana.revert(redo=True)
    assert etas(desk) == [660, 730]
    assert [(line.author, line.kind) for line in desk.office.log(4)] == [
        (ANA, "redo"),
        (ANA, "undo"),
        (BEN, "step"),
        (ANA, "step"),
    ]
    assert str(desk.office.log(3)[2].differences[0]) == (
        "Ship B, ETA: Mon 22 Mar 11:40 → Mon 22 Mar 12:10"
    )


def test_the_later_of_two_is_told_and_undo_leaves_newer_news(desk):
    desk.ana.change(late("A", 60))
    desk.at(3)
    (told,) = desk.ben.change(late("A", 60))
    assert told.startswith("Ana changed this too, at ")
    assert "You made it Mon 22 Mar 12:00" in told
    assert "so kept: Ship A, ETA" in desk.ana.revert()[0]
    assert etas(desk) == [720, 700]


def test_an_old_change_is_told_only_to_one_who_has_not_seen_it(desk):
    stale = desk.scenario
    desk.ana.change(late("A", 60))
    desk.ana.change(late("B", 60))
    desk.at(120)
    assert replace(desk.ben, seen=desk.scenario).change(late("A", 5)) == []
    assert len(replace(desk.ben, seen=stale).change(late("B", 5))) == 1


def test_a_what_if_brings_only_its_differences_also_on_the_next_day(desk):
    desk.ana.change(late("A", 2000))
    base = desk.scenario
    what_if = base.with_ship("A", draft_m=8)
    desk.at(1500)
    desk.ben.change(late("A", 60))
    desk.ana.change(partial(rebase, base, what_if))
    assert (desk.scenario.ship("A").eta, desk.scenario.ship("A").draft_m) == (2660 - 1440, 8)
    assert desk.scenario.now == 1501 - 1440


def test_a_plan_that_has_changed_meanwhile_is_not_published(desk):
    seen = desk.planned()
    desk.ben.change(late("A", 60))
    desk.planned()
    with pytest.raises(InputError, match="changed meanwhile"):
        desk.office.publish(seen, ANA)
    assert desk.office.published() is None
    desk.office.keep_plan(seen)
    assert desk.live.planned != seen


def test_two_servers_on_one_store_lose_no_report(desk):
    def report(author):
        dispatcher = Dispatcher(desk.reopened(), author)
        for _ in range(15):
            dispatcher.change(late("A", 1))

    threads = [threading.Thread(target=report, args=(author,)) for author in (ANA, BEN)]
    for step in (threading.Thread.start, threading.Thread.join):
        list(map(step, threads))
    assert etas(desk) == [630, 700]


def test_only_the_latest_steps_are_kept_for_undo(desk):
    desk.ana.change(lambda scenario: scenario.edit(currency="£"))
    for number in range(REVERTIBLE_LINES):
        desk.ben.change(lambda scenario, n=number: scenario.edit(name=str(n)))
    with pytest.raises(InputError, match="no step to undo"):
        desk.ana.revert()


REPORTER = """
import sys
from pathlib import Path
from tidal_core.office.dispatcher import Dispatcher
from tidal_core.office.office import Office
from tidal_core.store.database import Database
from tidal_core.store.journal import Author
office = Office(Database(Path(sys.argv[1])), lambda: float(sys.argv[2]))
while True:
    Dispatcher(office, Author("k", "K")).change(lambda s: s.with_ship("A", eta=s.ship("A").eta + 1))
    print("acknowledged", flush=True)
"""


def test_a_kill_during_a_change_loses_nothing_acknowledged(desk):
    command = [sys.executable, "-c", REPORTER, desk.office.database.path, str(desk.clock())]
    for pause in (0.05, 0.113, 0.171):
        before = etas(desk)[0]
        with subprocess.Popen(command, cwd=ROOT, stdout=subprocess.PIPE) as process:
            assert process.stdout.readline()
            time.sleep(pause)
            process.kill()
            acknowledged = 1 + len(process.stdout.readlines())
        assert etas(desk)[0] - before in (acknowledged, acknowledged + 1)
    assert len(desk.office.log(containing="ETA")) == etas(desk)[0] - 600


def test_the_board_is_off_until_a_link_is_made_and_after_it_is_revoked(desk):
    database = desk.office.database
    assert not any(opens_board(database, key) for key in ("", "None", "null"))
    make_link(database)
    key = board_key(database)
    assert (opens_board(database, key), opens_board(database, key[:-1] + "é")) == (True, False)
    revoke_link(database)
    assert not opens_board(database, key)


def test_going_live_needs_a_zone_and_happens_once(desk, tmp_path):
    with pytest.raises(InputError, match="just gone live"):
        desk.office.go_live(harbour(), BEN)
    desk.office.end(BEN)
    assert desk.live is None
    with pytest.raises(InputError, match="time zone"):
        desk.office.go_live(harbour(timezone=None), BEN)
