import subprocess
import sys
import threading
import time

import pytest

from tests.support.office import ANA, BEN, Staffed, etas, harbour, late
from tests.support.ports import ROOT
from tidal_core import InputError
from tidal_core.office.dispatcher import Dispatcher


@pytest.fixture
def desk(tmp_path):
    return Staffed(tmp_path, harbour({"id": "A", "eta": 600}, {"id": "B", "eta": 700}))


def test_a_plan_that_has_changed_meanwhile_is_not_published(desk):
    seen = desk.planned()
    desk.ben.report(late("A", 60))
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
            dispatcher.report(late("A", 1))

    threads = [threading.Thread(target=report, args=(author,)) for author in (ANA, BEN)]
    for step in (threading.Thread.start, threading.Thread.join):
        list(map(step, threads))
    assert etas(desk) == [630, 700]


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


def test_going_live_needs_a_zone_and_happens_once(desk):
    with pytest.raises(InputError, match="just gone live"):
        desk.office.go_live(harbour(), BEN)
    desk.office.end(BEN)
    assert desk.live is None
    with pytest.raises(InputError, match="time zone"):
        desk.office.go_live(harbour(timezone=None), BEN)
