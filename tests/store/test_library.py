import subprocess
import sys
import time

import pytest

from tests.support.ports import ROOT
from tidal_core import InputError, solve
from tidal_core.store.library import Library

SAVER = """
import sys
from pathlib import Path
from tidal_core import example
from tidal_core.store import library
from tidal_core.store.database import Database
path, times, mode = sys.argv[1:]
revise = library._revise
def revise_and_hang(*arguments):
    revise(*arguments)
    print("half saved", flush=True)
    sys.stdin.read()
if mode == "hang":
    library._revise = revise_and_hang
for number in range(int(times)):
    saved = library.Library(Database(Path(path))).save(example().with_ship("1", eta=number), None)
    print(saved.revision, flush=True)
"""


def saver(database, times, mode="run"):
    command = [sys.executable, "-c", SAVER, database.path, str(times), mode]
    return subprocess.Popen(
        command, cwd=ROOT, stdin=subprocess.PIPE, stdout=subprocess.PIPE, text=True
    )


def test_save_open_copy_rename_delete_and_restore(database, paper):
    library, plan = Library(database), solve(paper, "fcfs")
    scenario = paper.edit(name="x'); DROP TABLE scenarios; --")
    first = library.save(scenario, plan).revision
    library.save(scenario.with_ship("1", eta=5), None, based_on=first)
    (entry,) = library.latest()
    assert [revision.cost for revision in library.history(entry.scenario)] == [None, plan.total]
    assert library.open(first) == (scenario, plan)

    library.copy(first)
    with pytest.raises(InputError, match="taken"):
        library.rename(entry.scenario, f"{scenario.name} (copy)")
    library.rename(entry.scenario, "Monday")
    library.delete(entry.scenario)
    library.save(paper.edit(name="Monday"), None)
    assert [revision.name for revision in library.latest(deleted=True)] == ["Monday"]
    library.restore(entry.scenario)
    assert library.open(first) == (scenario.edit(name="Monday (restored)"), plan)


def test_the_second_of_two_savers_is_told_and_both_are_kept(database, paper):
    library = Library(database)
    base = library.save(paper, None).revision
    one, other = (library.save(paper.with_ship("1", eta=eta), None, base) for eta in (1, 2))
    assert (one.overtook, other.overtook) == (False, True)
    assert [library.open(saved.revision)[0].ships[0].eta for saved in (one, other)] == [1, 2]


def test_a_kill_in_the_middle_of_a_save_loses_nothing(database, paper):
    library = Library(database)
    kept = library.save(paper.with_ship("1", eta=77), None).revision
    with saver(database, 1, "hang") as process:
        assert process.stdout.readline() == "half saved\n"
        process.kill()
    assert [revision.id for revision in library.latest()] == [kept]
    assert library.open(kept)[0].ships[0].eta == 77


def test_two_processes_save_and_one_is_killed_at_any_moment(database):
    with saver(database, 100_000) as doomed, saver(database, 30) as steady:
        confirmed = [steady.stdout.readline(), doomed.stdout.readline()]
        time.sleep(0.2)
        doomed.kill()
        confirmed += [*doomed.stdout, *steady.stdout]
    assert steady.returncode == 0
    library = Library(database)
    (entry,) = library.latest()
    stored = {revision.id for revision in library.history(entry.scenario)}
    assert len(set(confirmed)) == len(confirmed) > 30
    assert set(map(int, confirmed)) <= stored
    assert all(len(library.open(revision)[0].ships) == 16 for revision in stored)
